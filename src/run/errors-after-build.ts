/** Which errors of a written resource are still there once the resource is built. */
import type { Finding } from '../diagnostics/finding.js';
import type { Build } from '../kustomize/builder.js';
import { LOCAL_CONFIG } from '../kustomize/output/finish.js';
import type { BuiltResource } from '../kustomize/resource.js';
import { parsePath } from '../path/parse.js';
import { RepositoryCheck } from '../repository/build-checks/repository-check.js';
import { patternOf, findingKeyOf } from '../repository/build-checks/resource-faults.js';
import { mayComeFromUnknown } from '../repository/build-checks/unknown-parts.js';
import type { BuildIndex } from '../repository/build-index/build-index.js';
import type { RepositoryFile } from '../repository/file.js';
import { isTestToolFile } from '../repository/test-tool-files.js';
import type { Catalog } from '../schema/catalog.js';
import { isTyped, resourceAt, type Resource } from '../schema/resource.js';
import { isError } from '../support/errors.js';
import { validate } from '../validate/index.js';
import { copyOf } from '../yaml/data.js';
import { isAbsent, itemsAt, textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { printYaml } from '../yaml/print/block.js';

/** kustomize has to read a file before it can fix anything. */
const OF_THE_TEXT = ['syntax', 'duplicate-key'];

const isFailure = ({ level }: Finding): boolean => level === 'error';
const isFixable = (finding: Finding): boolean => isFailure(finding) && !OF_THE_TEXT.includes(finding.rule);

export function isOnlyData(file: RepositoryFile): boolean {
  if (file.path === undefined || file.repository.usesOf(file.path).has('resource')) return false;
  if (!file.isData()) file.searchRepository();
  return file.isData();
}

const checks = new WeakMap<BuildIndex, RepositoryCheck>();

/** One for each repository of a run. */
export function checkAround(path: string, { repository }: RepositoryFile, catalog: Catalog): RepositoryCheck {
  const index = repository.buildIndexAround(path);
  if (!checks.has(index)) checks.set(index, new RepositoryCheck(index, catalog));
  return checks.get(index)!;
}

const writtenKeyOf = (path: string, { document, kind, namespace, name }: Resource): string =>
  `${path} ${document.index} ${kind} ${namespace} ${name}`;

/** A removed resource has the key, and no copy. */
const copiesByBuild = new WeakMap<Build, Map<string, BuiltResource[]>>();

function copiesIn(build: Build): Map<string, BuiltResource[]> {
  let copies = copiesByBuild.get(build);
  if (copies) return copies;
  copiesByBuild.set(build, (copies = new Map<string, BuiltResource[]>()));
  const removed = new Set(build.trace.all('removals').map(({ resource }) => resource));
  for (const resource of [...removed, ...build.resources]) {
    const { file, document, node } = resource.origin;
    if (!document || !node?.owner) continue;
    const key = writtenKeyOf(file, resourceAt(document, node.owner));
    copies.set(key, [...(copies.get(key) ?? []), ...(removed.has(resource) ? [] : [resource])]);
  }
  return copies;
}

/** The file's text with the resource's document as its tree now is. */
function textWith({ document }: Resource): string {
  const { text, spans } = document.source;
  const { start, end } = spans[document.index]!;
  const printed = printYaml(copyOf(document.root));
  return `${text.slice(0, start)}${start > 0 ? '---\n' : ''}${printed}\n${text.slice(end)}`;
}

/** A patch may move the items of a list, so an error is gone only if there are fewer of its pattern too. */
function isGone(error: Finding, before: Finding[], after: Finding[]): boolean {
  const alike = (findings: Finding[]): number => findings.filter((it) => patternOf(it) === patternOf(error)).length;
  return alike(after) < alike(before) && !after.some((other) => findingKeyOf(other) === findingKeyOf(error));
}

export interface BuildQuestion {
  readonly file: RepositoryFile;
  readonly catalog: Catalog;
  /** Whether the resource may differ from the file on disk. An error then goes as soon as one build fixes it. */
  readonly isUnsaved: boolean;
}

function afterBuilds(findings: Finding[], resource: Resource, question: BuildQuestion): Finding[] {
  const { file, catalog, isUnsaved } = question;
  if (file.path === undefined || !isTyped(resource) || !findings.some(isFixable)) return findings;
  let check = checkAround(file.path, file, catalog);
  const path = check.index.builder.files.loader.realPath(file.path);
  if (check.index.fedBy([path]).length === 0) return findings;
  if (isUnsaved) check = new RepositoryCheck(check.index.withChanges(new Map([[path, textWith(resource)]])), catalog);
  const key = writtenKeyOf(path, resource);
  const holders = check.resultsOf(check.index.fedBy([path])).filter(({ build }) => copiesIn(build).has(key));
  if (holders.length === 0) return findings;
  // The step that failed may be the fix.
  const sound = holders.filter(({ build }) => build.trace.all('failures').length === 0);
  const copies = (sound.length > 0 ? sound : holders).flatMap(({ build, name }) =>
    (copiesIn(build).get(key) ?? []).map((copy) => ({ build, name, copy })),
  );
  const before = validate(resource, catalog).findings.filter(isFixable);
  return findings.flatMap((finding) => {
    if (!isFixable(finding)) return finding;
    const faulty = copies.filter(({ build, copy }) => {
      const after = check.faults.of(copy.root).map((fault) => fault.finding);
      const { files } = check.index.builder;
      return !isGone(finding, before, after.filter(isFixable)) && !mayComeFromUnknown(finding, copy, build, files);
    });
    if (!faulty[0] || (isUnsaved && faulty.length < copies.length)) return [];
    if (faulty.length === copies.length) return finding;
    return { ...finding, message: `${finding.message} (another build fixes this, but not that of ${faulty[0].name})` };
  });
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
function asPatch(findings: Finding[], resource: Resource, { file, catalog }: BuildQuestion): Finding[] {
  const places = new Set(validate(resource, catalog, { file }).findings.map(findingKeyOf));
  const hasNoEffect = ({ rule, path = '' }: Finding): boolean =>
    rule === 'unknown-field'
      ? isRemoval(resource, path)
      : ['apiVersion', 'kind'].includes(path) && file.isTargetedPatch();
  return findings.filter(
    (finding) => !isFixable(finding) || (places.has(findingKeyOf(finding)) && !hasNoEffect(finding)),
  );
}

/** The findings, less the errors that never reach a cluster. The repository is searched only if there are errors. */
export function errorsAfterBuild(findings: Finding[], resource: Resource, question: BuildQuestion): Finding[] {
  const { file } = question;
  if (findings.length > 0 && isTestToolFile(file)) return findings.filter(({ rule }) => OF_THE_TEXT.includes(rule));
  if (!findings.some(isFailure)) return findings;
  const localConfig = textAt(resource.entry.value, 'metadata', 'annotations', LOCAL_CONFIG);
  if (localConfig !== undefined && localConfig !== 'false') return findings.filter((finding) => !isFixable(finding));
  const role = file.roleOf(resource);
  // A kubeconfig is often in the home folder, which is no repository to search.
  if (role === 'kubeconfig') return file.isData() ? [] : findings;
  if (role === 'kustomization') return isOnlyData(file) ? [] : findings;
  try {
    const left = role === 'template' ? findings : afterBuilds(findings, resource, question);
    if (!left.some(isFailure)) return left;
    if (isOnlyData(file)) return [];
    file.searchRepository();
    return file.isPatch() ? asPatch(left, resource, question) : left;
  } catch (error) {
    // What has no JSON form cannot be built.
    if (isError(error, 'BAD_VALUE', 'SYNTAX', 'LIMIT')) return findings;
    throw error;
  }
}
