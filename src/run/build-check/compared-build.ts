/** A final build before and after an edit, and the words that the checks share. */
import type { Build } from '../../kustomize/builder.js';
import type { ResourcePair } from '../../kustomize/compare.js';
import { groupedBy } from '../../support/grouped.js';
import type { FinalBuild } from '../../repository/build-index/final-build.js';
import { listed } from '../../support/messages.js';

export interface ComparedBuild {
  readonly finalBuild: FinalBuild;
  readonly before: Build;
  readonly after: Build;
  readonly pairs: readonly ResourcePair[];
}

const NAMES_SHOWN = 2;

export function someOf(names: Iterable<string>): string {
  return listed([...new Set(names)], NAMES_SHOWN);
}

/** `the build of prod`, or `the builds of prod, test`. */
export function describeBuilds(builds: readonly { readonly build: ComparedBuild }[]): string {
  const names = new Set(builds.map(({ build }) => build.finalBuild.name));
  return `the ${names.size === 1 ? 'build' : 'builds'} of ${someOf(names)}`;
}

/** The same thing is found in many builds, and is said once. */
export function groupsOf<T>(items: Iterable<T>, keyOf: (item: T) => unknown): [T, ...T[]][] {
  return [...groupedBy(items, keyOf).values()];
}
