/** Finds the ConfigMap or Secret that a Flux Kustomization takes variables from, among those of its own cluster. */
import { isWithin } from '../../files/search.js';
import type { BuildFiles } from '../../kustomize/files.js';
import { readIfSound, readManifests } from '../../kustomize/gitops/manifests.js';
import { isVariableSource, type VariableSource } from '../../kustomize/gitops/variables.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { textOrNothing } from './declared-files.js';
import type { IndexedBuild } from './final-build.js';
import type { KustomizationGraph } from './graph.js';

const MAY_DEFINE = /kind["']?\s*:\s*["']?(?:ConfigMap|Secret)\b|(?:configMap|secret)Generator/;

const areNested = (first: string, second: string): boolean => isWithin(first, second) || isWithin(second, first);

export class VariableSources {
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
    const matches = (resource: BuiltResource): boolean => isVariableSource(source, resource);
    for (let { parent } = user; parent; { parent } = parent) {
      const found = this.resourcesOf(parent).find(matches);
      if (found) return found;
    }
    const paths = this.filesWith(source.name);
    const isFed = (fed: Set<string>) => (build: IndexedBuild) => build.inputs.some((path) => fed.has(path));
    const near = builds
      .filter(({ cluster }) => areNested(cluster, user.cluster))
      .filter(isFed(this.graph.above(paths)));
    const given = (build: IndexedBuild): BuiltResource[] => this.resourcesOf(build).filter(matches);
    const inCluster = near.filter(({ cluster }) => cluster === user.cluster).flatMap(given);
    if (inCluster.length > 0) return inCluster[0];
    const nearby = near.flatMap(given);
    if (nearby.length > 0) return nearby.length === 1 ? nearby[0] : undefined;
    // What no build gives is applied by hand, or by a bootstrap that is not written down.
    const loose = paths.filter((path) => this.graph.inclusionsOf(path).length === 0);
    const written = loose.flatMap((path) => readIfSound(this.files, path, readManifests)).filter(matches);
    const own = written.filter(({ origin }) => isWithin(user.cluster, origin.file));
    const clustersOf = ({ origin }: BuiltResource): IndexedBuild[] =>
      builds.filter(
        ({ cluster, plan, inputs }) => plan && (isWithin(cluster, origin.file) || inputs.includes(origin.file)),
      );
    const isShared = (it: BuiltResource): boolean =>
      clustersOf(it).every(({ cluster }) => areNested(cluster, user.cluster));
    const candidates = own.length > 0 ? own : written.filter(isShared);
    return candidates.length === 1 ? candidates[0] : undefined;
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
