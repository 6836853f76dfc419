/** What this run does to a resource in another document, which may not have had its turn yet. */
import { Cursor } from '../../cursor/cursor.js';
import type { Scope } from '../../cursor/scope.js';
import type { BuiltResource } from '../../schema/build.js';
import { oldVersionOf, successorOf } from '../../schema/old-versions.js';
import { describeResource, groupOf, isEncrypted } from '../../schema/resource.js';
import { Draft } from '../../yaml/draft.js';
import type { Entry } from '../../yaml/nodes.js';
import { addressOf, entryAt } from '../../yaml/steps.js';
import { SHAPE_CHANGES } from '../changes/index.js';
import { attempt } from '../manual-step.js';

const verdicts = new WeakMap<Entry, boolean>();

/** Tries the change of shape on a reading of its own, which is then thrown away. */
function takesNewShape({ resource, file }: BuiltResource, successor: string, { wording }: Scope): boolean {
  const change = SHAPE_CHANGES[`${groupOf(successor)} ${resource.kind}`];
  if (!change) return true;
  const document = resource.document.source.read(resource.document.index);
  const entry = entryAt(document.holder, addressOf(resource.entry)) ?? document.holder;
  const root = Cursor.root({
    draft: new Draft(document),
    resource: { ...resource, document, entry },
    catalog: undefined,
    wording,
    file: file.context,
    aliases: 'follow',
  });
  return attempt(root, '', () => change(root, { from: resource.apiVersion ?? '', isPartial: false }));
}

function isInRun({ resource, file }: BuiltResource, scope: Scope): boolean {
  return file.isInRun && scope.isSelected?.(resource) !== false && !isEncrypted(resource.document.root);
}

/** The `apiVersion` that it has after the run. */
export function finalVersionOf(built: BuiltResource, scope: Scope): string {
  const { apiVersion = '', kind, entry } = built.resource;
  const successor = successorOf(apiVersion, kind);
  if (!successor || !isInRun(built, scope)) return apiVersion;
  if (!verdicts.has(entry)) verdicts.set(entry, takesNewShape(built, successor, scope));
  return verdicts.get(entry) ? successor : apiVersion;
}

export function moves(built: BuiltResource, scope: Scope): boolean {
  return finalVersionOf(built, scope) !== built.resource.apiVersion;
}

/** Undefined unless the resource keeps a removed version. */
export function whyLeft(built: BuiltResource, scope: Scope): string | undefined {
  const { resource, file } = built;
  if (oldVersionOf(resource.apiVersion, resource.kind)?.isDue !== false || moves(built, scope)) return undefined;
  const reason = isInRun(built, scope) ? 'needs a person first' : 'is not part of this run; migrate both together';
  return `it stays with ${describeResource(resource)} in ${file.name}, which ${reason}`;
}

export function whyRemote([remote]: string[]): string {
  return `it may be for a resource of ${remote}, whose version is not known; change it when that has moved`;
}
