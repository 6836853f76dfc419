/** Which of a resource's errors are still there once it is built. */
import type { Finding } from '../diagnostics/finding.js';
import { parsePath } from '../path/parse.js';
import { parentsOf, parentsOfKustomization, withComponents } from '../repository/builds.js';
import type { RepositoryFile } from '../repository/file.js';
import type { Kustomization } from '../repository/kustomization.js';
import type { Repository } from '../repository/repository.js';
import type { Catalog } from '../schema/catalog.js';
import { isTyped, resourceAt, type Resource } from '../schema/resource.js';
import { isError } from '../support/errors.js';
import { validate } from '../validate/index.js';
import { isAbsent, itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { BuiltCopy } from './built-copy.js';

const LOCAL_CONFIG = 'config.kubernetes.io/local-config';
/** kustomize has to read a file before it can mend anything. */
const OF_THE_TEXT = ['syntax', 'duplicate-key'];
/** Each level of diamonds can double the ways up. */
const MAX_STEPS = 2000;

const isMendable = ({ level, rule }: Finding): boolean => level === 'error' && !OF_THE_TEXT.includes(rule);
const placeOf = ({ rule, path = '' }: Finding): string => `${rule} ${path}`;
const sortOf = (finding: Finding): string => placeOf(finding).replace(/\[\d+\]/g, '[]');

export function isOnlyData(file: RepositoryFile): boolean {
  if (file.path === undefined || file.repository.usesOf(file.path).has('resource')) return false;
  if (!file.isData()) file.searchRepository();
  return file.isData();
}

/** A patch may move the items of a list, so an error is gone only if there are fewer of its sort too. */
function isGone(error: Finding, before: Finding[], after: Finding[]): boolean {
  const alike = (findings: Finding[]): number => findings.filter((other) => sortOf(other) === sortOf(error)).length;
  return alike(after) < alike(before) && !after.some((other) => placeOf(other) === placeOf(error));
}

/** Takes a copy of a resource up every way that it is built. */
class Builds {
  /** Whether a patch deletes it on every way up. */
  isAlwaysDeleted = false;
  private readonly seen = new Map<Kustomization, Set<string>>();
  private steps = 0;

  constructor(
    private readonly repository: Repository,
    private readonly catalog: Catalog,
    /** The Flux Kustomizations whose own builds are being followed. */
    private readonly open: readonly Kustomization[] = [],
  ) {}

  /** The copy after each kustomization that changes it. */
  *copiesOf(written: BuiltCopy, path: string): Generator<BuiltCopy> {
    const ways = parentsOf(this.repository, path).map((by) => ({ by, copy: written, done: new Set<Kustomization>() }));
    let isDeleted = false;
    let isKept = false;
    for (const { by, copy, done } of ways) {
      if (done.has(by) || !this.isNew(by, copy)) continue;
      const steps = withComponents(this.repository, by).filter((step) => !done.has(step));
      const built = steps.reduce<BuiltCopy | undefined>((inner, step) => inner?.through(this.asBuilt(step)), copy);
      isDeleted ||= !built;
      if (!built) continue;
      if (built.text !== copy.text) yield built;
      const parents = parentsOfKustomization(this.repository, by);
      isKept ||= parents.length === 0;
      ways.push(...parents.map((parent) => ({ by: parent, copy: built, done: new Set([...done, ...steps]) })));
    }
    this.isAlwaysDeleted = isDeleted && !isKept;
  }

  private isNew(by: Kustomization, { text }: BuiltCopy): boolean {
    const texts = this.seen.get(by) ?? new Set<string>();
    if (texts.has(text) || this.steps++ > MAX_STEPS) return false;
    this.seen.set(by, texts.add(text));
    return true;
  }

  /** A Flux Kustomization is a resource too, and its parent may patch settings into it. */
  private asBuilt(by: Kustomization): Kustomization {
    const entry = by.settings?.owner?.parent?.owner;
    if (by.tool !== 'flux' || !entry || this.open.includes(by) || this.open.length > 2) return by;
    const written = BuiltCopy.of(resourceAt(by.document, entry), this.repository, this.catalog);
    const last = [...new Builds(this.repository, this.catalog, [...this.open, by]).copiesOf(written, by.file)].at(-1);
    return last ? { ...by, settings: valueAt(last.resource.entry.value, 'spec') } : by;
  }
}

function afterBuilds(findings: Finding[], resource: Resource, file: RepositoryFile, catalog: Catalog): Finding[] {
  const { path, repository } = file;
  if (path === undefined || !isTyped(resource) || !findings.some(isMendable)) return findings;
  if (parentsOf(repository, path).length === 0) return findings;
  const written = BuiltCopy.of(resource, repository, catalog);
  const errorsOf = (copy: BuiltCopy): Finding[] => validate(copy.resource, catalog).findings.filter(isMendable);
  const builds = new Builds(repository, catalog);
  let before: Finding[] | undefined;
  let left = findings;
  for (const copy of builds.copiesOf(written, path)) {
    const had = (before ??= errorsOf(written));
    const has = errorsOf(copy);
    left = left.filter((finding) => !isMendable(finding) || !isGone(finding, had, has));
    if (!left.some(isMendable)) return left;
  }
  if (!builds.isAlwaysDeleted) return left;
  file.searchRepository();
  const again = new Builds(repository, catalog);
  Array.from(again.copiesOf(written, path));
  return again.isAlwaysDeleted ? left.filter((finding) => !isMendable(finding)) : left;
}

/** In a patch, a null removes its key, and so may stand under any name. */
function isRemoval({ entry }: Resource, path: string): boolean {
  const value = (path ? parsePath(path) : []).reduce<Value | undefined>((node, step) => {
    if (step.kind === 'index') return itemsAt(node)[step.index];
    if (step.kind === 'name') return valueAt(node, step.name);
    return step.kind === 'key' ? valueAt(node, step.key) : undefined;
  }, valueAt(entry.value));
  return value !== undefined && isAbsent(value);
}

/** For a file that a search has shown to be a patch, of which less is asked. */
function asPatch(findings: Finding[], resource: Resource, file: RepositoryFile, catalog: Catalog): Finding[] {
  const places = new Set(validate(resource, catalog, { file }).findings.map(placeOf));
  const isIdle = ({ rule, path = '' }: Finding): boolean =>
    rule === 'unknown-field'
      ? isRemoval(resource, path)
      : ['apiVersion', 'kind'].includes(path) && file.isTargetedPatch();
  return findings.filter((finding) => !isMendable(finding) || (places.has(placeOf(finding)) && !isIdle(finding)));
}

/** The findings, less the errors that some build mends. The repository is searched only for those that are left. */
export function unmended(findings: Finding[], resource: Resource, file: RepositoryFile, catalog: Catalog): Finding[] {
  if (!findings.some(({ level }) => level === 'error')) return findings;
  const localConfig = textAt(resource.entry.value, 'metadata', 'annotations', LOCAL_CONFIG);
  if (localConfig !== undefined && localConfig !== 'false') return findings.filter((finding) => !isMendable(finding));
  const role = file.roleOf(resource);
  // A kubeconfig is often in the home folder, which is no repository to search.
  if (role === 'kubeconfig') return file.isData() ? [] : findings;
  if (role === 'kustomization') return isOnlyData(file) ? [] : findings;
  try {
    const left = afterBuilds(findings, resource, file, catalog);
    if (!left.some(({ level }) => level === 'error')) return left;
    if (isOnlyData(file)) return [];
    file.searchRepository();
    return (file.isPatch() ? asPatch : afterBuilds)(left, resource, file, catalog);
  } catch (error) {
    // What has no JSON form cannot be built.
    if (isError(error, 'BAD_VALUE', 'SYNTAX', 'LIMIT')) return findings;
    throw error;
  }
}
