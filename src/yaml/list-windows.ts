/**
 * Lets a long List be edited item by item, as a stream is. A window is a small document with the List's own head and
 * tail around one item, so each edit is read back and checked there, and its tree is then dropped.
 */
import { Draft } from './draft.js';
import { commentsAbove, hasComments } from './extent.js';
import { lastAtOrBefore, lineStart, startsLine } from './lines.js';
import { isCollection, type Collection, type Entry, type Span } from './nodes.js';
import { DetectedStyle } from './print/detected-style.js';
import { Document } from './source.js';
import { composed } from './splice/compose.js';
import { applySplices, shifted, type Splice } from './splice/splice.js';
import { readBack, refusal } from './splice/write-checked.js';

/** What a window knows of the List that it shows a part of. */
export interface Window {
  /** As it is written, with no line break added. */
  text: string;
  /** What turns an offset in its items into one in the source. */
  offset: number;
  /** The position of its first item in the List. */
  firstItem: number;
  /** The whole List, with its items and style, for what its own items do not show. */
  list: Document;
  items: Collection;
  style: DetectedStyle;
}

/** The positions of the items from `first` up to `past`. */
export interface ItemRange {
  first: number;
  past: number;
}

/** The splices of a document on its source, and the document as it was read back with them. */
export interface Finished {
  splices: Splice[];
  result: Document;
}

/** Every window repeats what is around the items. */
const LONGEST_FRAME = 2 ** 14;

/** What the items leave of a List's text: all before `start`, and all from `end`. */
function spanOfItems(document: Document, items: Collection): Span | undefined {
  const { text, root } = document;
  const [first] = items.entries;
  const last = items.entries.at(-1);
  if (!first || !last || !items.owner || items.owner.parent !== root || root.kind !== 'map') return undefined;
  // Between brackets, a comment beside an item is beyond the comma.
  if (items.flow) return hasComments(document, items) ? undefined : { start: first.start, end: last.end };
  if (!startsLine(text, first.start)) return undefined;
  const next = root.entries[root.entries.indexOf(items.owner) + 1];
  return { start: commentsAbove(document, first).start, end: next ? lineStart(text, next.start) : text.length };
}

export const withoutPadding = ({ text, padding }: Document): string => text.slice(0, text.length - padding.length);

export class ListWindows {
  private readonly style: DetectedStyle;
  private readonly splices: Splice[] = [];
  /** Where each item has to start and end in the result, for the items so far. */
  private readonly expected: number[] = [];
  /** The positions of the items that are to be removed. */
  private readonly leaving = new Set<number>();
  private growth = 0;
  private addedComments = 0;

  private constructor(
    private readonly document: Document,
    private readonly items: Collection,
    private readonly inside: Span,
  ) {
    this.style = new DetectedStyle(document);
  }

  /** Undefined if an item could mean something else in a window. */
  static of(document: Document, items: Collection): ListWindows | undefined {
    const inside = document.template || document.kubernetesFault ? undefined : spanOfItems(document, items);
    if (!inside || inside.start + document.text.length - inside.end > LONGEST_FRAME) return undefined;
    const isInside = ({ start }: Span): boolean => start >= inside.start && start < inside.end;
    const isSelfContained = document.anchors.every(
      ({ node, aliases }) => isInside(node.props ?? node) && aliases.every(isInside),
    );
    return isSelfContained ? new ListWindows(document, items, inside) : undefined;
  }

  /** Each item alone, except that the items from an anchor to its last alias go together. */
  *ranges(): Generator<ItemRange> {
    const { entries } = this.items;
    const starts = this.document.anchors.length > 0 ? entries.map(({ start }) => start) : [];
    const tiedTo = new Map<number, number>();
    for (const { node, aliases } of this.document.anchors) {
      const from = lastAtOrBefore(starts, (node.props ?? node).start);
      const to = lastAtOrBefore(starts, aliases.at(-1)?.start ?? 0);
      tiedTo.set(from, Math.max(to, tiedTo.get(from) ?? 0));
    }
    for (let first = 0, past = 1; first < entries.length; first = past++) {
      for (let at = first; at < past; at++) past = Math.max(past, (tiedTo.get(at) ?? 0) + 1);
      yield { first, past };
    }
  }

  textOf({ first, past }: ItemRange): string {
    return this.document.text.slice(this.item(first).start, this.item(past - 1).end);
  }

  get isEmptied(): boolean {
    return this.leaving.size === this.items.entries.length;
  }

  /** Call in the order of the items. `edit` returns undefined if the window is unchanged or its item is removed. */
  edit(range: ItemRange, edit: (window: Document) => Finished | undefined): void {
    const { document, items, style } = this;
    const span = this.spanOf(range);
    const head = this.headBefore(range.first);
    // Only the last window may lack the final line break.
    const whole = range.past === items.entries.length ? document.written : document.text;
    const body = whole.slice(span.start, span.end);
    const tail = whole.slice(this.inside.end);
    const text = head + body + tail;
    const origin = span.start - head.length;
    const offset = document.offset + origin;
    const window = document.source.read(document.index, text, {
      text,
      offset,
      firstItem: range.first,
      list: document,
      items,
      style,
    });
    const edited = edit(window);
    if (this.itemsIn(window).length === 0) this.leaving.add(range.first);
    if (!edited) return;

    let splices = edited.splices.map((splice) => shifted(splice, -offset));
    // Stages give a splice of whole lines, which may reach into the frame without changing it.
    if (splices.some(({ start, end }) => start < head.length || end > head.length + body.length)) {
      const after = applySplices(text, splices);
      if (!after.startsWith(head) || !after.endsWith(tail) || after.length < head.length + tail.length)
        throw refusal(document, 'this would change the List around the item', span.start);
      const inner = after.slice(head.length, after.length - tail.length);
      splices = [{ start: head.length, end: head.length + body.length, text: inner }];
    }
    this.expectUnchanged(range.first);
    for (const item of this.itemsIn(edited.result)) this.expect(item, origin + this.growth);
    if (this.expected.length !== 2 * range.past) throw refusal(document, 'this would not stay one item', span.start);
    this.addedComments += edited.result.comments.length - window.comments.length;
    for (const splice of splices) {
      this.splices.push(shifted(splice, origin));
      this.growth += splice.text.length - (splice.end - splice.start);
    }
  }

  finish(): Finished | undefined {
    const edited = this.writeEdits();
    return this.leaving.size === 0 ? edited : this.removeLeaving(edited);
  }

  /** Reads the whole List back, to see that each item is the very text that was checked in its window. */
  private writeEdits(): Finished | undefined {
    const { document, splices, expected } = this;
    if (splices.length === 0) return undefined;
    this.expectUnchanged(this.items.entries.length);
    const result = readBack(document, applySplices(document.written, splices), splices);
    const found = this.itemsIn(result);
    const moved = this.items.entries.find(
      (_, at) => found[at]?.start !== expected[2 * at] || found[at]?.end !== expected[2 * at + 1],
    );
    const sizeOf = ({ root }: Document): number => (isCollection(root) ? root.entries.length : 0);
    if (moved || found.length !== this.items.entries.length || sizeOf(result) !== sizeOf(document))
      throw refusal(document, 'this value would not read back as meant', moved?.value ?? this.items);
    if (result.comments.length !== document.comments.length + this.addedComments)
      throw refusal(document, 'a comment would be lost', this.items);
    return { splices: splices.map((splice) => shifted(splice, document.offset)), result };
  }

  /** A second stage, as the lines that go with an item depend on what its neighbours have become. */
  private removeLeaving(edited: Finished | undefined): Finished | undefined {
    const { document, items, style } = this;
    const tree = edited?.result ?? document;
    const { offset } = document;
    const all = { text: withoutPadding(tree), offset, firstItem: 0, list: document, items, style };
    const draft = new Draft(new Document(tree.source, tree.index, tree.text, tree.padding, tree, undefined, all));
    for (const entry of this.itemsIn(tree).filter((_, at) => this.leaving.has(at))) draft.remove(entry, true);
    const cuts = draft.finish().map((splice) => shifted(splice, -offset));
    const { result } = draft;
    const splices = result && composed(this.splices, cuts, withoutPadding(result));
    return splices && { splices: splices.map((splice) => shifted(splice, offset)), result };
  }

  private item(position: number): Entry {
    const entry = this.items.entries[position];
    if (!entry) throw new RangeError(`the List has no item ${position}`);
    return entry;
  }

  /** In a block, the lines between two items go with the first, but for the comments directly above the second. */
  private spanOf({ first, past }: ItemRange): Span {
    if (this.items.flow) return { start: this.item(first).start, end: this.item(past - 1).end };
    const startOf = (position: number): number => commentsAbove(this.document, this.item(position)).start;
    return { start: startOf(first), end: past < this.items.entries.length ? startOf(past) : this.inside.end };
  }

  /** An item between brackets keeps its indentation, if it starts a line. */
  private headBefore(position: number): string {
    const { text } = this.document;
    const gap =
      this.items.flow && position > 0 ? text.slice(this.item(position - 1).end, this.item(position).start) : '';
    const indentation = /\r?\n[ \t]*$/.exec(gap)?.[0];
    return indentation ? text.slice(0, this.items.start + 1) + indentation : text.slice(0, this.inside.start);
  }

  /** The items of a window, or of the whole List after the edit. */
  private itemsIn({ root }: Document): Entry[] {
    const { owner } = this.items;
    const position = owner?.parent?.entries.indexOf(owner) ?? -1;
    const items = isCollection(root) ? root.entries[position]?.value : undefined;
    return items?.kind === 'seq' ? items.entries : [];
  }

  private expect({ start, end }: Span, shift: number): void {
    this.expected.push(start + shift, end + shift);
  }

  private expectUnchanged(past: number): void {
    for (let at = this.expected.length / 2; at < past; at++) this.expect(this.item(at), this.growth);
  }
}
