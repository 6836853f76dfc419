/** Tells from the kustomizations alone that a build will pass the limit on resources, which takes seconds to reach. */
import { resolveIn } from '../files/paths.js';
import { BUILD_LIMITS, requireWithinLimit } from './failure.js';
import type { BuildFiles } from './files.js';
import type { Kustomization } from './settings/kustomization.js';

const mayRemoveResources = ({ patches, components, plugins }: Kustomization): boolean =>
  patches.length + components.length + plugins.transformers.length > 0;

/** Throws at the entry that would pass the limit. `countIn` gives the number of resources in a file. */
export function requireBoundedGrowth(top: Kustomization, files: BuildFiles, countIn: (path: string) => number): void {
  const { loader } = files;
  const counts = new Map<string, number>();
  const countAt = (path: string, depth: number): number => {
    const type = loader.typeOf(path);
    if (type !== 'folder') return type ? countIn(path) : 0;
    if (!counts.has(path)) {
      // A cycle finds this count, and ends.
      counts.set(path, 0);
      const included = depth < BUILD_LIMITS.depth.most ? files.kustomizationIn(path) : undefined;
      if (included && !included.isComponent) counts.set(path, fewestResourcesOf(included, depth + 1));
    }
    return counts.get(path)!;
  };
  const fewestResourcesOf = (kustomization: Kustomization, depth: number): number => {
    let count = 0;
    for (const { text, origin } of kustomization.resources) {
      count += countAt(loader.realPath(resolveIn(kustomization.folder, text)), depth);
      requireWithinLimit('resources', count, origin);
    }
    return mayRemoveResources(kustomization) ? 0 : count;
  };
  fewestResourcesOf(top, 1);
}
