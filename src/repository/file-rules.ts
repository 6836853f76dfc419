/** The faults in a kustomization's lists of files. */
import { basename, dirname } from 'node:path';
import type { Resource } from '../schema/resource.js';
import type { Finding } from '../schema/validate/field.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { RepositoryFile } from './file.js';
import { KUSTOMIZATION_NAMES, referencesIn, type Reference } from './kustomization.js';
import type { Repository } from './repository.js';

/** Under another name it is a sample or a template, and its paths are meant for another folder. */
export function filesListedBy(resource: Resource, file: RepositoryFile): Reference[] {
  const { path } = file;
  if (path === undefined || !KUSTOMIZATION_NAMES.includes(basename(path))) return [];
  return file.roleOf(resource) === 'kustomization' ? referencesIn(valueAt(resource.entry.value), dirname(path)) : [];
}

function findingAt(
  { document }: Resource,
  { field, node }: Reference,
  rule: Finding['rule'],
  problem: string,
): Finding {
  const message = `${field.split('.')[0]} names ${textAt(node)}, ${problem}`;
  return { ...document.locationOf(node), level: 'error', rule, message };
}

export function missingFiles(
  resource: Resource,
  references: Reference[],
  repository: Repository,
): { finding: Finding; path: string }[] {
  return references
    .filter(({ path }) => !repository.has(path))
    .map((reference) => ({
      finding: findingAt(resource, reference, 'missing-file', 'which does not exist'),
      path: reference.path,
    }));
}

/** A patch may serve several targets, and a generator's file several keys, but a resource can be built only once. */
export function duplicateFiles(resource: Resource, references: Reference[]): Finding[] {
  const listed = references.filter(({ use }) => use === 'resource' || use === 'component');
  const firsts = new Map<string, Reference>();
  return listed.flatMap((reference) => {
    const first = firsts.get(reference.path) ?? reference;
    firsts.set(reference.path, first);
    if (first === reference) return [];
    const { line } = resource.document.locationOf(first.node);
    return findingAt(resource, reference, 'duplicate-file', `which is also on line ${line}`);
  });
}
