import type { Cursor } from '../cursor/cursor.js';
import { copyOf, sameData } from '../yaml/data.js';
import { entryTail } from '../yaml/extent.js';
import { lineStart } from '../yaml/lines.js';
import { findEntry, keyText } from '../yaml/lookup.js';
import { isFresh, type Collection } from '../yaml/nodes.js';
import { rearrange, type Rearrangement } from '../yaml/rearrange/rearrangement.js';
import { needsPerson } from './manual-step.js';

/** Lines that move past an `if`, or away from an action that writes their neighbours, would render otherwise. */
function requireNoActionLines(at: Cursor, map: Collection, keys: string[]): void {
  const { document } = at.scope.draft;
  const { template, text, comments } = document;
  const written = map.entries.filter((entry) => !isFresh(entry));
  const involved = written.filter((entry) => keys.includes(keyText(entry) ?? ''));
  const [first, last] = [involved[0], involved.at(-1)];
  if (!template || !first || !last) return;
  const isWithin = (offset: number): boolean =>
    offset >= lineStart(text, first.start) && offset < entryTail(document, last);
  const isProduced = template.producersIn(map).length > 0;
  if (!isProduced && !comments.some((offset) => isWithin(offset) && template.isActionLine(offset))) return;
  throw needsPerson(
    at.key(keys[0]),
    `actions write in or around ${at.key(keys[0])}; give the field the new shape by hand`,
  );
}

/** Rearranges the `keys` of the map at the cursor. Cursors below the map have to be made anew afterwards. */
export function reshapeLines(at: Cursor, keys: string[], moves: (map: Rearrangement) => void): void {
  const { value: map, scope } = at;
  if (map?.kind !== 'map') return;
  const merged = keys.find((key) => (findEntry(map, key)?.parent ?? map) !== map);
  if (merged)
    throw needsPerson(at.key(merged), `${at.key(merged)} is merged in with <<; write the field in the map itself`);
  requireNoActionLines(at, map, keys);
  const before = keys.map((key) => at.key(key).value).map((value) => value && copyOf(value));
  rearrange(scope.draft, map, moves);
  for (const [index, key] of keys.entries()) {
    const [old, { value }] = [before[index], at.key(key)];
    if (old && value ? !sameData(old, value) : old !== value) scope.changeLog?.record(at.key(key), old, value);
  }
}
