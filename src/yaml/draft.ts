/** The few primitives that every edit reduces to. They change the tree; `finish` turns that into checked splices. */
import { KyeditError, type Note } from '../errors.js';
import { count } from '../messages.js';
import { findMismatch } from './splice/read-back.js';
import { lineOwner, readComment, type CommentSide } from './comments.js';
import { commentSpot } from './extent.js';
import { forgetItems, reindexItem } from './item-index.js';
import { DetectedStyle } from './print/detected-style.js';
import { startsLine } from './lines.js';
import { indexEntry, isMerge, unindexEntry } from './lookup.js';
import { isCollection, isFresh, makeEntry, sourceValueOf, visit } from './nodes.js';
import type { Anchor, Collection, Entry, EntryChange, Node, Props } from './nodes.js';
import { render } from './splice/render.js';
import { typeOf } from './scalars.js';
import type { Document } from './source.js';
import { applySplices, shifted, type Splice } from './splice/splice.js';

/** Whether a node is still in its document, and outside `excluded`. */
function isAttached(node: Node, excluded?: Node | Entry): boolean {
  for (let at: Node | undefined = node; at; at = at.owner!.parent) {
    const owner: Entry = at.owner!;
    if (at === excluded || owner === excluded || owner.change?.removed) return false;
    if (owner.value !== at && owner.key !== at) return false;
  }
  return true;
}

/** A binary search by offset. New entries have none and can mislead it, so a miss falls back to a scan. */
function positionOf(entries: Entry[], entry: Entry): number {
  let low = 0;
  let high = entries.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (!isFresh(entries[middle]!) && entries[middle]!.start < entry.start) low = middle + 1;
    else high = middle;
  }
  return entries[low] === entry ? low : entries.lastIndexOf(entry);
}

const STANDARD_TAGS: Record<string, string> = {
  '!!str': 'string',
  '!!int': 'integer',
  '!!float': 'number',
  '!!bool': 'boolean',
  '!!null': 'null',
  '!!map': 'map',
  '!!seq': 'list',
};

/** The anchor always passes to a new value; the tag only if it does not retype it. */
function inheritedProps(old: Node, fresh: Node): Props | undefined {
  const { props } = old;
  if (props?.tag === undefined) return props;
  const implied = props.tag.startsWith('!!') ? STANDARD_TAGS[props.tag] : typeOf(old);
  return implied === typeOf(fresh) ? props : { ...props, tag: undefined };
}

export class Draft {
  readonly notes: Note[] = [];
  /** The document as `finish` read it back. */
  result: Document | undefined;
  private readonly undoSteps: (() => void)[] = [];
  private notedAnchors: Set<Anchor> | undefined;

  constructor(readonly document: Document) {}

  /** Grows with every change; `rollBack` returns to an earlier one. */
  get revision(): number {
    return this.undoSteps.length;
  }

  rollBack(revision: number): void {
    if (this.undoSteps.length > revision) forgetItems(this.document.holder);
    while (this.undoSteps.length > revision) this.undoSteps.pop()!();
  }

  note(level: Note['level'], message: string, part: Node | Entry): void {
    this.notes.push({ level, message, ...this.document.locationOf(part) });
  }

  replace(entry: Entry, value: Node): void {
    const old = entry.value;
    this.refuseStrandedAliases(old, old.props?.anchor);
    const merged = old.props?.anchor?.aliases.find((alias) => isMerge(alias.owner!) && isAttached(alias));
    if (merged && value.kind !== 'map') {
      const { line } = this.document.locationOf(merged);
      throw this.document.error('ANCHOR_IN_USE', `this has to stay a map: line ${line} merges it with <<`, old);
    }
    if (!isFresh(entry)) this.record(entry, { sourceValue: sourceValueOf(entry) });
    this.putNode(entry, 'value', value);
    this.touch(value);
  }

  rename(entry: Entry, key: Node): void {
    if (!isFresh(entry)) this.record(entry, { sourceKey: entry.change?.sourceKey ?? entry.key });
    unindexEntry(entry);
    this.undoSteps.push(() => indexEntry(entry));
    this.putNode(entry, 'key', key);
    indexEntry(entry);
    this.undoSteps.push(() => unindexEntry(entry));
    this.touch(key);
  }

  insert(collection: Collection, key: Node | undefined, value: Node, index: number = collection.entries.length): Entry {
    const entry = makeEntry(collection, key, value);
    this.keepSourceEntries(collection);
    collection.entries.splice(index, 0, entry);
    indexEntry(entry);
    this.undoSteps.push(() => {
      unindexEntry(entry);
      collection.entries.splice(index, 1);
    });
    this.touch(value);
    return entry;
  }

  remove(entry: Entry, withComments: boolean = false): void {
    const collection = entry.parent!;
    this.refuseStrandedAliases(entry);
    const index = positionOf(collection.entries, entry);
    this.keepSourceEntries(collection);
    unindexEntry(entry);
    collection.entries.splice(index, 1);
    this.undoSteps.push(() => {
      collection.entries.splice(index, 0, entry);
      indexEntry(entry);
    });
    this.record(entry, { removed: withComments ? 'with-comments' : 'entry' });
    this.touch(collection);
  }

  /** `null` removes the comment. */
  comment(target: Entry, side: CommentSide, text: string | null): void {
    const { document } = this;
    const entry = side === 'aboveComment' ? lineOwner(document, target) : target;
    if ((readComment(document, entry, side) ?? null) === text) return;
    if (new DetectedStyle(document).dialect === 'json')
      throw document.error('BAD_VALUE', 'JSON has no comments', entry);
    const hasRoom = isFresh(entry)
      ? !entry.parent!.flow
      : side === 'lineComment'
        ? commentSpot(document.text, entry) !== undefined
        : entry.parent !== undefined && startsLine(document.text, entry.start);
    if (!hasRoom) {
      throw document.error('WRONG_SHAPE', 'this has no line of its own for a comment; comment on its parent', entry);
    }
    this.record(entry, { [side]: text });
    for (let at = entry.parent; at; at = at.owner?.parent) at.dirty = true;
  }

  /** The splices on the whole source, after checking that they give what was meant. */
  finish(): Splice[] {
    if (this.revision === 0) return [];
    const { document } = this;
    const refuse = (what: string, part: Node | number): KyeditError => {
      const code = document.template ? 'TEMPLATE' : 'CHECK_FAILED';
      const reason = `${what}, so the edit is refused; make it in smaller steps, or by hand`;
      return typeof part === 'number' ? document.errorAt(code, reason, part) : document.error(code, reason, part);
    };
    const splices = render(document);
    if (!splices) throw refuse('two changes claim the same text', document.root);
    const hazard = document.template?.hazardIn(splices);
    if (hazard) throw refuse(hazard.what, hazard.at);
    const before = document.source.textOf(document.index);
    const text = applySplices(before, splices);
    let result: Document;
    try {
      result = document.source.read(document.index, text);
    } catch (error) {
      if (!(error instanceof KyeditError) || error.code === 'LIMIT') throw error;
      throw refuse('the result would not be valid YAML', splices[0]!.start);
    }
    const mismatch = findMismatch(document, result);
    if (mismatch) throw refuse(mismatch.what, mismatch.part);
    this.result = result;
    return text === before ? [] : splices.map((splice) => shifted(splice, document.offset));
  }

  private record(entry: Entry, change: EntryChange): void {
    const before = entry.change;
    entry.change = { ...before, ...change };
    this.undoSteps.push(() => (entry.change = before));
  }

  /** Makes `node` the key or value of `entry`. It takes over the old node's anchor, so aliases follow. */
  private putNode(entry: Entry, part: 'key' | 'value', node: Node): void {
    const old = entry[part]!;
    const put = (current: Node): void => {
      entry[part] = current;
      if (current.props?.anchor) current.props.anchor.node = current;
    };
    node.props = inheritedProps(old, node);
    node.owner = entry;
    put(node);
    this.undoSteps.push(() => put(old));
  }

  private keepSourceEntries(collection: Collection): void {
    if (!isFresh(collection)) collection.sourceEntries ??= collection.entries.slice();
  }

  /** Marks the collections around a change as dirty, keeps their indexes true, and notes which aliases follow it. */
  private touch(node: Node): void {
    for (let at: Node | undefined = node; at; at = at.owner?.parent) {
      if (isCollection(at)) at.dirty = true;
      if (at.owner?.parent?.kind === 'seq') reindexItem(at.owner.parent, at.owner);
      const anchor = at.props?.anchor;
      if (anchor) forgetItems(this.document.holder);
      if (!anchor || this.notedAnchors?.has(anchor)) continue;
      this.notedAnchors ??= new Set();
      this.notedAnchors.add(anchor);
      const uses = anchor.aliases.filter((alias) => isAttached(alias)).length;
      const aliases = count(uses, 'alias', 'aliases');
      if (uses > 0)
        this.note('note', `${aliases} of &${anchor.name} ${uses === 1 ? 'follows' : 'follow'} this change`, at);
    }
  }

  /** Throws if an anchor within `leaving`, other than `kept`, has an alias that stays. */
  private refuseStrandedAliases(leaving: Node | Entry, kept?: Anchor): void {
    if (this.document.anchors.length === 0) return;
    const nodes = 'kind' in leaving ? [leaving] : [leaving.key, leaving.value];
    for (const node of nodes) {
      if (!node) continue;
      visit(node, (inner) => {
        const anchor = inner.props?.anchor;
        if (!anchor || anchor === kept) return;
        const alias = anchor.aliases.find((use) => isAttached(use, leaving));
        if (!alias) return;
        const { line } = this.document.locationOf(alias);
        const reason = `&${anchor.name} is still used on line ${line}; set or unset that alias first`;
        throw this.document.error('ANCHOR_IN_USE', reason, inner);
      });
    }
  }
}
