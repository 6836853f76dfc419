/** Reads and rewrites the comment beside or above an entry. */
import { commentAfter, commentsAbove, commentOffset } from './extent.js';
import { columnOf, joinLines, lineEnd, lineStart, skipSpace, startsLine } from './lines.js';
import { isFresh, type Entry } from './nodes.js';
import { commentLines } from './print/block.js';
import type { Document } from './source.js';
import { ownDescription } from './splice/own-description.js';
import type { Splice } from './splice/splice.js';

export type CommentSide = 'lineComment' | 'aboveComment';

const bare = (line: string): string => line.replace(/^\s*# ?/, '').trimEnd();

/** The entry whose line this one is on: the item, for the first key of `- a: 1`. */
export function lineOwner(document: Document, entry: Entry): Entry {
  const { parent } = entry;
  if (!parent?.owner?.parent || parent.flow) return entry;
  const outer = parent.owner;
  const sharesLine = isFresh(entry)
    ? !outer.key && parent.entries[0] === entry
    : !startsLine(document.text, entry.start);
  return sharesLine ? lineOwner(document, outer) : entry;
}

export function readComment(document: Document, entry: Entry, side: CommentSide): string | undefined {
  const pending = entry.change?.[side];
  if (pending !== undefined || isFresh(entry)) return pending ?? undefined;
  const { text } = document;
  const span = side === 'lineComment' ? commentAfter(text, commentOffset(text, entry)) : commentsAbove(document, entry);
  if (!span || span.start === span.end || document.template?.isActionLine(span.start)) return undefined;
  return (document.template?.raw ?? text).slice(span.start, span.end).trimEnd().split('\n').map(bare).join('\n');
}

export function hasRoomForComment({ text }: Document, entry: Entry, side: CommentSide): boolean {
  if (isFresh(entry)) return !entry.parent?.flow;
  if (side === 'lineComment') return commentOffset(text, entry) !== undefined;
  return entry.parent !== undefined && startsLine(text, entry.start);
}

export function spliceLineComment(document: Document, entry: Entry, comment: string | null): Splice {
  const { text } = document;
  const commentStart = commentOffset(text, entry)!;
  const end = lineEnd(text, commentStart);
  if (comment === null) return { start: commentStart, end, text: '' };
  const mark = skipSpace(text, commentStart);
  return { start: mark, end, text: `${mark === commentStart ? ' ' : ''}# ${comment}` };
}

/** Replaces the entry's own description. The other lines above it keep their bytes. */
export function spliceAboveComment(document: Document, entry: Entry, comment: string | null): Splice {
  const { text } = document;
  const lines = comment === null ? [] : commentLines(comment, columnOf(text, entry.start));
  const { start, lines: old } = ownDescription(document, entry, comment ?? '');
  const raw = document.template?.raw ?? text;
  const between = old.slice(1).map((line, index) => raw.slice(old[index]?.end, line.start));
  const written = joinLines(lines, text, lineStart(text, entry.start));
  return { start, end: old.at(-1)?.end ?? start, text: written + between.join('') };
}
