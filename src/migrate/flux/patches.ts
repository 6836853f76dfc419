/** The two old lists of a Flux Kustomization or a post-renderer go into `patches`, each patch as a string. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Patch } from '../../kustomize/settings/kustomization.js';
import { matchesField } from '../../repository/patch-files.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { quoteItems } from '../../yaml/rearrange/quote.js';
import { compareBuilds, requireNoDifference } from '../builds/compare.js';
import { contextOf, fileOf } from '../builds/lookup.js';
import { requireNoUnverifiedRisk } from '../kustomize/json-patches.js';
import { requireSameMerges } from '../kustomize/merge-patches.js';
import { patchesAt, readPatchAt } from '../kustomize/settings.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { reshapeLines } from '../reshape-lines.js';

const MERGE = 'patchesStrategicMerge';
const JSON_PATCHES = 'patchesJson6902';

const oldListsIn = (holder: Cursor): string[] => [MERGE, JSON_PATCHES].filter((key) => holder.key(key).exists());

/** Whether a patch may be for the resource of a strategic merge patch, going by kind and name alone. */
function maySharePatchedResource(patch: Patch, merge: Cursor): boolean {
  const [kind = '', name = ''] = [merge.key('kind').text, merge.key('metadata', 'name').text];
  const body = patch.target ? undefined : readPatchAt(merge, patch);
  const targets = patch.target ? [patch.target] : body?.type === 'merge' ? body.documents : undefined;
  return targets?.some((target) => matchesField(target.kind, kind) && matchesField(target.name, name)) ?? true;
}

/** The first strategic merge patch that may be for the same resource as one of `patches`. */
function overlappingMerge(holder: Cursor, patches: readonly Patch[]): Cursor | undefined {
  const merges = holder.key(MERGE).children();
  return merges.find((merge) => patches.some((patch) => maySharePatchedResource(patch, merge)));
}

/** Flux puts its patches after the patches of the `kustomization.yaml` in its path, and nothing can go between them. */
function requireOrderInPath(holder: Cursor): void {
  const ownPath = fileOf(holder.scope)?.path;
  const patches = contextOf(holder.scope)?.kustomization.patches ?? [];
  const inPath = patches.filter(({ field, origin }) => field === 'patches' && origin.file !== ownPath);
  const merge = overlappingMerge(holder, inPath);
  if (!merge) return;
  throw needsPerson(
    merge,
    'this patch runs before a patch of the kustomization in spec.path, and under patches would run later',
  );
}

function movePatches(holder: Cursor): void {
  const old = oldListsIn(holder);
  // The merge patches ran before `patches`, which shows only where both patch one resource.
  const patches = patchesAt(holder, 'patches').map(({ patch }) => patch);
  const mergesGoFirst = overlappingMerge(holder, patches) !== undefined;
  reshapeLines(holder, [...old, 'patches'], (map) => {
    for (const key of old) {
      quoteItems(map, key, 'patch', key === MERGE);
      joinLists(map, key, 'patches', key === MERGE && mergesGoFirst ? 'first' : 'last');
    }
  });
}

export function reshapePatches(holder: Cursor, { isPartial }: Migration): void {
  const [first] = oldListsIn(holder);
  if (first === undefined) return;
  if (isPartial) {
    throw needsPerson(holder.key(first), `${first} is a part of patches now, and a patch replaces that list whole`);
  }
  requireSameMerges(holder);
  // Only a Flux Kustomization has builds, and its lists are in `spec`.
  const comparison = compareBuilds(holder, (root) => movePatches(root.key('spec')));
  requireNoDifference(holder.key(first), 'patches', comparison);
  requireNoUnverifiedRisk(holder, comparison);
  if (comparison.coverage !== 'whole') requireOrderInPath(holder);
  movePatches(holder);
}
