/** The final builds of a repository: which there are, which of them a file feeds, and what each gives. */
import { basename, dirname } from 'node:path';
import type { Scan } from '../../files/scan.js';
import { foldersUpFrom, isWithin } from '../../files/search.js';
import type { Build, Builder } from '../../kustomize/builder.js';
import { buildArgo } from '../../kustomize/gitops/argo.js';
import { declarationsOf, FLUX_GROUP, type Declaration } from '../../kustomize/gitops/declaration.js';
import { buildFlux, withCommonMetadata } from '../../kustomize/gitops/flux.js';
import { readIfSound, readManifests, resourcesOfDocument } from '../../kustomize/gitops/manifests.js';
import { withVariables } from '../../kustomize/gitops/substitution.js';
import { variablesOf, type Variables } from '../../kustomize/gitops/variables.js';
import type { FileChanges } from '../../kustomize/loader.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { isNamedAsKustomization } from '../../kustomize/settings/kustomization.js';
import { readNode, type BuildText } from '../../kustomize/tree/read.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import { mayBeBuildFile, mayDeclare, textOrNothing } from './declared-files.js';
import { discoverBuilds } from './discovery.js';
import { nameBuilds, type FinalBuild, type IndexedBuild } from './final-build.js';
import { KustomizationGraph } from './graph.js';
import { Sources } from './sources.js';
import { VariableSources } from './variable-sources.js';

/** A repository's YAML files and kustomizations. Its paths are real. */
export interface RepositoryScan extends Scan {
  readonly isGitRoot: boolean;
  readonly remoteUrls: readonly string[];
  /** Spares reading a file that the run has looked at already. */
  readonly mayDeclare?: (path: string) => boolean;
}

/** One side is undefined for a build that the changes add or remove. */
export interface BuildPair {
  readonly before: FinalBuild | undefined;
  readonly after: FinalBuild | undefined;
}

function sameVariables(first: Variables | undefined, second: Variables | undefined): boolean {
  if (!first || !second) return first === second;
  if (first.values.size !== second.values.size || first.missingSources.length !== second.missingSources.length)
    return false;
  return [...first.values].every(([name, { value }]) => sameBuilt(value, second.values.get(name)?.value));
}

/** Above so many documents, a file's other documents are not parsed in the search for declarations. */
const LONG_STREAM = 100;

function readDeclaring(text: BuildText): BuiltResource[] {
  const { source } = text;
  if (source.spans.length <= LONG_STREAM) return readManifests(text);
  return source.spans.flatMap((_, index) => {
    if (!mayDeclare(source.textOf(index))) return [];
    const document = source.read(index);
    return resourcesOfDocument(readNode(text, document, document.root, 'resource', 'kubernetes'));
  });
}

export class BuildIndex {
  /** The plain kustomizations that nothing includes, and then the declared builds, each parent before its children. */
  readonly finalBuilds: readonly FinalBuild[];
  readonly graph: KustomizationGraph;
  readonly sources: Sources;
  private readonly builds: readonly IndexedBuild[];
  private readonly notFound: readonly Declaration[];
  private readonly declaringFiles: ReadonlySet<string>;
  private readonly variableSources: VariableSources;
  /** Before Flux's last steps. */
  private readonly rawResults = new Map<IndexedBuild, Build>();
  private readonly results = new Map<FinalBuild, Build>();
  private readonly variables = new Map<IndexedBuild, Variables | undefined>();

  /** Reads every kustomization. It builds only what has declarations in it. */
  constructor(
    readonly builder: Builder,
    readonly scan: RepositoryScan,
    earlier?: { index: BuildIndex; changes: FileChanges },
  ) {
    const { files } = builder;
    const { loader } = files;
    const declares = (path: string): boolean =>
      earlier && !earlier.changes.has(path)
        ? earlier.index.declaringFiles.has(path)
        : ((earlier ? undefined : scan.mayDeclare?.(path)) ?? mayDeclare(textOrNothing(loader, path)));
    this.declaringFiles = new Set(scan.files.map((path) => loader.realPath(path)).filter(declares));
    const resources = [...this.declaringFiles].flatMap((path) => readIfSound(files, path, readDeclaring));
    // A Flux Kustomization is often kept under the name of kustomize's file.
    const fluxFiles = new Set(resources.filter(({ group }) => group === FLUX_GROUP).map(({ origin }) => origin.file));
    const graph = (this.graph = new KustomizationGraph(files));
    graph.add(
      scan.files.filter((path) => isNamedAsKustomization(path) && !fluxFiles.has(path)).map((path) => dirname(path)),
    );
    this.sources = new Sources(loader, scan.isGitRoot ? scan.root : undefined, scan.remoteUrls, resources);
    this.variableSources = new VariableSources(files, scan.files, graph, (build) => this.rawResultOf(build).resources);
    const { builds, notFound } = discoverBuilds({
      files,
      graph,
      sources: this.sources,
      declarations: resources.flatMap(declarationsOf),
      isIgnored: (path) => scan.ignored.has(path),
      resourcesOf: (build, known) => this.finished(build, this.findVariables(build, known)).resources,
    });
    nameBuilds(builds, scan.root, loader);
    this.finalBuilds = this.builds = builds;
    this.notFound = notFound;
  }

  /** The repository's YAML files and kustomizations. */
  get paths(): readonly string[] {
    return this.scan.files;
  }

  get root(): string {
    return this.scan.root;
  }

  /** The index as it would be with these texts. Its builder reuses the bases that the changes do not reach. */
  withChanges(changes: FileChanges): BuildIndex {
    const { root, files, ignored } = this.scan;
    const isSeen = (path: string): boolean =>
      isWithin(root, path) && mayBeBuildFile(basename(path)) && !foldersUpFrom(path).some((it) => ignored.has(it));
    const paths = [...new Set([...files, ...[...changes.keys()].filter(isSeen)])].sort();
    const kept = paths.filter((path) => !changes.has(path) || changes.get(path) !== undefined);
    return new BuildIndex(this.builder.withChanges(changes), { ...this.scan, files: kept }, { index: this, changes });
  }

  /** Throws only where a limit is passed. The trace has the failures and the unknowns. */
  build(finalBuild: FinalBuild): Build {
    const build = finalBuild as IndexedBuild;
    const result = this.results.get(build) ?? this.finished(build, this.variablesOf(build));
    this.results.set(build, result);
    return result;
  }

  /** The builds that read any of these files, are declared in them, or take a variable from them. */
  fedBy(paths: Iterable<string>): FinalBuild[] {
    const files = new Set(Array.from(paths, (path) => this.builder.files.loader.realPath(path)));
    const fed = this.graph.above(files);
    const givesVariable = (build: IndexedBuild): boolean =>
      [...(this.variablesOf(build)?.values.values() ?? [])].some(({ value }) => files.has(value.origin.file));
    return this.builds.filter(
      (build) =>
        build.inputs.some((path) => fed.has(path)) ||
        (build.plan?.method === 'unknown' && [...files].some((path) => isWithin(build.folder, path))) ||
        (build.declaration && (files.has(build.declaration.resource.origin.file) || givesVariable(build))),
    );
  }

  /** The builds that may differ in `after`, where these files have changed. A parent's patch may change a child. */
  pairsWith(after: BuildIndex, changedPaths: readonly string[]): BuildPair[] {
    const fed = new Set([...this.fedBy(changedPaths), ...after.fedBy(changedPaths)]);
    const added = new Map(after.builds.map((build) => [build.id, build]));
    const pairs: BuildPair[] = [];
    for (const old of this.builds) {
      const next = added.get(old.id);
      added.delete(old.id);
      const isSame =
        next &&
        !fed.has(old) &&
        !fed.has(next) &&
        old.folder === next.folder &&
        sameBuilt(old.declaration?.resource.root, next.declaration?.resource.root) &&
        sameVariables(this.variablesOf(old), after.variablesOf(next));
      if (!isSame) pairs.push({ before: old, after: next });
    }
    return [...pairs, ...Array.from(added.values(), (build) => ({ before: undefined, after: build }))];
  }

  /** The declarations whose source is this repository, and whose path is no folder of it. */
  missingPaths(): Declaration[] {
    const { sources } = this;
    const found = this.builds.flatMap(({ declaration }) => (declaration ? sources.sourceOf(declaration).key : []));
    const sourcesHere = new Set(found);
    return this.notFound.filter((declaration) => {
      const { key, repository, isPinned } = sources.sourceOf(declaration);
      if (isPinned || /\$[{(]|\{\{|^[./]*$/.test(declaration.path)) return false;
      return repository === 'own' || (repository === 'unsure' && sourcesHere.has(key));
    });
  }

  private rawResultOf(build: IndexedBuild): Build {
    const { builder } = this;
    const { plan, tool, folder } = build;
    const result =
      this.rawResults.get(build) ??
      (plan ? (tool === 'flux' ? buildFlux : buildArgo)(plan, builder) : builder.build(folder)!);
    this.rawResults.set(build, result);
    return result;
  }

  private finished(build: IndexedBuild, variables: Variables | undefined): Build {
    const { declaration } = build;
    const raw = this.rawResultOf(build);
    if (declaration?.tool !== 'flux') return raw;
    const result = variables ? withVariables(raw, variables) : raw;
    return { ...result, resources: result.resources.map((resource) => withCommonMetadata(declaration, resource)) };
  }

  private variablesOf(build: IndexedBuild): Variables | undefined {
    if (!this.variables.has(build)) this.variables.set(build, this.findVariables(build, this.builds));
    return this.variables.get(build);
  }

  private findVariables(build: IndexedBuild, known: readonly IndexedBuild[]): Variables | undefined {
    const { declaration } = build;
    return declaration && variablesOf(declaration, (source) => this.variableSources.find(source, build, known));
  }
}
