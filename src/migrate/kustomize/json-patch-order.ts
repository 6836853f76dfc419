/** Whether an operation of a JSON patch does the same before a kustomization's own settings act as it did after them. */
import type { BuiltResource } from '../../schema/build.js';
import { keysOfPointer } from '../../support/json-pointer.js';
import { itemsAt, textAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { fits } from '../follow/selectors.js';
import type { WrittenPlace } from './written-places.js';

/** What a patch is for. */
export interface Patched {
  /** The `kind` of its target, which is a pattern. */
  kind: string | undefined;
  /** Undefined if they are not all known. */
  resources: BuiltResource[] | undefined;
}

const isIndex = (key: string): boolean => /^(\d+|-)$/.test(key);
const startsWith = (path: string[], start: string[]): boolean => start.every((key, at) => path[at] === key);

/** Whether there is something at the path, in any item of the lists on the way. */
function holds(node: Value | undefined, path: string[]): boolean {
  if (node?.kind === 'seq') return itemsAt(node).some((item) => holds(item, path));
  return node !== undefined && (path.length === 0 || holds(valueAt(node, path[0]), path.slice(1)));
}

function mayBe({ kind, resources }: Patched, kinds: string[] | undefined): boolean {
  const isOne = (one: string): boolean => resources?.some(({ resource }) => resource.kind === one) ?? fits(kind, one);
  return kinds?.some(isOne) ?? true;
}

/** An `add` into a map that only the setting makes would fail before it. */
function needsMapOf({ path, creates }: WrittenPlace, parent: string[], { resources }: Patched): boolean {
  if (!creates || !startsWith(path, parent) || parent.length === 0 || parent.join() === 'metadata') return false;
  if (resources) return resources.some(({ resource }) => !holds(valueAt(resource.entry.value), parent));
  return !['spec', 'template', 'jobTemplate'].includes(parent.at(-1) ?? '');
}

function meets(place: WrittenPlace, operation: Value, path: string[], patched: Patched): boolean {
  const op = textAt(operation, 'op') ?? '';
  if (startsWith(path, place.path)) return true;
  if (!startsWith(place.path, path)) return op === 'add' && needsMapOf(place, path.slice(0, -1), patched);
  if (place.creates || !['add', 'replace', 'remove'].includes(op)) return true;
  return holds(valueAt(operation, 'value'), place.path.slice(path.length, -1));
}

/** `namespace` goes to the subjects that are named `default`. */
function meetsSubjects(operation: Value, [first, field]: string[], patched: Patched): boolean {
  if (first !== 'subjects' || !mayBe(patched, ['RoleBinding', 'ClusterRoleBinding'])) return false;
  const value = valueAt(operation, 'value');
  const isDefault = (subject: Value | undefined): boolean => textAt(subject, 'name') === 'default';
  if ([value, ...itemsAt(value)].some(isDefault) || (field === 'name' && textAt(value) === 'default')) return true;
  if (field === undefined && ['add', 'replace', 'remove'].includes(textAt(operation, 'op') ?? '')) return false;
  return patched.resources?.some(({ resource }) => itemsAt(resource.entry.value, 'subjects').some(isDefault)) ?? true;
}

export function operationDifference(operation: Value, places: WrittenPlace[], patched: Patched): string | undefined {
  const op = textAt(operation, 'op');
  for (const field of ['path', 'from']) {
    const pointer = textAt(operation, field);
    if (pointer === undefined) continue;
    const keys = keysOfPointer(pointer);
    const path = keys.filter((key) => !isIndex(key));
    const isRead = op === 'test' || (op === 'copy' && field === 'from');
    const place = places.find(
      (one) =>
        (mayBe(patched, one.kinds) && meets(one, operation, path, patched)) ||
        (one.path.join() === 'metadata,namespace' && meetsSubjects(operation, path, patched)) ||
        (one.kinds !== undefined && pointer === '/apiVersion' && !isRead),
    );
    if (place) return `it works on ${pointer} after ${place.setting}, and under patches would run before it`;
    // Under `patches`, kustomize first notes the resource's identity, in its annotations.
    const isIdentity = ['kind', 'metadata/name', 'metadata/namespace'].some((id) => startsWith(id.split('/'), keys));
    if (isIdentity && !isRead) return `it changes ${pointer}, which references would follow only under patches`;
    if ((isRead || field === 'from') && startsWith(['metadata', 'annotations'], keys)) {
      return `it reads ${pointer}, to which kustomize adds its own under patches`;
    }
  }
  return undefined;
}
