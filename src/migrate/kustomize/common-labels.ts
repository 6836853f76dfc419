/** `commonLabels` goes last in `labels`, as it ran last, and keeps writing to selectors. */
import type { Cursor } from '../../cursor/cursor.js';
import { entriesAt } from '../../yaml/lookup.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { dropEmptyKey } from '../../yaml/rearrange/keys.js';
import { wrapInItem } from '../../yaml/rearrange/wrap.js';
import { compareBuilds, requireNoDifference } from '../builds/compare.js';
import { contextOf, mayHaveConfigurations } from '../builds/lookup.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';

const OLD = 'commonLabels';

/** Only `labels` uses the field specs that a file under `configurations` lists as `labels`. */
export function requireSameLabels(root: Cursor): void {
  if (!mayHaveConfigurations(root.scope) || !contextOf(root.scope)?.tables?.labels.length) return;
  const comparison = compareBuilds(root, commonLabels);
  requireNoDifference(root.key(OLD), 'labels', comparison);
  if (comparison.coverage === 'whole') return;
  throw needsPerson(root.key(OLD), 'a file under configurations gives labels more fields than commonLabels has');
}

export function commonLabels(root: Cursor): void {
  reshapeLines(root, [OLD, 'labels'], (map) => {
    // An empty kustomization does not build, so a lone key stays, under the new name.
    if (entriesAt(map.map, OLD).length === 0 && map.map.entries.length > 1) return dropEmptyKey(map, OLD);
    wrapInItem(map, OLD, 'pairs', 'includeSelectors');
    joinLists(map, OLD, 'labels', 'last');
  });
}
