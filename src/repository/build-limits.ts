/** For callers that go on with less knowledge where a build is too large. */
import { BUILD_LIMITS } from '../kustomize/failure.js';
import type { BuildFiles } from '../kustomize/files.js';
import { writtenInputsOf, type Input } from '../kustomize/settings/inputs.js';
import type { Kustomization } from '../kustomize/settings/kustomization.js';
import { locationOfOrigin } from '../kustomize/tree/origin.js';
import { isError, KyeditError } from '../support/errors.js';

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

const inclusions = new WeakMap<Kustomization, Input[]>();

function includedBy(kustomization: Kustomization): Input[] {
  if (!inclusions.has(kustomization)) {
    const inputs = writtenInputsOf(kustomization).filter(({ role }) => role === 'resource' || role === 'component');
    inclusions.set(kustomization, inputs);
  }
  return inclusions.get(kustomization)!;
}

/** A base counts once for each way that leads down to the base. */
function countInclusions(top: Kustomization, files: BuildFiles): number {
  const counts = new Map<string, number>();
  const inclusionsIn = (kustomization: Kustomization, depth: number): number => {
    // The builder refuses such a depth itself.
    if (depth > BUILD_LIMITS.depth.most) return 0;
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
  return inclusionsIn(top, 0);
}

export function isTooLarge(top: Kustomization, files: BuildFiles): boolean {
  return countInclusions(top, files) > MOST_INCLUSIONS;
}

/** Refuses at once a lattice that would take seconds to reach the limit on resources. */
export function requireBoundedInclusions(folder: string, files: BuildFiles): void {
  const top = files.kustomizationIn(folder);
  if (!top || countInclusions(top, files) <= 10 * MOST_INCLUSIONS) return;
  const message = "this build grows past 100,000 inclusions of kustomizations, which is kyedit's limit";
  throw new KyeditError('LIMIT', message, locationOfOrigin(top.origin));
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
