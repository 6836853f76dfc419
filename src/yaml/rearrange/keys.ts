/** Renames and drops a key of a map that is being rearranged. */
import { entryTail } from '../extent.js';
import { joinLines, lineStart, startsLine } from '../lines.js';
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

/** Its comments stay, on lines of their own. */
export function dropKey(map: Rearrangement, key: string): void {
  const { text, document } = map;
  const entry = map.entry(key);
  if (!entry || !startsLine(text, entry.start)) return map.move((data) => delete data[key], undefined);
  const lines = { start: lineStart(text, entry.start), end: entryTail(document, entry) };
  const comments = commentsIn(map, lines).map((comment) => spaces(columnIn(map, entry)) + comment);
  map.move((data) => delete data[key], [{ ...lines, text: joinLines(comments, text, lines.start) }]);
}
