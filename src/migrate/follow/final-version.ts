/** What this run does to a resource in another document, which the run may not have reached yet. */
import type { Scope } from '../../cursor/scope.js';
import { displayPath } from '../../files/paths.js';
import { oldVersionOf, successorOf } from '../../schema/old-versions.js';
import { describeResource, groupOf, isEncrypted } from '../../schema/resource.js';
import type { Entry } from '../../yaml/nodes.js';
import type { WrittenResource } from '../builds/written-resource.js';
import { SHAPE_CHANGES } from '../changes/index.js';
import { attempt } from '../manual-step.js';
import { scratchRoot } from '../scratch.js';

const reshapable = new WeakMap<Entry, boolean>();

/** Tries the change of shape on a copy. */
function canReshape({ resource, repository, path }: WrittenResource, successor: string, { wording }: Scope): boolean {
  const change = SHAPE_CHANGES[`${groupOf(successor)} ${resource.kind}`];
  if (!change) return true;
  const root = scratchRoot(resource, { wording, file: repository.file(path) });
  return attempt(root, '', () => change(root, { from: resource.apiVersion ?? '', isPartial: false }));
}

function isInRun({ resource, repository, path }: WrittenResource, scope: Scope): boolean {
  return (
    repository.openTexts().has(path) && scope.isSelected?.(resource) !== false && !isEncrypted(resource.document.root)
  );
}

/** The `apiVersion` that the resource has after the run. */
export function finalVersionOf(written: WrittenResource, scope: Scope): string {
  const { apiVersion = '', kind, entry } = written.resource;
  const successor = successorOf(apiVersion, kind);
  if (!successor || !isInRun(written, scope)) return apiVersion;
  if (!reshapable.has(entry)) reshapable.set(entry, canReshape(written, successor, scope));
  return reshapable.get(entry) ? successor : apiVersion;
}

export function changesVersion(written: WrittenResource, scope: Scope): boolean {
  return finalVersionOf(written, scope) !== written.resource.apiVersion;
}

/** Undefined unless the resource keeps a removed version. */
export function whyNotMigrated(written: WrittenResource, scope: Scope): string | undefined {
  const { resource, path } = written;
  if (oldVersionOf(resource.apiVersion, resource.kind)?.isDue !== false || changesVersion(written, scope))
    return undefined;
  const reason = isInRun(written, scope) ? 'needs a person first' : 'is not part of this run; migrate both together';
  return `the version has to match ${describeResource(resource)} in ${displayPath(path)}, which ${reason}`;
}

export function whyVersionUnknown([source]: string[]): string {
  return `this may be for a resource of ${source}, whose version is not known; change the version here when that resource is migrated`;
}
