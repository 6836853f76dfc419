/** Moves the items of one list into another of the same map. */
import { carryItems, opensDocument } from '../carry.js';
import type { Data, DataMap } from '../data.js';
import { commentsAbove, entryTail } from '../extent.js';
import { isBlankFrom, joinLines, lineStart, nextLine, skipSpaceBack, startsLine } from '../lines.js';
import { itemsAt, valueAt } from '../lookup.js';
import type { Entry, Span } from '../nodes.js';
import { BlockPrinter } from '../print/block.js';
import { cut, insertion, type Splice } from '../splice/splice.js';
import { dropEmptyKey, renameKey } from './keys.js';
import { columnIn, commentsIn, isBlockList, listEnd, newLine } from './pieces.js';
import type { Rearrangement } from './rearrangement.js';

export type Side = 'first' | 'last';

const itemsOf = (data: Data | undefined): Data[] => (Array.isArray(data) ? data : []);

/** The items of the list at `entry` as whole lines in `column`, with the comments in `span`. */
function linesOfItems(map: Rearrangement, entry: Entry, span: Span, column: number): string {
  const lines = new BlockPrinter(map.layout).entries(carryItems(map.document, entry, span), column);
  return joinLines(lines, map.text, entry.start);
}

/** `a: [x, y]`  ->  `a:`, and a line for each item. */
function openFlowList(map: Rearrangement, key: string): void {
  const entry = map.entry(key);
  const list = entry?.value;
  if (!entry || list?.kind !== 'seq' || !list.flow || map.map.flow) return;
  const end = entryTail(map.document, entry);
  const items = linesOfItems(map, entry, { start: entry.start, end }, columnIn(map, entry) + map.layout.listStep());
  const start = skipSpaceBack(map.text, list.start);
  map.move(() => undefined, [{ start, end, text: newLine(map, entry.start, 0) + items }]);
}

/** A paragraph that goes takes one of its two blank lines along. */
function cutLines(text: string, { start, end }: Span): Splice {
  const above = lineStart(text, Math.max(start - 1, 0));
  const standsAlone = start > 0 && isBlankFrom(text, above) && (end === text.length || isBlankFrom(text, end));
  return cut(standsAlone ? above : start, end);
}

function movedLines(map: Rearrangement, from: Entry, into: Entry, side: Side): Splice[] | undefined {
  const { text, document } = map;
  if (from.value.kind !== 'seq' || !isBlockList(into.value) || !startsLine(text, from.start)) return undefined;
  const start = opensDocument(from) ? lineStart(text, from.start) : commentsAbove(document, from).start;
  const span = { start, end: listEnd(map, from) };
  const items = linesOfItems(map, from, span, columnIn(map, into.value));
  const { entries } = map.map;
  if (side === 'last' && entries[entries.indexOf(into) + 1] === from) return [{ ...span, text: items }];
  return [cutLines(text, span), insertion(side === 'first' ? nextLine(text, into.start) : listEnd(map, into), items)];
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
