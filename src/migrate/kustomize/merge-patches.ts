/** `patchesStrategicMerge` goes first in `patches`, as it ran first. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Build } from '../../schema/build.js';
import { entriesAt, isAbsent, itemsAt, keyText, valueAt } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { wrapItems } from '../../yaml/rearrange/wrap.js';
import { typeOf } from '../../yaml/scalars.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';
import { bodiesOf, changesWhenTrimmed, isInline, TRIMMED } from './patch-text.js';

const OLD = 'patchesStrategicMerge';

/** The old field made strings of a patch's labels and annotations, even of null. `patches` takes them as they are. */
function retypedMetadata(patch: Value): string | undefined {
  for (const field of ['labels', 'annotations']) {
    const map = valueAt(patch, 'metadata', field);
    if (map && isAbsent(map)) return `its null for ${field} does nothing here, and under patches removes them all`;
    for (const entry of entriesAt(map)) {
      const value = deref(entry.value);
      const name = `metadata.${field}.${keyText(entry)}`;
      if (isAbsent(value)) return `its null for ${name} writes a text here, and under patches removes the key`;
      if (field === 'labels' && /^(true|false|[-+.\d].*)$/i.test(value.kind === 'scalar' ? value.text : '')) {
        if (typeOf(value) !== 'string') return `its ${name} becomes a string here, but not under patches`;
      }
    }
  }
  return undefined;
}

export function requireSameMerges(holder: Cursor, build: Build | undefined): void {
  for (const item of holder.key(OLD).children()) {
    const patches = (bodiesOf(item.value, build) ?? []).flatMap((body) => [body, ...itemsAt(body, 'items')]);
    const difference = patches.map(retypedMetadata).find(Boolean);
    if (difference) throw needsPerson(item, `${difference}; quote or remove that value, or move the patch by hand`);
    if (changesWhenTrimmed(item.text ?? '')) throw needsPerson(item, TRIMMED);
  }
}

export function mergePatches(root: Cursor): void {
  const keys = root
    .key(OLD)
    .children()
    .map((item) => {
      if (item.text === undefined) throw needsPerson(item, `${item} is neither a file's name nor a patch in a string`);
      return isInline(item.text) ? 'patch' : 'path';
    });
  reshapeLines(root, [OLD, 'patches'], (map) => {
    if (keys.length > 0) wrapItems(map, OLD, (index) => keys[index] ?? 'path');
    joinLists(map, OLD, 'patches', 'first');
  });
}
