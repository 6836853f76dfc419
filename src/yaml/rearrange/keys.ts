/** Renames and drops a key of a map that is being rearranged. */
import { entryTail } from '../extent.js';
import { joinLines, lineStart, startsLine } from '../lines.js';
import { textAt, valueAt } from '../lookup.js';
import type { Value } from '../nodes.js';
import { columnIn, commentsIn, spaces } from './pieces.js';
import type { Rearrangement } from './rearrangement.js';

/** `to` must not be there. */
export function renameKey(map: Rearrangement, from: string, to: string): void {
  const key = map.entry(from)?.key;
  map.move(
    (data) => {
      data[to] = data[from] ?? null;
      delete data[from];
    },
    key && [{ start: key.start, end: key.end, text: map.text.slice(key.start, key.end).replace(from, to) }],
  );
}

/** For a key that seems to hold nothing. A value of an unexpected type is refused, and never dropped. */
export function dropEmptyKey(map: Rearrangement, key: string): void {
  const value = valueAt(map.map, key);
  if (value && !isEmptyValue(value)) throw map.document.error('WRONG_SHAPE', unreadableField(key), value);
  dropKey(map, key);
}

export const unreadableField = (name: string): string =>
  `${name} holds a value of the wrong type; correct it (is a dash or a space missing?), and migrate again`;

export function isEmptyValue(value: Value): boolean {
  return value.kind === 'scalar' ? !textAt(value) : value.entries.length === 0;
}

/** The key's comments stay, on lines of their own. */
export function dropKey(map: Rearrangement, key: string): void {
  const { text, document } = map;
  const entry = map.entry(key);
  if (!entry || !startsLine(text, entry.start)) return map.move((data) => delete data[key], undefined);
  const lines = { start: lineStart(text, entry.start), end: entryTail(document, entry) };
  const comments = commentsIn(map, lines).map((comment) => spaces(columnIn(map, entry)) + comment);
  map.move((data) => delete data[key], [{ ...lines, text: joinLines(comments, text, lines.start) }]);
}
