/** Finds the ConfigMap or Secret that a Flux Kustomization takes variables from, within its own cluster. */
import { foldersUpFrom, isWithin } from '../../files/search.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readIfSound, readManifests } from '../../kustomize/gitops/manifests.js';
import { isVariableSource, type VariableSource } from '../../kustomize/gitops/variables.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { groupedBy } from '../../support/grouped.js';
import { textOrNothing } from './declared-files.js';
import type { IndexedBuild } from './final-build.js';
import type { KustomizationGraph } from './graph.js';

const MAY_DEFINE = /kind["']?\s*:\s*["']?(?:ConfigMap|Secret)\b|(?:configMap|secret)Generator/;

const areNested = (first: string, second: string): boolean => isWithin(first, second) || isWithin(second, first);

interface KnownBuilds {
  count: number;
  readonly byInput: Map<string, IndexedBuild[]>;
  /** The folders of the clusters that Flux or Argo CD builds for. */
  readonly clusters: Set<string>;
  /** Most Kustomizations of a cluster name the same few sources. */
  readonly answers: Map<string, BuiltResource | undefined>;
}

export class VariableSources {
  private readonly knownBuilds = new WeakMap<readonly IndexedBuild[], KnownBuilds>();
  private readonly resourcesByName = new Map<IndexedBuild, Map<string, BuiltResource[]>>();
  /** The files that may define a ConfigMap or Secret, by each name that they have under `name`. */
  private filesByName: Map<string, string[]> | undefined;

  constructor(
    private readonly files: BuildFiles,
    private readonly paths: readonly string[],
    private readonly graph: KustomizationGraph,
    private readonly resourcesOf: (build: IndexedBuild) => readonly BuiltResource[],
  ) {}

  /** Builds only parents, and the builds with a file that has the name. Undefined also where several could be meant. */
  find(source: VariableSource, user: IndexedBuild, builds: readonly IndexedBuild[]): BuiltResource | undefined {
    for (let { parent } = user; parent; { parent } = parent) {
      const [found] = this.givenBy(parent, source);
      if (found) return found;
    }
    const known = this.indexOf(builds);
    const key = JSON.stringify([known.count, user.cluster, source.kind, source.namespace, source.name]);
    if (!known.answers.has(key)) known.answers.set(key, this.findInCluster(source, user, known));
    return known.answers.get(key);
  }

  private findInCluster(source: VariableSource, user: IndexedBuild, known: KnownBuilds): BuiltResource | undefined {
    const paths = this.filesWith(source.name);
    const near = [...new Set([...this.graph.above(paths)].flatMap((path) => known.byInput.get(path) ?? []))].filter(
      ({ cluster }) => areNested(cluster, user.cluster),
    );
    const given = (build: IndexedBuild): BuiltResource[] => this.givenBy(build, source);
    const inCluster = near.filter(({ cluster }) => cluster === user.cluster).flatMap(given);
    if (inCluster.length > 0) return inCluster[0];
    const nearby = near.flatMap(given);
    if (nearby.length > 0) return nearby.length === 1 ? nearby[0] : undefined;
    // What no build gives is applied by hand, or by a bootstrap that is not written down.
    const written = paths
      .filter((path) => this.graph.inclusionsOf(path).length === 0)
      .flatMap((path) => readIfSound(this.files, path, readManifests))
      .filter((resource) => isVariableSource(source, resource));
    const own = written.filter(({ origin }) => isWithin(user.cluster, origin.file));
    const isShared = ({ origin: { file } }: BuiltResource): boolean =>
      [
        ...foldersUpFrom(file).filter((folder) => known.clusters.has(folder)),
        ...(known.byInput.get(file) ?? []).map(({ cluster }) => cluster),
      ].every((cluster) => areNested(cluster, user.cluster));
    const candidates = own.length > 0 ? own : written.filter(isShared);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  private givenBy(build: IndexedBuild, source: VariableSource): BuiltResource[] {
    const byName = this.resourcesByName.get(build) ?? groupedBy(this.resourcesOf(build), ({ name }) => name);
    this.resourcesByName.set(build, byName);
    return (byName.get(source.name) ?? []).filter((resource) => isVariableSource(source, resource));
  }

  /** The list grows while the builds are being found. */
  private indexOf(builds: readonly IndexedBuild[]): KnownBuilds {
    const known: KnownBuilds = this.knownBuilds.get(builds) ?? {
      count: 0,
      byInput: new Map(),
      clusters: new Set(),
      answers: new Map(),
    };
    for (const build of builds.slice(known.count)) {
      if (build.plan) known.clusters.add(build.cluster);
      for (const path of build.inputs) if (!known.byInput.get(path)?.push(build)) known.byInput.set(path, [build]);
    }
    known.count = builds.length;
    this.knownBuilds.set(builds, known);
    return known;
  }

  private filesWith(name: string): readonly string[] {
    if (!this.filesByName) {
      this.filesByName = new Map();
      for (const path of this.paths) {
        const text = textOrNothing(this.files.loader, path);
        const names = MAY_DEFINE.test(text) ? text.matchAll(/\bname["']?\s*:\s*(?:&\S+\s+)?["']?([\w.-]+)/g) : [];
        for (const found of new Set(Array.from(names, (match) => match[1]!))) {
          if (!this.filesByName.get(found)?.push(path)) this.filesByName.set(found, [path]);
        }
      }
    }
    return this.filesByName.get(name) ?? [];
  }
}
