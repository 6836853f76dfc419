/** The two old lists of a Flux Kustomization or a post-renderer go into `patches`, each patch as a string. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Build } from '../../schema/build.js';
import { itemsAt, textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { quoteItems } from '../../yaml/rearrange/quote.js';
import { requireSameOrder } from '../kustomize/json-patches.js';
import { requireSameMerges } from '../kustomize/merge-patches.js';
import { mayBeFor } from '../kustomize/patch-text.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { reshapeLines } from '../reshape-lines.js';

const MERGE = 'patchesStrategicMerge';
const JSON_PATCHES = 'patchesJson6902';

/** Whether an item of `patches` may be for the resource of a strategic merge patch. */
function mayMeet(item: Value, merge: Value, build: Build | undefined): boolean {
  return mayBeFor(item, { kind: textAt(merge, 'kind'), name: textAt(merge, 'metadata', 'name') }, build);
}

/** Flux puts its patches after those of the `kustomization.yaml` in its path, and nothing can go between them. */
function requireOrderInPath(holder: Cursor, build: Build | undefined): void {
  const inPath = build?.settings[1];
  const overtaken = holder
    .key(MERGE)
    .children()
    .find(({ value }) => itemsAt(inPath, 'patches').some((item) => mayMeet(item, value, build)));
  if (!overtaken) return;
  throw needsPerson(
    overtaken,
    'it runs before a patch of the kustomization in its path, and under patches would run after it',
  );
}

export function reshapePatches(holder: Cursor, build: Build | undefined, { isPartial }: Migration): void {
  const old = [MERGE, JSON_PATCHES].filter((key) => holder.key(key).exists());
  if (old.length === 0) return;
  if (isPartial) {
    throw needsPerson(holder.key(old[0]), `${old[0]} is a part of patches now, and a patch replaces that list whole`);
  }
  requireSameMerges(holder, build);
  requireSameOrder(holder, build);
  requireOrderInPath(holder, build);
  // They ran before `patches`, which shows only where both are for one resource.
  const mustLead = itemsAt(holder.value, MERGE).some((merge) =>
    itemsAt(holder.value, 'patches').some((item) => mayMeet(item, merge, build)),
  );
  reshapeLines(holder, [...old, 'patches'], (map) => {
    for (const key of old) {
      quoteItems(map, key, 'patch', key === MERGE);
      joinLists(map, key, 'patches', key === MERGE && mustLead ? 'first' : 'last');
    }
  });
}
