/** Splices that add members to a flow collection and remove members from it. */
import { spliceAboveComment } from '../comments.js';
import { commentAfter, commentsAbove, hasComments } from '../extent.js';
import { breakNear, endsLine, indentAt, lineEnd, nextLine, skipSpace, skipSpaceBack, startsLine } from '../lines.js';
import { isFresh, NOWHERE, sourceEntriesOf, type Collection, type Entry, type Span } from '../nodes.js';
import { printFlow, printFlowEntry } from '../print/flow.js';
import type { Document } from '../source.js';
import { cut, insertion } from './splice.js';
import { spliceValue, type SpliceContext } from './value.js';

/** Past an entry and, if that follows on the same line, its comma. */
function endWithComma(text: string, entry: Entry): number {
  return entry.comma !== NOWHERE && skipSpace(text, entry.end) === entry.comma ? entry.comma + 1 : entry.end;
}

/** The lines of an entry that has them to itself. */
function ownLines(document: Document, entry: Entry): Span | undefined {
  const { text } = document;
  const end = endWithComma(text, entry);
  if (!startsLine(text, entry.start) || !endsLine(text, end) || isBraceless(entry.parent!)) return undefined;
  const above = commentsAbove(document, entry);
  return { start: entry.change?.removed === 'with-comments' ? above.start : above.end, end: nextLine(text, end) };
}

/** `atEnd`: no member stays after this one, so the space before it goes, not the space after. */
function cutEntry({ document, splices }: SpliceContext, entry: Entry, atEnd: boolean): void {
  const { text } = document;
  const lines = ownLines(document, entry);
  const end = endWithComma(text, entry);
  // A comma on a later line is cut by itself.
  if (entry.comma >= end) splices.push(cut(entry.comma, entry.comma + 1));
  //   [             [
  //     a, # x  ->    b
  //     b           ]
  //   ]
  if (lines) {
    splices.push(cut(lines.start, lines.end));
    return;
  }
  //   [a, b]  ->  [b]
  if (!atEnd && !endsLine(text, end)) {
    splices.push(cut(entry.start, skipSpace(text, end)));
    return;
  }
  // The space before the member goes. If it starts its line, the closer joins the last line that stays, unless that
  // ends in a comment.
  //   [a,  ->  [a]
  //    b]
  let start = skipSpaceBack(text, entry.start);
  for (let at = splices.length - 1; text[start - 1] === '\n' && splices[at]?.end === start; at--) {
    start = splices[at]!.start;
  }
  if (text[start - 1] === '\n') {
    const before = { start: text.lastIndexOf('\n', start - 2) + 1, end: start };
    start = hasComments(document, before) ? entry.start : lineEnd(text, start - 1);
  }
  splices.push(cut(start, end));
}

/** New members, laid out like the member `beside` them: on lines of their own, or on one line. */
function printBeside(
  context: SpliceContext,
  collection: Collection,
  entries: Entry[],
  beside: Entry,
): { members: string; separator: string } {
  const { text } = context.document;
  const style = context.detectedStyle.flowStyle(collection);
  const onOwnLine = startsLine(text, beside.start);
  const indent = onOwnLine || style.step !== undefined ? indentAt(text, beside.start) : '';
  const separator = onOwnLine ? `,${breakNear(text, beside.start)}${indent}` : style.comma;
  return { members: entries.map((entry) => printFlowEntry(entry, style, indent)).join(separator), separator };
}

/**
 * Inserts the new members that come before an old member. Returns the last old member that stays, and the new members
 * after it.      [a, b]  ->  [a, new, b]
 */
function insertBeforeSurvivors(context: SpliceContext, collection: Collection): { survivor?: Entry; added: Entry[] } {
  let added: Entry[] = [];
  let survivor: Entry | undefined;
  for (const entry of collection.entries) {
    if (isFresh(entry)) {
      added.push(entry);
      continue;
    }
    if (added.length > 0) {
      const { members, separator } = printBeside(context, collection, added, entry);
      context.splices.push(insertion(entry.start, members + separator));
      added = [];
    }
    survivor = entry;
  }
  return { survivor, added };
}

/**
 * When no old member stays, the new ones are written over the last, which keeps the layout. Its comment goes.
 *
 *     [ a, b ]  ->  [ new ]
 */
function overwriteLast(context: SpliceContext, collection: Collection, last: Entry, added: Entry[]): void {
  const { document, splices } = context;
  const { text } = document;
  splices.push({ start: last.start, end: last.end, text: printBeside(context, collection, added, last).members });
  const end = endWithComma(text, last);
  if (ownLines(document, last) && commentAfter(text, end)) splices.push(cut(end, lineEnd(text, end)));
}

/** Appends `added` after `survivor`, and leaves a trailing comma only if the `last` old member had one. */
function spliceEnd(context: SpliceContext, collection: Collection, last: Entry, survivor: Entry, added: Entry[]): void {
  const { document, splices } = context;
  const { text } = document;
  const trailingComma = last.comma !== NOWHERE;
  const lines = added.length > 0 ? ownLines(document, last) : undefined;
  // New lines go below the last, so that it keeps its comment.
  //   a # note  ->  a, # note
  //                 new
  if (lines) {
    if (survivor.comma === NOWHERE) splices.push(insertion(survivor.end, ','));
    const { members } = printBeside(context, collection, added, last);
    const line = indentAt(text, last.start) + members + (trailingComma ? ',' : '');
    splices.push(insertion(lines.end, line + breakNear(text, lines.end)));
    return;
  }
  //   [a]  ->  [a, new]
  if (added.length > 0) {
    const { members, separator } = printBeside(context, collection, added, survivor);
    splices.push(insertion(survivor.end, separator + members));
  }
  //   [a, b]  ->  [a]
  if (!trailingComma && survivor.comma !== NOWHERE) splices.push(cut(survivor.comma, survivor.comma + 1));
}

function spliceMembers(context: SpliceContext, collection: Collection): void {
  const source = sourceEntriesOf(collection);
  const last = source.at(-1)!;
  const { survivor, added } = insertBeforeSurvivors(context, collection);
  const overwritesLast = !survivor && added.length > 0;
  for (const entry of source) {
    if (!entry.change?.removed || (overwritesLast && entry === last)) continue;
    cutEntry(context, entry, !overwritesLast && entry.start > (survivor?.start ?? 0));
  }
  if (overwritesLast) overwriteLast(context, collection, last, added);
  if (survivor) spliceEnd(context, collection, last, survivor, added);
}

/** Fills `{}` or `[]`. */
function spliceFirstMembers(context: SpliceContext, collection: Collection): void {
  const { document, detectedStyle, splices } = context;
  const { text } = document;
  const owner = collection.owner!;
  const style = detectedStyle.flowStyle(collection);
  if (hasComments(document, collection)) {
    //   a: [ # note  ->  a: [new # note
    //   ]                ]
    const members = collection.entries.map((entry) => printFlowEntry(entry, { ...style, step: undefined }, ''));
    splices.push(insertion(collection.start + 1, members.join(style.comma)));
  } else if (owner.parent?.flow || detectedStyle.dialect !== 'yaml') {
    //   {a: []}  ->  {a: [new]}
    const indent = style.step === undefined ? '' : indentAt(text, collection.start);
    splices.push({ start: collection.start, end: collection.end, text: printFlow(collection, style, indent) });
  } else {
    // Block style has no empty collection, so `[]` does not mean that the author wants flow style.
    //   a: []  ->  a:
    //                - new
    spliceValue(context, owner, { ...collection, flow: false });
  }
}

/** Whether every comment inside a collection is on the lines of one of its members. */
function holdsOnlyMembers(document: Document, collection: Collection): boolean {
  let at = collection.start;
  for (const entry of sourceEntriesOf(collection)) {
    const { start, end } = ownLines(document, entry) ?? entry;
    if (hasComments(document, { start: at, end: start })) return false;
    at = end;
  }
  return !hasComments(document, { start: at, end: collection.end });
}

/** Whether this is the map in `[a: 1]`. */
export function isBraceless(collection: Collection): boolean {
  return collection.flow && sourceEntriesOf(collection)[0]?.start === collection.start;
}

export function spliceFlowEntries(context: SpliceContext, collection: Collection): void {
  const { document, splices } = context;
  const { start, end, entries, sourceEntries } = collection;
  if (sourceEntries?.length === 0) {
    if (entries.length > 0) spliceFirstMembers(context, collection);
  } else if (sourceEntries && entries.length === 0 && holdsOnlyMembers(document, collection)) {
    splices.push({ start, end, text: collection.kind === 'map' ? '{}' : '[]' });
  } else if (sourceEntries) {
    spliceMembers(context, collection);
    if (isBraceless(collection)) splices.push(insertion(end, '}'));
  }
  for (const entry of entries) {
    const comment = entry.change?.aboveComment;
    if (comment !== undefined && !isFresh(entry)) splices.push(spliceAboveComment(document, entry, comment));
  }
}
