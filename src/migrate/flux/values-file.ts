/** A chart's `valuesFile` goes first in its `valuesFiles`, where Flux put it. */
import type { Cursor } from '../../cursor/cursor.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { dropEmptyKey } from '../../yaml/rearrange/keys.js';
import { wrapInList } from '../../yaml/rearrange/wrap.js';
import { needsPerson } from '../manual-step.js';
import type { Migration } from '../migration.js';
import { reshapeLines } from '../reshape-lines.js';

export function reshapeValuesFile(spec: Cursor, { isPartial }: Migration): void {
  const old = spec.key('valuesFile');
  if (!old.exists()) return;
  if (isPartial)
    throw needsPerson(old, 'valuesFile is a part of valuesFiles now, and a patch replaces that list whole');
  const namesFile = Boolean(old.text);
  reshapeLines(spec, ['valuesFile', 'valuesFiles'], (map) => {
    if (!namesFile) return dropEmptyKey(map, 'valuesFile');
    wrapInList(map, 'valuesFile');
    joinLists(map, 'valuesFile', 'valuesFiles', 'first');
  });
}
