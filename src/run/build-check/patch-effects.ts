/** What a new value in a merge patch does to the base against its author's intent. */
import { noteFor } from '../../diagnostics/note.js';
import { matchItems } from '../../kustomize/compare.js';
import { lineOf, locationOfOrigin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import { isNull } from '../../kustomize/tree/tree.js';
import type { Note } from '../../support/errors.js';
import { count } from '../../support/messages.js';
import { describeBuilds, groupsOf, type ComparedBuild } from './compared-build.js';
import type { Sighting, Sightings } from './sightings.js';

/** The keys of the lists that an edit has made in order to add an item, by file. */
export type StartedLists = ReadonlyMap<string, ReadonlySet<string>>;

function isNullAsText({ written, value }: Sighting): boolean {
  return written.value !== undefined && isNull(written.value) && !isNull(value);
}

/** How many items of the base a list has dropped that the edit made only to add to it. */
function droppedItems({ value, path }: Sighting, startedLists: StartedLists): number {
  const old = value?.overrides;
  if (value?.kind !== 'list' || old?.kind !== 'list') return 0;
  if (!startedLists.get(value.origin.file)?.has(String(path.at(-1)))) return 0;
  const matches = matchItems(old, value);
  return old.items.filter((item, at) => !sameBuilt(item, value.items[matches.get(at) ?? -1])).length;
}

export function patchEffects(
  builds: readonly ComparedBuild[],
  setValues: Sightings,
  startedLists: StartedLists,
): Note[] {
  const found = builds.flatMap((build) =>
    build.after.resources
      .filter(({ patches }) => patches.length > 0)
      .flatMap((resource) => setValues.in(resource))
      .filter(({ value, overrider, isCopy }) => value?.origin.step === 'patch' && !overrider && !isCopy)
      .filter((sighting) => isNullAsText(sighting) || droppedItems(sighting, startedLists) > 0)
      .map((sighting) => ({ build, sighting })),
  );
  return groupsOf(found, ({ sighting }) => sighting.written).map((group) => {
    const [{ sighting }] = group;
    const { origin, overrides } = sighting.value!;
    const where = `${sighting.label} in ${describeBuilds(group)}`;
    if (isNullAsText(sighting)) {
      const problem = `kustomize writes this null as text, and so does not remove ${where}`;
      const hint = 'use a JSON patch, or list this patch under patches with no target';
      return noteFor('null-as-text', `${problem}; ${hint}`, locationOfOrigin(origin));
    }
    const dropped = `${count(droppedItems(sighting, startedLists), 'item')} of ${lineOf(overrides!.origin)}`;
    const message = `this new list replaces ${where}, and so drops ${dropped}; repeat the items here, or add with -k`;
    return noteFor('replaced-list', message, locationOfOrigin(origin));
  });
}
