/** Which lines and comments belong to an entry. */
import {
  columnOf,
  endsLine,
  isBlankFrom,
  isCommentFrom,
  lastAtOrBefore,
  lineEnd,
  lineStart,
  nextLine,
  skipBlankLines,
  skipSpace,
  startsLine,
} from './lines.js';
import {
  isBlockScalar,
  isCollection,
  NOWHERE,
  sourceEntriesOf,
  sourceValueOf,
  type Entry,
  type Node,
  type Span,
} from './nodes.js';
import type { Document } from './source.js';

/** Past the line that holds `end`, and past the comments below it that are indented deeper than `column`. */
export function tailEnd(text: string, end: number, column: number): number {
  let tail = nextLine(text, end);
  for (let at = tail; at < text.length; at = nextLine(text, at)) {
    if (isBlankFrom(text, at)) continue;
    if (!isCommentFrom(text, at) || skipSpace(text, at) - at <= column) break;
    tail = nextLine(text, at);
  }
  return tail;
}

/** The column of an entry's key or dash; -1 for the root. */
export function entryColumn(text: string, entry: Entry): number {
  return entry.parent ? columnOf(text, entry.start) : -1;
}

/** Where the last line of an entry ends, with the deeper comments that trail it. */
export function entryTail({ text, template }: Document, entry: Entry): number {
  return template?.tailOf(entry) ?? tailEnd(text, entry.end, columnOf(text, entry.start));
}

function isComment(document: Document, at: number): boolean {
  return document.comments[lastAtOrBefore(document.comments, at)] === at;
}

export function hasComments(document: Document, { start, end }: Span): boolean {
  return (document.comments[lastAtOrBefore(document.comments, end - 1)] ?? NOWHERE) >= start;
}

/** The whole lines of comment that stand directly above an entry, in its column. May be empty. */
export function commentsAbove(document: Document, entry: Entry): Span {
  const { text } = document;
  const end = lineStart(text, entry.start);
  let start = end;
  while (start > 0 && startsLine(text, entry.start)) {
    const previous = lineStart(text, start - 1);
    const mark = skipSpace(text, previous);
    if (mark - previous !== entry.start - end || !isComment(document, mark)) break;
    start = previous;
  }
  return { start, end };
}

export function blockHeaderEnd(text: string, scalar: Node): number {
  return scalar.start + /^[|>][-+0-9]*/.exec(text.slice(scalar.start, scalar.start + 3))![0].length;
}

/** Whether a block collection starts on the line of its parent's indicator, as in `- a: 1`. */
export function isCompact(text: string, node: Node): boolean {
  return isCollection(node) && !node.flow && !startsLine(text, node.start);
}

/** Where an entry's line comment goes, or undefined if other members share that line. */
export function commentOffset(text: string, entry: Entry): number | undefined {
  const value = sourceValueOf(entry);
  let commentStart = entry.comma === NOWHERE || endsLine(text, value.end) ? value.end : entry.comma + 1;
  if (isBlockScalar(value)) commentStart = blockHeaderEnd(text, value);
  else if (isCollection(value) && !value.flow) {
    if (isCompact(text, value) || !entry.parent) return commentOffset(text, sourceEntriesOf(value)[0]!);
    commentStart = value.props?.end ?? entry.indicator + 1;
  }
  return endsLine(text, commentStart) ? commentStart : undefined;
}

/** From the `#` after `commentStart` to the end of that line. */
export function commentAfter(text: string, commentStart: number | undefined): Span | undefined {
  if (commentStart === undefined || !isCommentFrom(text, commentStart)) return undefined;
  return { start: skipSpace(text, commentStart), end: lineEnd(text, commentStart) };
}

/** The column of the text of a block scalar whose entry is in `column`. */
export function blockIndent(text: string, scalar: Node, column: number): number | undefined {
  const digit = /[1-9]/.exec(text.slice(scalar.start, blockHeaderEnd(text, scalar)));
  if (digit) return Math.max(column, 0) + Number(digit[0]);
  const first = skipBlankLines(text, nextLine(text, scalar.start));
  return first < scalar.end ? /^ */.exec(text.slice(first, scalar.end))![0].length : undefined;
}
