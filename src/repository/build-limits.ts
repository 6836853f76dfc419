/** For callers that go on with less knowledge where a build is too large. */
import { BUILD_LIMITS } from '../kustomize/failure.js';
import type { BuildFiles } from '../kustomize/files.js';
import { writtenInputsOf, type Input } from '../kustomize/settings/inputs.js';
import type { Kustomization } from '../kustomize/settings/kustomization.js';
import { isError } from '../support/errors.js';

/** Overlays that include each other in a lattice double the build at each level. Such a build is not even started. */
const MOST_INCLUSIONS = 10_000;

/** Undefined if the work grows past a limit of the build model. */
export function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isError(error, 'LIMIT')) return undefined;
    throw error;
  }
}

function includedBy(kustomization: Kustomization): Input[] {
  return writtenInputsOf(kustomization).filter(({ role }) => role === 'resource' || role === 'component');
}

/** A base counts once for each way that leads down to the base. */
export function isTooLarge(top: Kustomization, files: BuildFiles): boolean {
  const counts = new Map<string, number>();
  const inclusionsIn = (kustomization: Kustomization, depth: number): number => {
    if (depth > BUILD_LIMITS.depth.most) return Infinity;
    let count = 1;
    for (const { path } of includedBy(kustomization)) {
      if (files.loader.typeOf(path) !== 'folder') continue;
      const folder = files.loader.realPath(path);
      if (!counts.has(folder)) {
        // A cycle finds this count, and ends.
        counts.set(folder, 0);
        const included = files.kustomizationIn(folder);
        if (included) counts.set(folder, inclusionsIn(included, depth + 1));
      }
      count += counts.get(folder)!;
    }
    return count;
  };
  return inclusionsIn(top, 0) > MOST_INCLUSIONS;
}

/** `top` with the files of all its bases listed directly, so that each resource comes once and as it is written. */
export function withEachFileOnce(top: Kustomization, files: BuildFiles): Kustomization {
  const { loader } = files;
  const seen = new Set<string>();
  const resources: Input['entry'][] = [];
  const queue = [top];
  for (const kustomization of queue) {
    for (const { entry, path } of includedBy(kustomization)) {
      const real = loader.realPath(path);
      if (seen.has(real)) continue;
      seen.add(real);
      const included = loader.typeOf(real) === 'folder' ? files.kustomizationIn(real) : undefined;
      if (included) queue.push(included);
      else resources.push({ ...entry, text: real });
    }
  }
  return { ...top, resources, components: [] };
}
