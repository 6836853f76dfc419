/**
 * Finds the final builds from the top down. A declaration counts as its parent's build gives it, so a file that twenty
 * clusters include declares twenty builds, and each may have a path and patches of its own.
 */
import { dirname } from 'node:path';
import { requireWithinLimit } from '../../kustomize/failure.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { planArgo } from '../../kustomize/gitops/argo.js';
import { declarationsOf, describeDeclaration, type Declaration } from '../../kustomize/gitops/declaration.js';
import { planFlux } from '../../kustomize/gitops/flux.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { inputsOf } from '../../kustomize/settings/inputs.js';
import type { IndexedBuild } from './final-build.js';
import type { KustomizationGraph } from './graph.js';
import type { Sources } from './sources.js';

export interface DiscoveryContext {
  readonly files: BuildFiles;
  readonly graph: KustomizationGraph;
  readonly sources: Sources;
  /** As they are written. */
  readonly declarations: readonly Declaration[];
  isIgnored(path: string): boolean;
  /** `known` are the builds that have been found so far, which may give variables. */
  resourcesOf(build: IndexedBuild, known: readonly IndexedBuild[]): readonly BuiltResource[];
}

/** The builds that come from one outermost build or declaration. */
interface Tree {
  readonly builds: IndexedBuild[];
  /** The declarations whose path is not here. */
  readonly notFound: Declaration[];
}

export type Discovery = Readonly<Tree>;

/** What a tree starts from: a declaration as it is written, or the folder of a kustomization that nothing includes. */
type Seed = Declaration | string;

const fileOf = ({ resource }: Declaration): string => resource.origin.file;
const seedPathOf = (seed: Seed): string => (typeof seed === 'string' ? seed : fileOf(seed));

function plainBuild(folder: string): IndexedBuild {
  const none = { declaration: undefined, parent: undefined, plan: undefined };
  return { id: '', name: '', tool: 'kustomize', folder, cluster: folder, inputs: [folder], ...none };
}

class Discoverer {
  private readonly written = new Map<Declaration, IndexedBuild | undefined>();
  /** The files that have declarations, and the kustomizations that they feed. */
  private readonly declaring: ReadonlySet<string>;

  constructor(private readonly context: DiscoveryContext) {
    for (const declaration of context.declarations) {
      this.written.set(declaration, this.declaredBuild(declaration, undefined, dirname(fileOf(declaration))));
    }
    this.declaring = context.graph.above(context.declarations.map(fileOf));
  }

  discover(): Discovery {
    const roots = this.context.graph.roots();
    const trees = new Map<Seed, Tree>();
    /** The paths that the declared builds include, each with the seeds of those builds. */
    const covered = new Map<string, Set<Seed>>();
    for (const seed of this.seedsAmong(roots)) {
      if (covered.has(seedPathOf(seed)) && !this.includesItself(seed)) continue;
      if ([...(covered.get(seedPathOf(seed)) ?? [])].some((other) => this.declares(trees.get(other)!, seed))) continue;
      const tree = this.treeOf(seed);
      trees.set(seed, tree);
      for (const path of this.includedBy(tree.builds))
        covered.set(path, (covered.get(path) ?? new Set<Seed>()).add(seed));
    }
    // A seed that came early may have turned out to be a part of a later tree.
    for (const seed of [...trees.keys()]) {
      const others = [...(covered.get(seedPathOf(seed)) ?? [])].filter((other) => other !== seed && trees.has(other));
      if (others.some((other) => !this.includesItself(seed) || this.declares(trees.get(other)!, seed)))
        trees.delete(seed);
    }
    const found = [...trees.values()];
    const declared = found.flatMap(({ builds }) => builds);
    const taken = this.includedBy(declared);
    const plain = roots.filter((folder) => !taken.has(folder) && !trees.has(folder)).map(plainBuild);
    return {
      builds: [...plain, ...declared.filter(({ plan, folder }) => plan || !taken.has(folder))],
      notFound: found.flatMap(({ notFound }) => notFound),
    };
  }

  /** Roots that no written declaration includes come first, so that few trees are built in vain. */
  private seedsAmong(roots: readonly string[]): Seed[] {
    const { graph, declarations } = this.context;
    const bootstraps = declarations.filter((declaration) => this.includesItself(declaration));
    const unlisted = declarations.filter(
      (it) => graph.inclusionsOf(fileOf(it)).length === 0 && !bootstraps.includes(it),
    );
    const others = [...unlisted, ...roots.filter((folder) => this.declaring.has(folder))];
    const taken = this.includedBy([...this.written.values()].filter((build) => build !== undefined));
    const isTaken = (seed: Seed): boolean => taken.has(seedPathOf(seed));
    return [...bootstraps, ...others.filter((seed) => !isTaken(seed)), ...others.filter(isTaken)];
  }

  private includedBy(builds: readonly IndexedBuild[]): Set<string> {
    const declared = builds.filter(({ plan }) => plan);
    return this.context.graph.below(declared.flatMap(({ inputs, folder }) => [folder, ...inputs]));
  }

  /** As the Kustomization that `flux bootstrap` writes does. */
  private includesItself(seed: Seed): boolean {
    const build = typeof seed === 'string' ? undefined : this.written.get(seed);
    if (!build?.inputs.some((path) => this.declaring.has(path))) return false;
    const above = this.context.graph.above([seedPathOf(seed)]);
    return build.inputs.some((path) => above.has(path));
  }

  private declares({ builds }: Tree, seed: Seed): boolean {
    return builds.some(
      ({ declaration }) => declaration && typeof seed !== 'string' && isSameDocument(declaration, seed),
    );
  }

  private treeOf(seed: Seed): Tree {
    const top = typeof seed === 'string' ? plainBuild(seed) : this.outermostBuild(seed);
    if (!top) return { builds: [], notFound: [seed as Declaration] };
    const tree: Tree = { builds: [top], notFound: [] };
    const keyOf = (declaration: Declaration): string => `${describeDeclaration(declaration)} ${declaration.path}`;
    const seen = new Set(top.declaration ? [keyOf(top.declaration)] : []);
    for (const parent of tree.builds) {
      if (!parent.inputs.some((path) => this.declaring.has(path))) continue;
      for (const declaration of this.context.resourcesOf(parent, tree.builds).flatMap(declarationsOf)) {
        if (seen.has(keyOf(declaration))) continue;
        requireWithinLimit('resources', seen.add(keyOf(declaration)).size, declaration.pathOrigin);
        const build = this.declaredBuild(declaration, parent, top.cluster);
        if (build) tree.builds.push(build);
        else tree.notFound.push(declaration);
      }
    }
    return tree;
  }

  /** A declaration that its own build gives is patched by that build. */
  private outermostBuild(seed: Declaration): IndexedBuild | undefined {
    const build = this.written.get(seed);
    if (!build || !this.includesItself(seed)) return build;
    const built = this.context.resourcesOf(build, [build]).flatMap(declarationsOf);
    const patched = built.find((declaration) => isSameDocument(declaration, seed));
    return (patched && this.declaredBuild(patched, undefined, build.cluster)) ?? build;
  }

  private declaredBuild(
    declaration: Declaration,
    parent: IndexedBuild | undefined,
    cluster: string,
  ): IndexedBuild | undefined {
    const { files, graph, sources, isIgnored } = this.context;
    const place = sources.locate(declaration);
    if (!place) return undefined;
    const { tool } = declaration;
    const plan = (tool === 'flux' ? planFlux : planArgo)(declaration, { ...place, isIgnored }, files);
    const { folder } = place;
    const named = inputsOf(plan.kustomization, files).map(({ path }) => files.loader.realPath(path));
    const ownFiles = files.kustomizationFilesIn(folder).map((path) => files.loader.realPath(path));
    graph.add(named);
    const inputs = [...named, ...ownFiles, ...plan.paths.filter((path) => path !== folder)];
    return { id: '', name: '', tool, folder, declaration, parent, plan, cluster, inputs };
  }
}

function isSameDocument(first: Declaration, second: Declaration): boolean {
  const placeOf = ({ resource: { origin }, sourceIndex }: Declaration): string =>
    [origin.file, origin.document?.offset, origin.node?.start, sourceIndex].join();
  return placeOf(first) === placeOf(second);
}

export function discoverBuilds(context: DiscoveryContext): Discovery {
  return new Discoverer(context).discover();
}
