/** The tree that the rest of kyedit works on. Offsets are into the text of one document. */
import { watchHeap } from './heap-guard.js';

/** The offset of something that has no text: an edit made it, or it was never written. */
export const NOWHERE = -1;

export interface Span {
  start: number;
  end: number;
}

export interface Anchor {
  name: string;
  node: Node;
  aliases: Alias[];
}

/** An anchor or tag, written before its node. The span covers both. */
export interface Props extends Span {
  anchor: Anchor | undefined;
  tag: string | undefined;
  tagSpan: Span | undefined;
}

/** The text of a value that was taken from another place. */
export interface CarriedText {
  /** What followed the colon or dash on that line, and the lines below. */
  head: string;
  body: string[];
  /** The column of its entry and, for a block collection, that of its members. */
  column: number;
  membersColumn?: number;
  hasActions: boolean;
}

/** What a value brings along from another place. Each comment starts at its `#`. */
export interface Carried {
  /** The lines above its entry. An empty one is a blank line. */
  above: string[];
  beside?: string;
  /** The lines below its entry. One that starts with spaces is indented further, and is part of `text` too. */
  below: string[];
  /** Printed in place of the value and its inner comments, until something within the value changes. */
  text?: CarriedText;
}

interface NodeBase extends Span {
  props: Props | undefined;
  owner: Entry | undefined;
  /** For a new value: what is printed with it if it becomes a new entry of a block collection. */
  carried?: Carried;
}

/** `auto` is a new string, which is quoted only if it must be. `untyped` is text that gets its type where it is set. */
export type ScalarStyle = 'plain' | 'single' | 'double' | 'literal' | 'folded' | 'auto' | 'untyped';

export interface Scalar extends NodeBase {
  kind: 'scalar';
  style: ScalarStyle;
  /** Without quotes and escapes, but not yet typed: `0644` is still `0644`. */
  text: string;
  /** For a new scalar: the very characters to write. */
  spelling?: string;
  /** For a new scalar: its text is the old scalar's with a few changes, and only the changes should be written. */
  isRevision?: boolean;
}

export interface Alias extends NodeBase {
  kind: 'alias';
  target: Anchor;
}

export interface Collection extends NodeBase {
  kind: 'map' | 'seq';
  flow: boolean;
  entries: Entry[];
  /** The entries as they were read, once an edit has added or removed one. */
  sourceEntries: Entry[] | undefined;
  /** Whether an edit changed anything inside. */
  dirty: boolean;
  /** For a new collection: its `flow` was asked for, and is not just taken from the old value. */
  isStyled?: boolean;
  /** For a new list: the field that identifies its items, if the schema declares such a field. */
  listKey?: string;
  /** Frees the entries of a lazy collection, unless they were edited. They are read again on demand. */
  release?(): void;
  /** A lazy collection for reading only, whose entries are not kept once the caller drops it. */
  transient?(): Collection;
  /** The text of a lazy collection, while no edit has touched it. */
  readonly source?: string;
  readonly hasUniqueKeys?: boolean;
}

export type Node = Scalar | Alias | Collection;
export type Value = Scalar | Collection;

/** What edits did to an entry. For a comment, `null` is removal. */
export interface EntryChange {
  /** For a new entry: it belongs with the next entry, across any blank lines above that. */
  joinsNext?: boolean;
  sourceKey?: Node;
  sourceValue?: Node;
  removed?: 'entry' | 'with-comments';
  lineComment?: string | null;
  aboveComment?: string | null;
}

/** A pair of a map, an item of a list, or (with no parent) the holder of a document's root. */
export interface Entry extends Span {
  parent: Collection | undefined;
  key: Node | undefined;
  value: Node;
  /** Where its `:` or `-` is. */
  indicator: number;
  /** Where the comma after it is, in a flow collection. */
  comma: number;
  change: EntryChange | undefined;
}

export function makeScalar(text: string, style: ScalarStyle, start: number = NOWHERE, end: number = start): Scalar {
  return { kind: 'scalar', start, end, props: undefined, owner: undefined, style, text };
}

export function makeAlias(target: Anchor, start: number, end: number): Alias {
  const alias: Alias = { kind: 'alias', start, end, props: undefined, owner: undefined, target };
  target.aliases.push(alias);
  return alias;
}

export function makeCollection(kind: 'map' | 'seq', flow: boolean = false, start: number = NOWHERE): Collection {
  return {
    kind,
    start,
    end: start,
    props: undefined,
    owner: undefined,
    flow,
    entries: [],
    sourceEntries: undefined,
    dirty: false,
  };
}

export function makeEntry(
  parent: Collection | undefined,
  key: Node | undefined,
  value: Node,
  start: number = NOWHERE,
  indicator: number = NOWHERE,
): Entry {
  watchHeap();
  const entry: Entry = { start, end: value.end, parent, key, value, indicator, comma: NOWHERE, change: undefined };
  value.owner = entry;
  if (key) key.owner = entry;
  return entry;
}

export function isCollection(node: Node | undefined): node is Collection {
  return node?.kind === 'map' || node?.kind === 'seq';
}

/** Whether it is kept as text until its entries are asked for. It then holds no anchor and no alias. */
export function isLazy(node: Node): boolean {
  return isCollection(node) && node.transient !== undefined;
}

export function isBlockScalar(node: Node): boolean {
  return node.kind === 'scalar' && (node.style === 'literal' || node.style === 'folded');
}

/** Whether an edit made this node or entry, so that it is not in the text. */
export function isFresh(part: Span): boolean {
  return part.start === NOWHERE;
}

export function deref(node: Node): Value {
  return node.kind === 'alias' ? (node.target.node as Value) : node;
}

/** The value that the text still holds for an entry, whatever edits have put there since. */
export function sourceValueOf(entry: Entry): Node {
  return entry.change?.sourceValue ?? entry.value;
}

export function sourceEntriesOf(collection: Collection): Entry[] {
  return collection.sourceEntries ?? collection.entries;
}

/** Block style has no empty collection, so `{}` and `[]` in a block do not count, even once an edit has filled them. */
export function staysFlow(node: Node | undefined): boolean {
  return isCollection(node) && node.flow && node.entries.length > 0 && sourceEntriesOf(node).length > 0;
}

/** The comments that a new value and its members carry, in their order. */
export function carriedComments(node: Node): string[] {
  const { above = [], beside = '', below = [] } = node.carried ?? {};
  return [...above, beside, ...innerComments(node), ...below].map((line) => line.trim()).filter((line) => line !== '');
}

export function innerComments(node: Node): string[] {
  return isCollection(node) ? node.entries.flatMap(({ value }) => carriedComments(value)) : [];
}

/** The node that is written last within `node`. A flow collection counts as one, unless it was empty and is filled. */
export function lastLeaf(node: Node): Node {
  if (!isCollection(node) || (node.flow && node.sourceEntries?.length !== 0)) return node;
  // The neighbours of removed items would otherwise all stay in memory as trees.
  const last = (node.transient?.() ?? node).entries.at(-1);
  return last ? lastLeaf(last.value) : node;
}

/** The anchors of `node` and its descendants. A lazy collection that is still text has none, and is not parsed. */
export function anchorsIn(node: Node, found: Anchor[] = []): Anchor[] {
  if (node.props?.anchor) found.push(node.props.anchor);
  if (!isCollection(node) || node.source !== undefined) return found;
  for (const { key, value } of node.entries) {
    if (key) anchorsIn(key, found);
    anchorsIn(value, found);
  }
  return found;
}

/** Visits a node and all that is written inside it, keys too. Aliases are not followed. */
export function visit(node: Node, visitor: (node: Node) => void): void {
  visitor(node);
  if (!isCollection(node)) return;
  for (const entry of node.entries) {
    if (entry.key) visit(entry.key, visitor);
    visit(entry.value, visitor);
  }
}

/** Whether a node is still in its document, and outside `excluded`. */
export function isAttached(node: Node, excluded?: Node | Entry): boolean {
  for (let at: Node | undefined = node; at; at = at.owner!.parent) {
    const owner: Entry = at.owner!;
    if (at === excluded || owner === excluded || owner.change?.removed) return false;
    if (owner.value !== at && owner.key !== at) return false;
  }
  return true;
}

/** A binary search by offset. New entries have none and can mislead it, so a miss falls back to a scan. */
export function positionOf(entries: Entry[], entry: Entry): number {
  let low = 0;
  let high = entries.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (!isFresh(entries[middle]!) && entries[middle]!.start < entry.start) low = middle + 1;
    else high = middle;
  }
  return entries[low] === entry ? low : entries.lastIndexOf(entry);
}
