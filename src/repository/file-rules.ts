/** The faults in a kustomization's lists of files. */
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Resource } from '../schema/resource.js';
import type { Finding } from '../schema/validate/field.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { RepositoryFile } from './file.js';
import { KUSTOMIZATION_NAMES, referencesIn, type Reference } from './kustomization.js';

/** Under another name it is a sample or a template, and its paths are meant for another folder. */
function referencesOf(resource: Resource, file: RepositoryFile): Reference[] {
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

export function missingFiles(resource: Resource, file: RepositoryFile): { finding: Finding; path: string }[] {
  return referencesOf(resource, file)
    .filter(({ path }) => !existsSync(path))
    .map((reference) => ({
      finding: findingAt(resource, reference, 'missing-file', 'which does not exist'),
      path: reference.path,
    }));
}

/** A patch may serve several targets, and a generator's file several keys, but a resource can be built only once. */
export function duplicateFiles(resource: Resource, file: RepositoryFile): Finding[] {
  const listed = referencesOf(resource, file).filter(({ use }) => use === 'resource' || use === 'component');
  return listed.flatMap((reference) => {
    const first = listed.find(({ path }) => path === reference.path);
    if (!first || first === reference) return [];
    const { line } = resource.document.locationOf(first.node);
    return findingAt(resource, reference, 'duplicate-file', `which is also on line ${line}`);
  });
}
