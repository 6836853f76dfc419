/** Splices that replace a value or a key. */
import { blockHeaderEnd, blockIndent, entryColumn, entryTail, isCompact } from '../extent.js';
import {
  breakNear,
  columnOf,
  indentAt,
  isBlankFrom,
  isCommentFrom,
  joinLines,
  lineEnd,
  lineStart,
  nextLine,
  skipSpace,
  skipSpaceBack,
  startsLine,
} from '../lines.js';
import {
  innerComments,
  isBlockScalar,
  isCollection,
  lastLeaf,
  NOWHERE,
  sourceValueOf,
  type Collection,
  type Entry,
  type Node,
  type Scalar,
  type Span,
} from '../nodes.js';
import { BlockPrinter, isPrintedAsBlock, type Ending, type Printed } from '../print/block.js';
import type { DetectedStyle } from '../print/detected-style.js';
import { printFlow, printInline } from '../print/flow.js';
import type { Document } from '../source.js';
import type { Template } from '../template/template.js';
import { bodySplices, readAlone, revisionSplices } from './revise-scalar.js';
import { applySplices, cut, insertion, type Splice } from './splice.js';

export interface SpliceContext {
  document: Document;
  detectedStyle: DetectedStyle;
  splices: Splice[];
  /** For each removed entry: the offset at which its lines start, and that at which they end. */
  removedLines: ReadonlyMap<number, number>;
}

/** How a block scalar at the end of `node` has to be printed so that it does not swallow the lines from `at` on. */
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

/**
 * Cuts the old node's tag if the new one does not have it. Returns the end of the anchor and tag, unless there are none
 * or the cut reaches the value.
 *
 *     a: &x !!str 1  ->  a: &x 2
 */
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

/** The text that an old value takes up. */
interface ValueSpans {
  /** What the first line of the new value replaces. It may be empty. */
  slot: Span;
  /** The whole lines below the slot. */
  body?: Span;
}

/** `headEnd` is past the `:` or `-`, and past any anchor and tag. In the drawings, «» is the slot and ‹› the body. */
function spansOf(document: Document, entry: Entry, old: Node, headEnd: number): ValueSpans {
  const { text, template } = document;
  // The actions that wrote the old value, or parts of it, go with it.
  //   a:« {{- with .b }}»
  //   ‹  {{- toYaml . | nindent 2 }}{{ end }}›
  const isActionOutput =
    old.start === old.end
      ? template?.producersOf(entry).length
      : isCollection(old) && !old.flow && !isCompact(text, old);
  if (template && entry.parent && isActionOutput) {
    const end = template.isActionLine(lineEnd(text, headEnd) - 1) ? lineEnd(text, headEnd) : headEnd;
    return { slot: { start: headEnd, end }, body: { start: nextLine(text, headEnd), end: entryTail(document, entry) } };
  }
  //   a: «|-» # stays
  //   ‹  text›
  if (isBlockScalar(old)) {
    const slot = { start: old.start, end: blockHeaderEnd(text, old) };
    return { slot, body: { start: nextLine(text, old.start), end: nextLine(text, old.end) } };
  }
  //   a: «[1, 2]» # stays
  if (!isCollection(old) || old.flow) return { slot: old };
  const end = entry.parent ? entryTail(document, entry) : nextLine(text, old.end);
  //   - «a: 1
  //     b: 2»
  if (isCompact(text, old) || !entry.parent) return { slot: { start: old.start, end: lineEnd(text, end - 1) } };
  //   a:«» # stays
  //   ‹  b: 1›
  return { slot: { start: headEnd, end: headEnd }, body: { start: lineStart(text, old.start), end } };
}

/** For an entry that has no `:` or `-` to put a value after: an empty document, or a lone `? key`. */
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

/**
 * Adds keys under an entry whose value an action writes, and keeps the action.
 *
 *     labels:                   labels:
 *     {{ .a | indent 2 }}  ->   {{ .a | indent 2 }}
 *                                 tier: web
 */
function spliceBesideActions(context: SpliceContext, template: Template, entry: Entry, fresh: Collection): void {
  const { at, column } = template.placeUnder(entry, fresh.kind)!;
  const lines = new BlockPrinter(context.detectedStyle.near(entry.parent)).entries(fresh.entries, column!);
  context.splices.push(insertion(at, joinLines(lines, context.document.text, at)));
}

/** A value that replaces another in a block collection, or at the root. */
interface Replacement extends ValueSpans {
  entry: Entry;
  old: Node;
  fresh: Node;
  /** That of the entry's key or dash. */
  column: number;
}

/**
 * A block scalar has to stop short of the lines that stay below, and keeps the indentation of the scalar that it
 * replaces.
 */
function endingOf(context: SpliceContext, { old, fresh, column, slot, body }: Replacement): Ending {
  const { text } = context.document;
  const below = nextLine(text, slot.end);
  const keepsLinesBetween = body !== undefined && body.start > below;
  const ending = endingBefore(context, keepsLinesBetween ? below : (body?.end ?? below), fresh);
  if (isBlockScalar(old) && fresh.kind === 'scalar') {
    ending.indent = blockIndent(text, old, column);
    ending.statesIndent = /[1-9]/.test(text.slice(slot.start, slot.end));
  }
  return ending;
}

/** The new value's text. Its `head` goes from `start` to the end of the slot. */
function printReplacement(
  context: SpliceContext,
  replacement: Replacement,
  ending: Ending,
): Printed & { start: number } {
  const { text } = context.document;
  const { entry, old, fresh, column, slot, body: oldBody } = replacement;
  const { start } = slot;
  const layout = context.detectedStyle.near(isCollection(old) && !old.flow ? old : entry.parent);
  const printer = new BlockPrinter(layout, ending);
  const afterDash = entry.parent?.kind === 'seq';
  const isSlotEmpty = slot.start === slot.end;

  // A scalar or flow collection starts in the slot, with a space after the indicator.
  //   a:      ->  a: 1
  //     b: 2
  if (!isPrintedAsBlock(fresh)) {
    const { head, body } = printer.value(fresh, column, afterDash);
    return { start, head: isSlotEmpty || start === entry.indicator + 1 ? ` ${head}` : head, body };
  }
  // A block collection keeps the column of the old one, unless a map would then be level with its key.
  //   a:        ->  a:
  //       b: 1          c: 2
  if (oldBody && isCollection(old) && (old.kind === fresh.kind || columnOf(text, old.start) > column)) {
    return { start, head: '', body: printer.entries(fresh.entries, columnOf(text, old.start)) };
  }
  // Comments that it carries cannot share a line with the old value's.
  const needsNewLine = isCommentFrom(text, slot.end) && innerComments(fresh).length > 0;
  // After a dash, or on a line of its own, it starts where the old value did.
  //   -   x  ->  -   a: 1
  //                  b: 2
  if (!isSlotEmpty && !needsNewLine && (startsLine(text, start) || (afterDash && !old.props))) {
    const lines = printer.entries(fresh.entries, columnOf(text, start));
    return { start, head: lines[0]!.trimStart(), body: lines.slice(1) };
  }
  const { head, body } = printer.value(fresh, column, afterDash);
  // A lone dash takes the first line.
  //   -  ->  - a: 1
  //            b: 2
  if (afterDash && !old.props && !oldBody && !needsNewLine)
    return { start, head: body[0]!.slice(column + 1), body: body.slice(1) };
  // Otherwise it starts on the next line, and the space before the old value goes.
  //   a: x # note  ->  a: # note
  //                      b: 1
  return { start: skipSpaceBack(text, start), head, body };
}

/** Writes the new value's `lines` below its first, and cuts the old value's lines. */
function spliceBody(context: SpliceContext, { fresh, slot, body }: Replacement, lines: string[], ending: Ending): void {
  const { splices } = context;
  const { text } = context.document;
  // From one block scalar to another, only the lines that differ are touched.
  if (body && ending.indent !== undefined && lines.length > 0) {
    const changedLines = bodySplices(text, body.start, body.end, lines, ending.indent);
    if (changedLines) {
      for (const splice of changedLines) splices.push(splice);
      return;
    }
  }
  // A block scalar's text has to follow its header at once; a collection goes where the old one was.
  //   a:            a: |          a:
  //     # note  ->     text   or    # note
  //     b: 1          # note        c: 2
  const at = body && isPrintedAsBlock(fresh) ? body.start : nextLine(text, slot.end);
  if (lines.length > 0) splices.push(insertion(at, joinLines(lines, text, at)));
  if (body) splices.push(cut(body.start, body.end));
}

function spliceInBlock(context: SpliceContext, entry: Entry, old: Node, fresh: Node): void {
  const { document, splices } = context;
  const { text, template } = document;
  const isEmpty = old.start === old.end;
  if (isEmpty && !old.props && entry.indicator === NOWHERE) return spliceNewLines(context, entry);
  if (template?.joined.has(entry) && isPrintedAsBlock(fresh))
    return spliceBesideActions(context, template, entry, fresh);

  const headEnd = spliceTag(context, old, fresh) ?? entry.indicator + 1;
  const { slot, body } = spansOf(document, entry, old, headEnd);
  const replacement: Replacement = { entry, old, fresh, column: entryColumn(text, entry), slot, body };
  const ending = endingOf(context, replacement);
  const printed = printReplacement(context, replacement, ending);
  // A comment may touch a quote, but would become part of a plain value:  a: "b"#c  ->  a: 7 #c
  const gap = text[slot.end] === '#' ? ' ' : '';
  splices.push({ start: printed.start, end: slot.end, text: printed.head + gap });
  spliceBody(context, replacement, printed.body, ending);
}

function mayRevise({ text, template }: Document, old: Scalar, fresh: Scalar): boolean {
  if (template || old.style === 'literal') return isBlockScalar(old) && fresh.style === old.style;
  if (old.style !== 'plain') return true;
  // On one line there is nothing to keep. On several, the folds stay for as long as the text needs no quotes.
  return lineEnd(text, old.start) < old.end && printInline(fresh, old.owner?.parent?.flow ?? false) === fresh.text;
}

/** Changes only the words that differ in a scalar. Returns false if it has to be printed anew. */
function spliceRevision({ document, splices }: SpliceContext, old: Node, fresh: Node): boolean {
  if (old.kind !== 'scalar' || fresh.kind !== 'scalar' || !fresh.isRevision || !mayRevise(document, old, fresh))
    return false;
  const revision = revisionSplices(document.template?.raw ?? document.text, old, fresh.text);
  if (!revision) return false;
  // A change next to a fold can alter how that is read, so the scalar is tried alone first.
  const spelled = applySplices(document.text, revision, old.start, old.end);
  // A scalar with actions cannot be read alone, and is checked when the document is read back.
  if (!document.template && readAlone(spelled) !== fresh.text) return false;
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
