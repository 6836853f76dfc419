/** Splices that put a new value, or a new key, in the place of an old one. */
import { blockHeaderEnd, blockIndent, entryColumn, entryTail, isCompact } from '../extent.js';
import type { DetectedStyle } from '../print/detected-style.js';
import { breakNear, columnOf, indentAt, isBlankFrom, isCommentFrom, joinLines, lineEnd, lineStart } from '../lines.js';
import { nextLine, skipSpace, skipSpaceBack, startsLine } from '../lines.js';
import { isBlockScalar, isCollection, lastLeaf, NOWHERE, sourceValueOf } from '../nodes.js';
import type { Entry, Node, Scalar, Span } from '../nodes.js';
import { BlockPrinter, isPrintedAsBlock, type Ending } from '../print/block.js';
import { printFlow, printInline } from '../print/flow.js';
import { bodySplices, readAlone, revisionSplices } from './revise-scalar.js';
import type { Document } from '../source.js';
import { applySplices, cut, insertion, type Splice } from './splice.js';

export interface SpliceContext {
  document: Document;
  detectedStyle: DetectedStyle;
  splices: Splice[];
  /** From where the lines of each removed entry start to where they end. */
  removedLines: ReadonlyMap<number, number>;
}

/** What the lines from `at` on demand of a block scalar that would end just before them. */
export function endingBefore({ document: { text }, removedLines }: SpliceContext, at: number, node: Node): Ending {
  const ending: Ending = { node: lastLeaf(node), minIndent: 0, blankLineFollows: false };
  if (ending.node.kind !== 'scalar' || ending.node.style === 'plain') return ending;
  for (; removedLines.has(at) || isBlankFrom(text, at); at = removedLines.get(at) ?? nextLine(text, at)) {
    if (removedLines.has(at)) continue;
    ending.blankLineFollows = true;
    ending.minIndent = Math.max(ending.minIndent, lineEnd(text, at) - at);
  }
  if (isCommentFrom(text, at)) ending.minIndent = Math.max(ending.minIndent, skipSpace(text, at) - at + 1);
  return ending;
}

/** Cuts the old node's tag if the new one does not have it. Returns where what stays before the value ends. */
function spliceTag({ document: { text }, splices }: SpliceContext, old: Node, fresh: Node): number | undefined {
  const { props } = old;
  if (!props?.tagSpan || fresh.props?.tag !== undefined) return props?.end;
  const { start, end } = props.tagSpan;
  const next = skipSpace(text, end);
  const leadsContent = end < props.end || (next === old.start && old.start < old.end);
  splices.push(leadsContent ? cut(start, next) : cut(skipSpaceBack(text, start), end));
  return props.anchor || !leadsContent ? props.end : undefined;
}

export function spliceKey(context: SpliceContext, entry: Entry, old: Node): void {
  spliceTag(context, old, entry.key!);
  const inFlow = entry.parent!.flow;
  const key = printInline(entry.key as Scalar, inFlow, context.detectedStyle.dialect === 'json' ? 'double' : 'auto');
  context.splices.push({ start: old.start, end: old.end, text: key });
}

function spliceInFlow(context: SpliceContext, entry: Entry, old: Node): void {
  const { text } = context.document;
  const style = context.detectedStyle.flowStyle(entry.parent);
  spliceTag(context, old, entry.value);
  let before = '';
  if (old.start === old.end && entry.parent) before = entry.key && entry.indicator === NOWHERE ? ': ' : ' ';
  const after = old.start === old.end && !entry.parent ? breakNear(text, old.start) : '';
  const indent = style.step === undefined ? '' : indentAt(text, old.start);
  context.splices.push({
    start: old.start,
    end: old.end,
    text: before + printFlow(entry.value, style, indent) + after,
  });
}

/** Where the new value's first line goes (`slot`), and the lines below it that the old value takes up (`body`). */
function placesOf(document: Document, entry: Entry, old: Node, headEnd: number): { slot: Span; body?: Span } {
  const { text, template } = document;
  // The actions that wrote the old value, or parts of it, go with it.
  const isProduced =
    old.start === old.end
      ? template?.producersOf(entry).length
      : isCollection(old) && !old.flow && !isCompact(text, old);
  if (template && entry.parent && isProduced) {
    const end = template.isActionLine(lineEnd(text, headEnd) - 1) ? lineEnd(text, headEnd) : headEnd;
    return { slot: { start: headEnd, end }, body: { start: nextLine(text, headEnd), end: entryTail(document, entry) } };
  }
  if (isBlockScalar(old)) {
    const slot = { start: old.start, end: blockHeaderEnd(text, old) };
    return { slot, body: { start: nextLine(text, old.start), end: nextLine(text, old.end) } };
  }
  if (!isCollection(old) || old.flow) return { slot: old };
  const end = entry.parent ? entryTail(document, entry) : nextLine(text, old.end);
  if (isCompact(text, old) || !entry.parent) return { slot: { start: old.start, end: lineEnd(text, end - 1) } };
  return { slot: { start: headEnd, end: headEnd }, body: { start: lineStart(text, old.start), end } };
}

/** For an entry that has no place for a value yet: an empty document, or `? key` with no `:`. */
function spliceNewLines(context: SpliceContext, entry: Entry): void {
  const { document, detectedStyle, splices } = context;
  const { text } = document;
  const at = entry.parent ? nextLine(text, entry.end) : entry.end;
  const column = entryColumn(text, entry);
  const printer = new BlockPrinter(detectedStyle.near(entry.parent), endingBefore(context, at, entry.value));
  const { head, body } = printer.value(entry.value, column, false);
  const opening = entry.parent ? `${' '.repeat(column)}:${head && ` ${head}`}` : head;
  splices.push(insertion(at, joinLines(opening ? [opening].concat(body) : body, text, at)));
}

function spliceInBlock(context: SpliceContext, entry: Entry, old: Node, fresh: Node): void {
  const { document, detectedStyle, splices } = context;
  const { text } = document;
  const isEmpty = old.start === old.end;
  if (isEmpty && !old.props && entry.indicator === NOWHERE) return spliceNewLines(context, entry);

  if (document.template?.joined.has(entry) && isPrintedAsBlock(fresh)) {
    const { at, column } = document.template.placeUnder(entry)!;
    const lines = new BlockPrinter(detectedStyle.near(entry.parent)).entries(fresh.entries, column!);
    return void splices.push(insertion(at, joinLines(lines, text, at)));
  }
  const propsEnd = spliceTag(context, old, fresh);
  const column = entryColumn(text, entry);
  const { slot, body: oldBody } = placesOf(document, entry, old, propsEnd ?? entry.indicator + 1);
  const below = nextLine(text, slot.end);
  const keepsLinesBetween = oldBody !== undefined && oldBody.start > below;
  const ending = endingBefore(context, keepsLinesBetween ? below : (oldBody?.end ?? below), fresh);
  if (isBlockScalar(old) && fresh.kind === 'scalar') {
    ending.indent = blockIndent(text, old, column);
    ending.statesIndent = /[1-9]/.test(text.slice(slot.start, slot.end));
  }
  const afterDash = entry.parent?.kind === 'seq';
  const printer = new BlockPrinter(detectedStyle.near(isCollection(old) && !old.flow ? old : entry.parent), ending);
  const isSlotEmpty = slot.start === slot.end;
  let head: string;
  let body: string[];
  let slotStart = slot.start;

  if (!isPrintedAsBlock(fresh)) {
    ({ head, body } = printer.value(fresh, column, afterDash));
    if (isSlotEmpty || slot.start === entry.indicator + 1) head = ` ${head}`;
  } else if (oldBody && isCollection(old) && (old.kind === fresh.kind || columnOf(text, old.start) > column)) {
    head = '';
    body = printer.entries(fresh.entries, columnOf(text, old.start));
  } else if (!isSlotEmpty && (startsLine(text, slot.start) || (afterDash && !old.props))) {
    const lines = printer.entries(fresh.entries, columnOf(text, slot.start));
    [head, body] = [lines[0]!.trimStart(), lines.slice(1)];
  } else {
    ({ head, body } = printer.value(fresh, column, afterDash));
    if (afterDash && !old.props && !oldBody) head = body.shift()!.slice(column + 1);
    else slotStart = skipSpaceBack(text, slot.start);
  }

  splices.push({ start: slotStart, end: slot.end, text: head });
  const kept =
    ending.indent !== undefined &&
    body.length > 0 &&
    bodySplices(text, oldBody!.start, oldBody!.end, body, ending.indent);
  if (kept) return kept.forEach((splice) => splices.push(splice));
  // A block scalar's text has to follow its header at once; a collection goes where the old one was.
  const at = oldBody && isPrintedAsBlock(fresh) ? oldBody.start : below;
  if (body.length > 0) splices.push(insertion(at, joinLines(body, text, at)));
  if (oldBody) splices.push(cut(oldBody.start, oldBody.end));
}

/** Returns false if the scalar has to be printed anew. A literal block keeps its lines anyway. */
function spliceRevision({ document, splices }: SpliceContext, old: Node, fresh: Node): boolean {
  if (old.kind !== 'scalar' || fresh.kind !== 'scalar' || !fresh.isRevision || document.template) return false;
  if (old.style === 'literal' || old.style === 'plain') return false;
  const revision = revisionSplices(document.text, old, fresh.text);
  if (!revision) return false;
  // A change next to a fold can alter how that is read, so the scalar is tried alone first.
  const spelled = applySplices(document.text, revision, old.start, old.end);
  if (readAlone(spelled) !== fresh.text) return false;
  for (const splice of revision) splices.push(splice);
  return true;
}

/** `fresh` differs from the entry's value only where a collection is printed anew in another style. */
export function spliceValue(context: SpliceContext, entry: Entry, fresh: Node = entry.value): void {
  const old = sourceValueOf(entry);
  if (spliceRevision(context, old, fresh)) return;
  const inFlow = entry.parent ? entry.parent.flow : context.detectedStyle.dialect !== 'yaml';
  if (inFlow) spliceInFlow(context, entry, old);
  else spliceInBlock(context, entry, old, fresh);
}
