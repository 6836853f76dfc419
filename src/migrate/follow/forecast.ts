/** What this run does to a resource in another document, which may not have had its turn yet. */
import type { Scope } from '../../cursor/scope.js';
import { displayPath } from '../../files/paths.js';
import { oldVersionOf, successorOf } from '../../schema/old-versions.js';
import { describeResource, groupOf, isEncrypted } from '../../schema/resource.js';
import type { Entry } from '../../yaml/nodes.js';
import type { WrittenResource } from '../builds/written-resource.js';
import { SHAPE_CHANGES } from '../changes/index.js';
import { attempt } from '../manual-step.js';
import { scratchRoot } from '../scratch.js';

const verdicts = new WeakMap<Entry, boolean>();

/** Tries the change of shape on a reading of its own, which is then thrown away. */
function takesNewShape({ resource, repository, path }: WrittenResource, successor: string, { wording }: Scope): boolean {
  const change = SHAPE_CHANGES[`${groupOf(successor)} ${resource.kind}`];
  if (!change) return true;
  const root = scratchRoot(resource, { wording, file: repository.file(path) });
  return attempt(root, '', () => change(root, { from: resource.apiVersion ?? '', isPartial: false }));
}

function isInRun({ resource, repository, path }: WrittenResource, scope: Scope): boolean {
  return repository.openTexts().has(path) && scope.isSelected?.(resource) !== false && !isEncrypted(resource.document.root);
}

/** The `apiVersion` that it has after the run. */
export function finalVersionOf(written: WrittenResource, scope: Scope): string {
  const { apiVersion = '', kind, entry } = written.resource;
  const successor = successorOf(apiVersion, kind);
  if (!successor || !isInRun(written, scope)) return apiVersion;
  if (!verdicts.has(entry)) verdicts.set(entry, takesNewShape(written, successor, scope));
  return verdicts.get(entry) ? successor : apiVersion;
}

export function moves(written: WrittenResource, scope: Scope): boolean {
  return finalVersionOf(written, scope) !== written.resource.apiVersion;
}

/** Undefined unless the resource keeps a removed version. */
export function whyLeft(written: WrittenResource, scope: Scope): string | undefined {
  const { resource, path } = written;
  if (oldVersionOf(resource.apiVersion, resource.kind)?.isDue !== false || moves(written, scope)) return undefined;
  const reason = isInRun(written, scope) ? 'needs a person first' : 'is not part of this run; migrate both together';
  return `it stays with ${describeResource(resource)} in ${displayPath(path)}, which ${reason}`;
}

export function whyRemote([remote]: string[]): string {
  return `it may be for a resource of ${remote}, whose version is not known; change it when that has moved`;
}
