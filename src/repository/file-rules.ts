/** The faults in a kustomization's lists of files. */
import { dirname } from 'node:path';
import type { Finding } from '../diagnostics/finding.js';
import type { Resource } from '../schema/resource.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { RepositoryFile } from './file.js';
import { isNamedAsKustomization, type Reference } from './kustomization.js';
import type { Repository } from './repository.js';

/** Under another name it is a sample or a template, and its paths are meant for another folder. */
export function filesListedBy(resource: Resource, file: RepositoryFile): readonly Reference[] {
  const { path } = file;
  if (path === undefined || !isNamedAsKustomization(path) || file.roleOf(resource) !== 'kustomization') return [];
  return file.repository.referencesOf(valueAt(resource.entry.value), dirname(path));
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
  references: readonly Reference[],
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
export function duplicateFiles(resource: Resource, references: readonly Reference[]): Finding[] {
  const findings: Finding[] = [];
  const firsts = new Map<string, Reference>();
  for (const reference of references) {
    if (reference.use !== 'resource' && reference.use !== 'component') continue;
    const first = firsts.get(reference.path);
    if (first) {
      const { line } = resource.document.locationOf(first.node);
      findings.push(findingAt(resource, reference, 'duplicate-file', `which is also on line ${line}`));
    } else {
      firsts.set(reference.path, reference);
    }
  }
  return findings;
}
