/** The lines and comments of an entry, as pieces to move. */
import { commentAt, commentsWithin } from '../carry.js';
import { entryTail } from '../extent.js';
import { breakNear, columnOf, isCommentFrom, lineEnd, nextLine, skipSpace } from '../lines.js';
import type { Collection, Entry, Node, Span } from '../nodes.js';
import type { Rearrangement } from './rearrangement.js';

export const spaces = (count: number): string => ' '.repeat(count);

/** Where a node starts, with its anchor or tag. */
export const startOf = (node: Node): number => node.props?.start ?? node.start;

export function isBlockList(node: Node | undefined): node is Collection {
  return node?.kind === 'seq' && !node.flow;
}

/** A line break, and the way to `column`. */
export function newLine({ text }: Rearrangement, at: number, column: number): string {
  return breakNear(text, at) + spaces(column);
}

/** Whole lines, moved to the right or left. Empty lines stay empty. */
export function indented(lines: string, columns: number): string {
  if (columns >= 0) return lines.replace(/^(?=[^\r\n])/gm, spaces(columns));
  return lines.replace(new RegExp(`^ {1,${-columns}}`, 'gm'), '');
}

export function commentsIn({ document }: Rearrangement, span: Span): string[] {
  return commentsWithin(document, span).map((at) => commentAt(document, at));
}

/** Past the lines of a list, with the items that are commented out below its last. */
export function listEnd({ document, text }: Rearrangement, entry: Entry): number {
  let end = entryTail(document, entry);
  while (isCommentFrom(text, end) && /^#+\s*- /.test(text.slice(skipSpace(text, end), lineEnd(text, end)))) {
    end = nextLine(text, end);
  }
  return end;
}

export function columnIn({ text }: Rearrangement, { start }: Span): number {
  return columnOf(text, start);
}
