/** Brings the comments of what later files add into the merged text, as they are written. */
import { sameData } from '../yaml/data.js';
import { commentAfter, commentsAbove, commentOffset, entryTail } from '../yaml/extent.js';
import { columnOf, joinLines, lineStart, nextLine, startsLine } from '../yaml/lines.js';
import { findEntry, isMerge, itemsAt, keyText, valueAt } from '../yaml/lookup.js';
import { deref, isBlockScalar, isCollection, type Entry, type Node, type Span } from '../yaml/nodes.js';
import { Source, type Document } from '../yaml/source.js';
import { exampleEnd } from '../yaml/splice/chart-comments.js';
import { applySplices, insertion, shifted, type Splice } from '../yaml/splice/splice.js';

/** An entry as one of the files writes it. */
interface Origin {
  document: Document;
  entry: Entry;
}

/** The lines of a span, moved from the column of their entry to `column`. */
function movedLines({ document: { text }, entry }: Origin, { start, end }: Span, column: number): string[] {
  if (start >= end) return [];
  const shift = column - columnOf(text, entry.start);
  const lines = text.slice(start, end).trimEnd().split(/\r?\n/);
  return lines.map((line) => line.trim() && ' '.repeat(Math.max(0, line.search(/\S/) + shift)) + line.trimStart());
}

class CommentCarrier {
  readonly splices: Splice[] = [];
  /** An item and its first key share a line, and so a comment. */
  private readonly filledOffsets = new Set<number>();

  constructor(private readonly merged: Document) {}

  /** `first` is what the first file has here. `origins` are the other files' entries, the winning one first. */
  carryInto(node: Node, first: Node | undefined, origins: Origin[]): void {
    if (!isCollection(node) || node.flow || origins.length === 0) return;
    const firstItems = itemsAt(first);
    // Lists do not merge, so all items are from one file.
    const sources = node.kind === 'seq' ? origins.slice(0, 1) : origins;
    for (const [index, entry] of node.entries.entries()) {
      if (isMerge(entry)) continue;
      const key = keyText(entry);
      const own = key === undefined ? firstItems.find((item) => sameData(item, entry.value)) : valueAt(first, key);
      const inner = sources.flatMap(({ document, entry: outer }): Origin[] => {
        const value = deref(outer.value);
        if (value.kind !== node.kind) return [];
        const found = key === undefined ? value.entries[index] : findEntry(value, key);
        return found ? [{ document, entry: found }] : [];
      });
      if (!own) this.carryAbove(entry, inner);
      if (!own) this.carryBeside(entry, inner);
      this.carryInto(entry.value, own, inner);
      if (!own) this.carryBelow(entry, inner);
    }
  }

  private carryAbove(entry: Entry, origins: Origin[]): void {
    const { text } = this.merged;
    if (!startsLine(text, entry.start)) return;
    const present = commentsAbove(this.merged, entry);
    const linesOf = (origin: Origin): string[] =>
      movedLines(origin, commentsAbove(origin.document, origin.entry), columnOf(text, entry.start)).filter(
        // A modeline, or a heading that both files open with, is about the file.
        (line) => !line.includes('yaml-language-server:') && !this.isSharedHeading(origin, line),
      );
    const lines = origins.map(linesOf).find(({ length }) => length > 0);
    if (!lines || text.slice(present.start, present.end).includes(joinLines(lines, text, present.end))) return;
    this.insertLines(lineStart(text, entry.start), lines);
  }

  private isSharedHeading({ document, entry }: Origin, line: string): boolean {
    const { text, root } = this.merged;
    return entry.start === document.root.start && text.slice(0, root.start).split(/\r?\n/).includes(line);
  }

  private carryBeside(entry: Entry, origins: Origin[]): void {
    const { text } = this.merged;
    const commentStart = commentOffset(text, entry);
    if (commentStart === undefined || this.filledOffsets.has(commentStart) || commentAfter(text, commentStart)) return;
    for (const { document, entry: written } of origins) {
      const from = commentOffset(document.text, written);
      const comment = commentAfter(document.text, from);
      if (!comment) continue;
      this.filledOffsets.add(commentStart);
      this.splices.push(insertion(commentStart, document.text.slice(from, comment.end)));
      return;
    }
  }

  /** Deeper comments, and a commented example, below a value that has no members to carry them. */
  private carryBelow(entry: Entry, [origin]: Origin[]): void {
    const { value } = entry;
    if (!origin || isBlockScalar(value) || (isCollection(value) && !value.flow)) return;
    const { document, entry: written } = origin;
    const next = written.parent?.entries[written.parent.entries.indexOf(written) + 1];
    const tail = entryTail(document, written);
    const end = Math.min(
      exampleEnd(document, written),
      next ? Math.max(tail, commentsAbove(document, next).start) : Infinity,
    );
    const below: Span = { start: nextLine(document.text, written.end), end };
    const { text } = this.merged;
    this.insertLines(nextLine(text, entry.end), movedLines(origin, below, columnOf(text, entry.start)));
  }

  private insertLines(at: number, lines: string[]): void {
    if (lines.length > 0) this.splices.push(insertion(at, joinLines(lines, this.merged.text, at)));
  }
}

/** `text` is the merged one, and `first` the document that gave it its layout, as that was read. */
export function withAddedComments(text: string, first: Document, others: Document[]): string {
  if (others.every(({ comments }) => comments.length === 0)) return text;
  const read = (merged: string): Document => new Source(merged, { template: false }).only();
  // A splice needs the last line to be whole.
  const whole = text.endsWith('\n') ? text : text + joinLines([''], text, text.length);
  const merged = read(whole);
  const carrier = new CommentCarrier(merged);
  const origins = others.map((document) => ({ document, entry: document.holder })).reverse();
  carrier.carryInto(merged.root, first.root, origins);
  if (carrier.splices.length === 0) return text;
  const splices = carrier.splices.map((splice) => shifted(splice, merged.offset));
  const result = applySplices(
    whole,
    splices.sort((a, b) => a.start - b.start),
  );
  if (sameData(read(result).root, merged.root)) return result;
  throw first.error(
    'CHECK_FAILED',
    'the comments of the later files would change the values; print them as JSON',
    first.root,
  );
}
