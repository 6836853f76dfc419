/** Moves the items of one list into another of the same map. */
import type { Data, DataMap } from '../data.js';
import { commentsAbove, entryTail } from '../extent.js';
import { isBlankFrom, joinLines, lineStart, nextLine, skipSpaceBack, startsLine } from '../lines.js';
import { itemsAt, valueAt } from '../lookup.js';
import type { Entry, Span } from '../nodes.js';
import { cut, insertion, type Splice } from '../splice/splice.js';
import { dropEmptyKey, renameKey } from './keys.js';
import { columnIn, commentsIn, indented, isBlockList, listEnd, newLine, spaces, startOf } from './pieces.js';
import type { Rearrangement } from './rearrangement.js';

export type Side = 'first' | 'last';

const itemsOf = (data: Data | undefined): Data[] => (Array.isArray(data) ? data : []);

/** `a: [x, y] # note`  ->  `a: # note`, and a line for each item. */
function openFlowList(map: Rearrangement, key: string): void {
  const { text } = map;
  const entry = map.entry(key);
  const list = entry?.value;
  if (!entry || list?.kind !== 'seq' || !list.flow || map.map.flow) return;
  const dash = newLine(map, entry.start, columnIn(map, entry) + map.layout.listStep());
  const lines = list.entries.map(({ value }, at) => {
    const after = { start: value.end, end: list.entries[at + 1]?.start ?? entryTail(map.document, entry) };
    const comments = commentsIn(map, after).join(dash);
    return `${dash}- ${text.slice(startOf(value), value.end)}${comments && ` ${comments}`}`;
  });
  const opening = commentsIn(map, { start: entry.start, end: list.entries[0]?.start ?? list.end });
  const written = opening.map((comment) => dash + comment).join('') + lines.join('') + newLine(map, entry.start, 0);
  const span = { start: skipSpaceBack(text, list.start), end: entryTail(map.document, entry) };
  map.move(() => undefined, [{ ...span, text: written }]);
}

/** A paragraph that goes takes one of its two blank lines along. */
function cutLines(text: string, { start, end }: Span): Splice {
  const above = lineStart(text, Math.max(start - 1, 0));
  const standsAlone = start > 0 && isBlankFrom(text, above) && (end === text.length || isBlankFrom(text, end));
  return cut(standsAlone ? above : start, end);
}

function movedLines(map: Rearrangement, from: Entry, into: Entry, side: Side): Splice[] | undefined {
  const { text, document } = map;
  if (!isBlockList(from.value) || !isBlockList(into.value) || !startsLine(text, from.start)) return undefined;
  const column = columnIn(map, into.value);
  const keyLine = { start: lineStart(text, from.start), end: nextLine(text, from.start) };
  const end = listEnd(map, from);
  const beside = commentsIn(map, keyLine).map((comment) => spaces(column) + comment);
  const items =
    joinLines(beside, text, keyLine.start) + indented(text.slice(keyLine.end, end), column - columnIn(map, from.value));
  const { entries } = map.map;
  if (side === 'last' && entries[entries.indexOf(into) + 1] === from)
    return [{ start: keyLine.start, end, text: items }];
  // Comments that open a document are about all of it.
  const opensDocument = entries[0] === from && !map.map.owner?.parent;
  const start = opensDocument ? keyLine.start : commentsAbove(document, from).start;
  const above = indented(text.slice(start, keyLine.start), column - columnIn(map, from));
  const at = side === 'first' ? nextLine(text, into.start) : listEnd(map, into);
  return [cutLines(text, { start, end }), insertion(at, above + items)];
}

function moveItems(map: Rearrangement, from: string, into: string, side: Side): void {
  const change = (data: DataMap): void => {
    const [moved, kept] = [itemsOf(data[from]), itemsOf(data[into])];
    data[into] = side === 'first' ? [...moved, ...kept] : [...kept, ...moved];
    delete data[from];
  };
  const [source, target] = [map.entry(from), map.entry(into)];
  map.move(change, source && target && movedLines(map, source, target, side));
}

/** Whether the items can move into the other list's brackets with nothing lost. */
function canMoveIntoFlow(map: Rearrangement, from: string, into: string): boolean {
  const [source, list] = [map.entry(from), map.entry(into)?.value];
  if (!source || list?.kind !== 'seq' || !list.flow) return false;
  const hasComments = commentsIn(map, { start: source.start, end: entryTail(map.document, source) }).length > 0;
  return !hasComments && (!isBlockList(source.value) || itemsAt(source.value).every(({ kind }) => kind === 'scalar'));
}

/** Afterwards `from` is gone. Where `into` is missing, only the key changes. */
export function joinLists(map: Rearrangement, from: string, into: string, side: Side): void {
  if (!valueAt(map.map, into)) return renameKey(map, from, into);
  if (itemsAt(map.map, from).length === 0) return dropEmptyKey(map, from);
  if (itemsAt(map.map, into).length === 0) {
    dropEmptyKey(map, into);
    return renameKey(map, from, into);
  }
  if (canMoveIntoFlow(map, from, into)) return moveItems(map, from, into, side);
  openFlowList(map, from);
  openFlowList(map, into);
  const position = (key: string): number => map.map.entries.findIndex((entry) => entry === map.entry(key));
  if (side === 'last' || position(from) + 1 !== position(into)) return moveItems(map, from, into, side);
  // The items are in order already, so they stay where they are, under the first key.
  moveItems(map, into, from, 'last');
  renameKey(map, from, into);
}
