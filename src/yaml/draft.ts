/** The few primitives that every edit reduces to. They change the tree; `finish` turns that into checked splices. */
import type { RuleName } from '../diagnostics/catalogue.js';
import { noteFor } from '../diagnostics/note.js';
import type { KyeditError, Note } from '../support/errors.js';
import { count } from '../support/messages.js';
import { hasRoomForComment, lineOwner, readComment, type CommentSide } from './comments.js';
import { copyOf, sameData } from './data.js';
import { entryTail } from './extent.js';
import { forgetItems, reindexItem } from './item-index.js';
import { indexEntry, isMerge, unindexEntry } from './lookup.js';
import {
  anchorsIn,
  isAttached,
  isCollection,
  isFresh,
  makeEntry,
  positionOf,
  sourceValueOf,
  type Anchor,
  type Collection,
  type Entry,
  type EntryChange,
  type Node,
  type Props,
} from './nodes.js';
import { DetectedStyle } from './print/detected-style.js';
import { Reconciler } from './reconcile.js';
import { typeOf } from './scalars.js';
import type { Document } from './source.js';
import { shifted, type Splice } from './splice/splice.js';
import { isEditedNearComments, needsNewReading, stagesOf, writeAdopted, writeInStages } from './splice/stages.js';
import { isCheckFailure, writeChecked, type Written } from './splice/write-checked.js';
import { portable, type PortableStep, type Step } from './steps.js';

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
  private readonly history: { step: Step; revision: number; startsStage: boolean }[] = [];
  /** The collection that is being replaced member by member. Its own aliases follow no change. */
  private reconciling: { old: Node; revision: number; wasEdited: boolean } | undefined;
  /** The text as `adopt` last gave it, and the steps since. */
  private adopted: { text: string; steps: PortableStep[] } | undefined;
  private hasNewComments = false;
  private hasDeferredComment = false;
  private notedAnchors: Set<Anchor> | undefined;

  constructor(readonly document: Document) {}

  /** Grows with every change; `rollBack` returns to an earlier revision. */
  get revision(): number {
    return this.undoSteps.length;
  }

  rollBack(revision: number): void {
    if (this.undoSteps.length > revision) forgetItems(this.document.holder);
    while (this.undoSteps.length > revision) this.undoSteps.pop()!();
  }

  report(rule: RuleName, message: string, part: Node | Entry): void {
    this.notes.push(noteFor(rule, message, this.document.locationOf(part)));
  }

  /** Where one collection replaces another, the members that stay are left as they are. */
  replace(entry: Entry, value: Node): void {
    const old = entry.value;
    if (this.reconcile(entry, value)) return;
    this.refuseStrandedAliases(old, old.props?.anchor);
    const merged = old.props?.anchor?.aliases.find((alias) => isMerge(alias.owner!) && isAttached(alias));
    if (merged && value.kind !== 'map') {
      const { line } = this.document.locationOf(merged);
      throw this.document.error(
        'ANCHOR_IN_USE',
        `this value has to stay a map, because line ${line} merges it with <<`,
        old,
      );
    }
    this.perform({ kind: 'replace', entry, value });
  }

  rename(entry: Entry, key: Node): void {
    this.perform({ kind: 'rename', entry, key });
  }

  /** With `joinsNext`, the entry goes directly above the next entry's comments, and not directly below the previous. */
  insert(
    collection: Collection,
    key: Node | undefined,
    value: Node,
    index: number = collection.entries.length,
    joinsNext: boolean = false,
  ): Entry {
    return this.perform({ kind: 'insert', collection, key, value, index, joinsNext });
  }

  remove(entry: Entry, withComments: boolean = false): void {
    this.refuseStrandedAliases(entry);
    this.perform({ kind: 'remove', entry, withComments });
  }

  /** Removes an entry whose text has been carried elsewhere, with its anchors. */
  removeCarried(entry: Entry, withComments: boolean): void {
    this.perform({ kind: 'remove', entry, withComments });
  }

  /** `null` removes the comment. */
  comment(entry: Entry, side: CommentSide, text: string | null): void {
    this.perform({ kind: 'comment', entry, side, text });
  }

  /** A reading of the document as the changes so far would leave it. */
  preview(): Document {
    const { source, index } = this.document;
    const before = source.textOf(index);
    return source.read(index, this.revision === 0 ? before : this.write(before).text);
  }

  /** Replaces a value whose lines were moved about in a `preview`. `text` is that of the whole document. */
  adopt(entry: Entry, value: Node, text: string): void {
    const { adopted } = this;
    this.perform({ kind: 'replace', entry, value });
    this.adopted = { text, steps: [] };
    this.undoSteps.push(() => (this.adopted = adopted));
  }

  /** The splices on the whole source, after checking that they give what was meant. */
  finish(): Splice[] {
    if (this.revision === 0) return [];
    const { document } = this;
    const before = document.written;
    const written = this.write(before);
    this.result = written.result;
    return written.text === before ? [] : written.splices.map((splice) => shifted(splice, document.offset));
  }

  /** Changes that collide are written in stages, with the text read again between them. */
  private write(before: string): Written {
    const { document, adopted } = this;
    if (adopted) return writeAdopted(document, before, adopted, (stage, group) => new Draft(stage).redo(group));
    if (document.template || this.history.length < 2) return writeChecked(document, before);
    const stages = stagesOf(this.history, this.hasDeferredComment);
    try {
      if (stages.length === 1) return writeChecked(document, before);
    } catch (error) {
      if (!isCheckFailure(error)) throw error;
    }
    const steps = this.portableSteps();
    const groups = stages.map((start, at) => steps.slice(start, stages[at + 1]));
    return writeInStages(document, before, groups, (stage, group) => new Draft(stage).redo(group));
  }

  /** A step's place is known only in the tree as it was then, so all are undone, and then done again. */
  private portableSteps(): PortableStep[] {
    const steps: PortableStep[] = [];
    for (const { step, revision } of this.history.toReversed()) {
      this.rollBack(revision);
      steps.push(portable(step));
    }
    const noteCount = this.notes.length;
    this.redo(steps.reverse());
    this.notes.length = noteCount;
    return steps;
  }

  /** A step that finds no place is left out, which the comparison with the edited tree then shows. */
  private redo(steps: PortableStep[]): void {
    for (const stepIn of steps) {
      const step = stepIn(this.document.holder);
      if (step) this.perform(step);
    }
  }

  /** Returns false, having done nothing, if the value has to be replaced whole. */
  private reconcile(entry: Entry, value: Node): boolean {
    const { document } = this;
    const old = entry.value;
    if (!isCollection(old) || !isCollection(value) || (value.flow && !old.flow)) return false;
    if (document.template && !isFresh(old)) {
      const written = document.template.raw.slice(Math.max(entry.start, 0), entryTail(document, entry));
      if (!entry.parent || written.includes('{{') || document.template.producersIn(old).length > 0) return false;
    }
    // Aliases elsewhere were not named, so their anchors in here have to keep their data.
    const shared = document.anchors
      .filter(({ node }) => node !== old && isAttached(node) && !isAttached(node, old))
      .map((anchor) => ({ anchor, alias: anchor.aliases.find((use) => isAttached(use, old)) }))
      .flatMap(({ anchor, alias }) => (alias ? { anchor, alias, data: copyOf(anchor.node) } : []));
    const { revision } = this;
    this.reconciling = { old, revision, wasEdited: isEditedNearComments(document, entry, this.hasNewComments) };
    const isDone = new Reconciler(document, (step) => this.perform(step), value.isStyled === true).members(old, value);
    this.reconciling = undefined;
    const broken = shared.find(({ anchor, data }) => !isAttached(anchor.node) || !sameData(anchor.node, data));
    if (!broken) return isDone;
    this.rollBack(revision);
    throw this.stillUsed(broken.anchor, broken.alias);
  }

  /** Returns the entry that the step is about. */
  private perform(step: Step): Entry {
    const { document, history, reconciling, revision } = this;
    // Halfway through a collection an alias may lack its anchor, so no stage starts there.
    const isHalfway = reconciling !== undefined && revision > reconciling.revision;
    const startsStage =
      !isHalfway &&
      (reconciling?.wasEdited || needsNewReading(document, step, history.at(-1)?.step, this.hasNewComments));
    history.push({ step, revision, startsStage });
    if (this.adopted) {
      const { steps } = this.adopted;
      steps.push(portable(step));
      this.undoSteps.push(() => steps.pop());
    }
    // Every step takes a revision, even a comment that changes nothing here.
    this.undoSteps.push(() => this.history.pop());
    this.dropCarriedText(step.kind === 'insert' ? step.collection : step.entry.parent);
    if (step.kind === 'insert') return this.insertEntry(step);
    if (step.kind === 'replace') this.replaceValue(step.entry, step.value);
    else if (step.kind === 'rename') this.replaceKey(step.entry, step.key);
    else if (step.kind === 'remove') this.removeEntry(step.entry, step.withComments);
    else this.setComment(step.entry, step.side, step.text);
    return step.entry;
  }

  /** The text that the new collections around a change brought along no longer holds. Actions have no other form. */
  private dropCarriedText(collection: Collection | undefined): void {
    for (let at = collection; at && isFresh(at); at = at.owner?.parent) {
      const node = at;
      const { carried } = node;
      if (!carried?.text || carried.text.hasActions) continue;
      node.carried = { ...carried, text: undefined };
      this.undoSteps.push(() => (node.carried = carried));
    }
  }

  private replaceValue(entry: Entry, value: Node): void {
    const { carried } = entry.value;
    if (carried && isFresh(entry)) value.carried ??= { ...carried, text: undefined };
    if (!isFresh(entry)) this.record(entry, { sourceValue: sourceValueOf(entry) });
    this.putNode(entry, 'value', value);
    this.touch(value);
  }

  private replaceKey(entry: Entry, key: Node): void {
    if (!isFresh(entry)) this.record(entry, { sourceKey: entry.change?.sourceKey ?? entry.key });
    unindexEntry(entry);
    this.undoSteps.push(() => indexEntry(entry));
    this.putNode(entry, 'key', key);
    indexEntry(entry);
    this.undoSteps.push(() => unindexEntry(entry));
    this.touch(key);
  }

  private insertEntry({ collection, key, value, index, joinsNext }: Step & { kind: 'insert' }): Entry {
    const entry = makeEntry(collection, key, value);
    if (joinsNext) entry.change = { joinsNext };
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

  private removeEntry(entry: Entry, withComments: boolean): void {
    const collection = entry.parent!;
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

  private setComment(target: Entry, side: CommentSide, text: string | null): void {
    const { document } = this;
    const entry = side === 'aboveComment' ? lineOwner(document, target) : target;
    if ((readComment(document, entry, side) ?? null) === text) return;
    if (new DetectedStyle(document).dialect === 'json')
      throw document.error('BAD_VALUE', 'JSON has no comments', entry);
    if (!hasRoomForComment(document, entry, side)) {
      // An earlier change may make room, which shows once that is written.
      const mayGetRoom = !document.template && !this.history.every(({ step }) => step.kind === 'comment');
      if (mayGetRoom && (entry.parent?.dirty || entry.change)) {
        this.hasDeferredComment = true;
        return;
      }
      throw document.error(
        'WRONG_SHAPE',
        'this value has no line of its own for a comment; comment on its parent',
        entry,
      );
    }
    this.record(entry, { [side]: text });
    this.hasNewComments = true;
    // From the target up, as a lazy item that is not dirty would drop the entry that this step is about.
    for (let at = target.parent; at; at = at.owner?.parent) at.dirty = true;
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
      const uses = anchor.aliases.filter((alias) => isAttached(alias, this.reconciling?.old)).length;
      const aliases = count(uses, 'alias', 'aliases');
      if (uses > 0)
        this.report(
          'shared-value',
          `${aliases} of &${anchor.name} ${uses === 1 ? 'follows' : 'follow'} this change`,
          at,
        );
    }
  }

  /** Throws if an anchor within `leaving`, other than `kept`, has an alias that stays. */
  private refuseStrandedAliases(leaving: Node | Entry, kept?: Anchor): void {
    if (this.document.anchors.length === 0) return;
    const nodes = 'kind' in leaving ? [leaving] : [leaving.key, leaving.value];
    for (const node of nodes) {
      for (const anchor of node ? anchorsIn(node) : []) {
        const alias = anchor === kept ? undefined : anchor.aliases.find((use) => isAttached(use, leaving));
        if (alias) throw this.stillUsed(anchor, alias);
      }
    }
  }

  private stillUsed(anchor: Anchor, alias: Node): KyeditError {
    const { line } = this.document.locationOf(alias);
    const reason = `&${anchor.name} is still used on line ${line}; set or unset that alias first`;
    return this.document.error('ANCHOR_IN_USE', reason, anchor.node);
  }
}
