/** `patchesJson6902` goes last in `patches`, unless a patch has to run after the namespace, the names or the labels. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Kustomization, Patch } from '../../kustomize/settings/kustomization.js';
import type { EntryContext } from '../../repository/entry-context.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { compareBuilds, requireNoDifference, type Comparison } from '../builds/compare.js';
import { contextOf, declaredSettingsOf } from '../builds/lookup.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';
import { operationsAt, patchesAt, settingsAt } from './settings.js';
import { requireSameWhenTrimmed } from './trimmed-patch.js';
import { riskOfMoving } from './unverified-patch.js';

const OLD = 'patchesJson6902';

/** Whether the comparison has seen the patch at work. The version is left out, as it may have been migrated already. */
function isVerified({ target }: Patch, { coverage }: Comparison, context: EntryContext | undefined): boolean {
  if (coverage !== 'partial' || !target || !context) return coverage === 'whole';
  // A pattern may match more resources in the unknown part.
  if (!/^[\w.:-]+$/.test(target.name)) return false;
  const anyVersion = { ...target, group: '', version: '' };
  return (['patches', OLD] as const).some((field) => context.matching(field, anyVersion).length > 0);
}

/** `holder` is the map that has the list. The list stays whole, as its patches may build on each other. */
export function requireNoUnverifiedRisk(holder: Cursor, comparison: Comparison): void {
  const context = contextOf(holder.scope);
  let settings: Kustomization[] | undefined;
  for (const { item, patch } of patchesAt(holder, OLD)) {
    const { target } = patch;
    if (!target || isVerified(patch, comparison, context)) continue;
    settings ??= [settingsAt(holder), ...declaredSettingsOf(holder.scope)];
    const operations = operationsAt(item, patch);
    const risk = settings.map((each) => riskOfMoving(target, operations, each, context?.tables)).find(Boolean);
    if (risk) throw needsPerson(item, `${risk}; kyedit cannot build its resource, so move the patch by hand`);
  }
}

export function requireSameOrder(root: Cursor): void {
  for (const { item, patch } of patchesAt(root, OLD)) requireSameWhenTrimmed(item, patch);
  const comparison = compareBuilds(root, jsonPatches);
  requireNoDifference(root.key(OLD), 'patches', comparison);
  requireNoUnverifiedRisk(root, comparison);
}

export function jsonPatches(root: Cursor): void {
  reshapeLines(root, [OLD, 'patches'], (map) => joinLists(map, OLD, 'patches', 'last'));
}
