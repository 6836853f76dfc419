/** Refuses a key that is missing and was written in another tool's syntax. A key that exists is always a key. */
import { printPath, type KeyStep } from '../../path/path.js';
import { valueAt } from '../../yaml/lookup.js';
import { isCollection } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor.js';

/** kustomize writes `spec/replicas`. */
function hintAtRoot(root: Cursor, key: string): string | undefined {
  const [first, second] = key.split('/');
  if (second && isCollection(valueAt(root.value, first))) return 'steps are joined by dots, not slashes';
  return undefined;
}

/** A template's `.Values.image` and .NET's `image:tag` could be keys too. */
function warnAtRoot(root: Cursor, key: string): void {
  if (root.scope.isQuery || valueAt(root.value, key)) return;
  const [first, second] = key.split(':');
  const isNested = second !== undefined && isCollection(valueAt(root.value, first));
  if (key !== 'Values' && !isNested) return;
  const hint = isNested ? 'steps are joined by dots' : 'a path in values starts below .Values';
  root.report('doubtful-path', `${key} is added as a key; ${hint} (quote the key if you mean it literally)`);
}

/** `steps` are the steps that spell the cursor's key. */
export function requireOwnSpelling(cursor: Cursor, steps: readonly KeyStep[]): void {
  const { parent, name = '' } = cursor;
  const isBareAtRoot = parent !== undefined && !parent.parent && !steps[0]?.quoted;
  if (isBareAtRoot) warnAtRoot(parent, name);
  const hint = steps.find((step) => step.hint)?.hint ?? (isBareAtRoot ? hintAtRoot(parent, name) : undefined);
  if (hint === undefined || cursor.exists()) return;
  const place = parent?.parent ? printPath(parent.path) : 'the document';
  throw cursor.error(
    'BAD_PATH',
    `${place} has no key ${JSON.stringify(name)}: ${hint} (quote the key if you mean it literally)`,
  );
}
