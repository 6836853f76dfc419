/** `commonLabels` goes last in `labels`, as it ran last, and keeps writing to selectors. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Build } from '../../schema/build.js';
import { entriesAt, itemsAt } from '../../yaml/lookup.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { dropEmptyKey } from '../../yaml/rearrange/keys.js';
import { wrapInItem } from '../../yaml/rearrange/wrap.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';

const OLD = 'commonLabels';

export function requireSameLabels(root: Cursor, build: Build | undefined): void {
  if (!build?.configurations.some((file) => itemsAt(file, 'labels').length > 0)) return;
  throw needsPerson(root.key(OLD), 'a file under configurations gives labels more places than commonLabels has');
}

export function commonLabels(root: Cursor): void {
  reshapeLines(root, [OLD, 'labels'], (map) => {
    // An empty kustomization does not build, so a lone key stays, under the new name.
    if (entriesAt(map.map, OLD).length === 0 && map.map.entries.length > 1) return dropEmptyKey(map, OLD);
    wrapInItem(map, OLD, 'pairs', 'includeSelectors');
    joinLists(map, OLD, 'labels', 'last');
  });
}
