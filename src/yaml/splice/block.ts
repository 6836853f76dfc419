/** Splices that add entries to a block collection and remove entries from it. */
import { spliceAboveComment } from '../comments.js';
import { blockHeaderEnd, blockIndent, commentsAbove, entryColumn, entryTail, isCompact } from '../extent.js';
import {
  columnOf,
  isBlankFrom,
  joinLines,
  lineEnd,
  lineStart,
  nextLine,
  skipBlankLines,
  skipSpace,
  startsLine,
} from '../lines.js';
import { keyText } from '../lookup.js';
import {
  isBlockScalar,
  isFresh,
  lastLeaf,
  sourceEntriesOf,
  type Collection,
  type Entry,
  type Node,
  type Span,
} from '../nodes.js';
import { BlockPrinter } from '../print/block.js';
import type { Document } from '../source.js';
import { descriptionStart, exampleEnd } from './chart-comments.js';
import { cut, insertion, type Splice } from './splice.js';
import { endingBefore, type SpliceContext } from './value.js';

/** Entries that are removed together, with no line between them. */
interface Run extends Span {
  first: Entry;
  /** The last entry before them that stays. */
  survivor: Entry | undefined;
}

function removedRuns({ document }: SpliceContext, collection: Collection): Run[] {
  const runs: Run[] = [];
  let survivor: Entry | undefined;
  for (const entry of sourceEntriesOf(collection)) {
    const removed = entry.change?.removed;
    if (!removed) {
      survivor = entry;
      continue;
    }
    const start =
      removed === 'with-comments' ? commentsAbove(document, entry).start : descriptionStart(document, entry);
    const end = entryTail(document, entry);
    const last = runs.at(-1);
    if (last && last.end >= start) last.end = end;
    else runs.push({ start, end, first: entry, survivor });
  }
  return runs;
}

/** Past the blank lines at `at` that the block scalar above would take for its text. */
function pastLinesThatJoin(text: string, at: number, scalar: Node): number {
  const end = skipBlankLines(text, at);
  if (text.slice(scalar.start, blockHeaderEnd(text, scalar)).includes('+')) return end;
  const indent = blockIndent(text, scalar, entryColumn(text, scalar.owner!)) ?? 0;
  let past = at;
  for (let line = at; line < end; line = nextLine(text, line)) {
    const blank = text.slice(line, lineEnd(text, line));
    if (blank.length > indent || blank.includes('\t')) past = nextLine(text, line);
  }
  return past;
}

/**
 * A run with a blank line on both sides is a paragraph. It takes the comments above it and one blank line with it.
 *
 *     a: 1         a: 1
 *
 *     # on b  ->   c: 3
 *     b: 2
 *
 *     c: 3
 */
function cutRun({ document }: SpliceContext, run: Run): Splice {
  const { text } = document;
  let { start, end } = run;
  const above = commentsAbove(document, run.first).start;
  const lineBefore = lineStart(text, Math.max(above - 1, 0));
  const standsAlone = above > 0 && isBlankFrom(text, lineBefore) && isBlankFrom(text, end);
  if (standsAlone && startsLine(text, run.first.start)) {
    start = above;
    // The blank line before may be the end of a `|+` scalar; then the blank line after goes.
    if (run.survivor && run.survivor.end >= lineBefore) end = nextLine(text, end);
    else start = lineBefore;
  }
  return cut(start, end);
}

/**
 * One cut for each run. A cut that would leave a block scalar above blank lines that it takes for text is widened.
 *
 *     a: |+         a: |+
 *       text   ->     text
 *     b: 2          c: 3
 *
 *     c: 3
 */
function removals(context: SpliceContext, collection: Collection): Splice[] {
  const { document } = context;
  const { text } = document;
  const cuts: Splice[] = [];
  let exposedTo = 0;
  for (const run of removedRuns(context, collection)) {
    const splice = cutRun(context, run);
    cuts.push(splice);
    if (!run.survivor) continue;
    const leaf = lastLeaf(run.survivor.value);
    if (isFresh(leaf) || !isBlockScalar(leaf)) continue;
    const nextContent = skipBlankLines(text, Math.max(exposedTo, entryTail(document, run.survivor)));
    if (nextContent < splice.start) continue;
    exposedTo = pastLinesThatJoin(text, splice.end, leaf);
    splice.end = exposedTo;
  }
  return cuts;
}

/** Where new entries go after `previous` or, with none, before all the others. */
function offsetAfter(document: Document, collection: Collection, previous: Entry | undefined): number {
  const inTemplate = document.template?.placeIn(collection, previous);
  if (inTemplate !== undefined) return inTemplate;
  if (previous) {
    const isLastKey = previous.key && previous === sourceEntriesOf(collection).at(-1) && !previous.change?.removed;
    return isLastKey && !document.template ? exampleEnd(document, previous) : entryTail(document, previous);
  }
  const above = commentsAbove(document, sourceEntriesOf(collection)[0]!);
  // Comments that open a document are about all of it.
  return collection.owner!.parent ? above.start : above.end;
}

/** A licence, or a line for a tool. */
const HEADER = /^#!|copyright|licen[cs]e|spdx|yaml-language-server|yamllint|kyedit:|do not edit/im;

/** Where new entries go that belong with `next`: above its comments, unless those are about the whole document. */
function offsetBefore(document: Document, next: Entry): number {
  const { text } = document;
  const above = commentsAbove(document, next);
  const { owner } = next.parent!;
  const opensDocument = !owner!.parent && next === sourceEntriesOf(next.parent!)[0];
  const isHeader = /^(apiVersion|kind)$/.test(keyText(next) ?? '') || HEADER.test(text.slice(above.start, above.end));
  return opensDocument && isHeader ? above.end : above.start;
}

/** New entries go after the entry that precedes them; new last entries go after all the old text. */
function insertions(context: SpliceContext, collection: Collection): Splice[] {
  const { document, detectedStyle } = context;
  const { text } = document;
  const source = sourceEntriesOf(collection);
  const column = columnOf(text, collection.start);
  const splices: Splice[] = [];
  let group: Entry[] = [];
  let previous: Entry | undefined;
  const insertGroup = (after: Entry | undefined, next?: Entry): void => {
    if (group.length === 0) return;
    const joinsNext = next && !document.template && group.every(({ change }) => change?.joinsNext);
    const at = joinsNext ? offsetBefore(document, next) : offsetAfter(document, collection, after);
    const printer = new BlockPrinter(detectedStyle.near(collection), endingBefore(context, at, group.at(-1)!.value));
    splices.push(insertion(at, joinLines(printer.entries(group, column), text, at)));
    group = [];
  };
  for (const entry of collection.entries) {
    if (isFresh(entry)) {
      group.push(entry);
      continue;
    }
    insertGroup(previous, entry);
    previous = entry;
  }
  insertGroup(source.at(-1));
  return splices;
}

/** Splices on whole lines would hit the dash of `- a: 1`. This keeps the dash, and puts the new first entry after it. */
function keepFirstLine(text: string, collection: Collection, splices: Splice[]): Splice[] {
  const line = lineStart(text, collection.start);
  const pending = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  if (pending[0]?.start !== line) return splices;
  const column = collection.start - line;
  if (pending[0].text !== '') {
    const [first, ...rest] = pending as [Splice, ...Splice[]];
    const lines = first.text.slice(column);
    // An entry is added before the first, which moves down.
    //   - a: 1  ->  - new: 0
    //                 a: 1
    if (rest[0]?.start !== line) return [insertion(collection.start, lines + ' '.repeat(column)), ...rest];
    // The first is also removed.
    //   - a: 1  ->  - new: 0
    return [{ start: collection.start, end: rest[0].end, text: lines }, ...rest.slice(1)];
  }
  // The first entry is removed. Include the cuts that follow it directly, to find what comes first now.
  let end = line;
  let taken = 0;
  for (; taken < pending.length && pending[taken]!.start <= skipBlankLines(text, end); taken++) {
    const next = pending[taken]!;
    end = Math.max(end, next.end);
    // It is new text.
    //   - a: 1  ->  - new: 0
    if (next.text !== '') {
      return [{ start: collection.start, end, text: next.text.slice(column) }, ...pending.slice(taken + 1)];
    }
  }
  // It is a line that stays, and is pulled up to the dash.
  //   - a: 1  ->  - b: 2
  //     b: 2
  return [cut(collection.start, skipSpace(text, skipBlankLines(text, end))), ...pending.slice(taken)];
}

/** Writes `{}` or `[]` for a collection that lost its last member, which would otherwise read as null. */
function emptied({ document: { text, template } }: SpliceContext, collection: Collection, cuts: Splice[]): Splice[] {
  // Actions still write members there.
  if (template?.producersIn(collection).length) return cuts;
  const owner = collection.owner!;
  const empty = collection.kind === 'map' ? '{}' : '[]';
  //   a: # note  ->  a: [] # note
  //   - x
  if (owner.parent && !isCompact(text, collection)) {
    return [insertion(collection.props?.end ?? owner.indicator + 1, ` ${empty}`), ...cuts];
  }
  const [first, ...rest] = cuts as [Splice, ...Splice[]];
  const end = lineEnd(text, first.end - 1);
  // At the root:  a: 1  ->  {}
  if (!owner.parent) return [{ start: first.start, end, text: empty }, ...rest];
  // After a dash:  - a: 1  ->  - {}
  return [{ start: collection.start, end, text: empty }, ...rest];
}

export function spliceBlockEntries(context: SpliceContext, collection: Collection): void {
  const { document } = context;
  let splices: Splice[] = [];
  if (collection.sourceEntries) {
    splices = removals(context, collection);
    if (collection.entries.length === 0) splices = emptied(context, collection, splices);
    else splices = splices.concat(insertions(context, collection));
  }
  for (const entry of collection.entries) {
    const comment = entry.change?.aboveComment;
    if (comment !== undefined && !isFresh(entry)) splices.push(spliceAboveComment(document, entry, comment));
  }
  if (collection.entries.length > 0 && splices.length > 0 && isCompact(document.text, collection)) {
    splices = keepFirstLine(document.text, collection, splices);
  }
  for (const splice of splices) context.splices.push(splice);
}
