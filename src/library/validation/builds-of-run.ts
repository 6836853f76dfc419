/** The builds that a run's files feed, and which of their findings belong to the run. */
import { dirname } from 'node:path';
import type { Unknown } from '../../kustomize/trace.js';
import type { Origin } from '../../kustomize/tree/origin.js';
import type { BuildFinding } from '../../repository/build-checks/build-finding.js';
import type { RepositoryCheck } from '../../repository/build-checks/repository-check.js';
import type { RepositoryFile } from '../../repository/file.js';
import { checkAround } from '../../run/errors-after-build.js';
import type { Input } from '../../run/inputs.js';
import { mayDeclare } from '../../repository/build-index/declared-files.js';
import type { Catalog } from '../../schema/catalog.js';
import { KyeditError } from '../../support/errors.js';
import type { Document } from '../../yaml/source.js';

function mayConcernBuilds(inputs: readonly Input[]): boolean {
  const folders = new Set<string>();
  return inputs.some(({ about: { path, repository }, file }) => {
    if (path === undefined) return false;
    if (!(file instanceof KyeditError) && (file.text.includes('dependsOn') || mayDeclare(file.text))) return true;
    return folders.size < folders.add(dirname(path)).size && repository.mayFeedBuild(path);
  });
}

function mayHoldCrd(file: Input['file']): file is Exclude<Input['file'], KyeditError> {
  return !(file instanceof KyeditError) && file.text.includes('CustomResourceDefinition');
}

interface Target {
  readonly about: RepositoryFile;
  readonly path: string;
  readonly check: RepositoryCheck;
  /** The numbers of the documents that the selection takes. */
  readonly selected: Set<number>;
}

export class BuildsOfRun {
  private readonly targets = new Map<RepositoryFile, Target>();
  private readonly byRealPath = new Map<string, Target>();

  constructor(inputs: readonly Input[], catalog: Catalog) {
    for (const { about } of mayConcernBuilds(inputs) ? inputs : []) {
      if (about.path === undefined) continue;
      const path = about.repository.builder.files.loader.realPath(about.path);
      const target = { about, path, check: checkAround(path, about, catalog), selected: new Set<number>() };
      this.targets.set(about, target);
      this.byRealPath.set(path, target);
    }
    if (this.targets.size === 0) return;
    const byText = new Map(
      inputs.flatMap(({ about, file }) => (mayHoldCrd(file) ? [[file.text, about] as const] : [])),
    );
    catalog.parsedDocumentsOf = (text) => (byText.has(text) ? this.documentsOf(byText.get(text)!) : []);
  }

  /** The documents that the builds have parsed. */
  documentsOf(about: RepositoryFile): readonly Document[] {
    const target = this.targets.get(about);
    return target?.check.documentsOf(target.path) ?? [];
  }

  select(about: RepositoryFile, document: Document): void {
    this.targets.get(about)?.selected.add(document.index);
  }

  /** For a template, and for a sample that a generator packs. Neither is built as it stands. */
  leaveOut(about: RepositoryFile): void {
    this.byRealPath.delete(this.targets.get(about)?.path ?? '');
  }

  /** Call it after the last text. A finding names its file as the run does. */
  findings(hasSelection: boolean): { findings: BuildFinding[]; unknowns: Unknown[] } {
    const isInScope = (origin: Origin): boolean => {
      const selected = this.byRealPath.get(origin.file)?.selected;
      while (origin.holder) origin = origin.holder;
      return selected !== undefined && (!hasSelection || selected.has(origin.document?.index ?? -1));
    };
    // No folder brings a generator's env file into a run.
    const mayBeInRun = ({ file, document }: Origin): boolean => this.byRealPath.has(file) || !document;
    const targets = [...this.byRealPath.values()];
    const results = [...new Set(targets.map(({ check }) => check))].map((check) =>
      check.findingsFor(
        targets.filter((target) => target.check === check).map(({ path }) => path),
        isInScope,
      ),
    );
    const findings = results.flatMap(({ findings, ofResources }) => [
      ...findings,
      ...ofResources.filter(
        ({ origin, resource }) => isInScope(origin) || (mayBeInRun(origin) && isInScope(resource.origin)),
      ),
    ]);
    for (const { finding, origin } of findings) {
      finding.file = this.byRealPath.get(origin.file)?.about.sourceOptions.file ?? finding.file;
    }
    return { findings, unknowns: results.flatMap(({ unknowns }) => unknowns) };
  }
}
