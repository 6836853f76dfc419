/** Turns a collection into another member by member, so that the unchanged members keep their text and comments. */
import { carryAlone, ownsCommentsAbove } from './carry.js';
import { sameData } from './data.js';
import { effectiveEntries, findEntry, isMerge, keyName, mergedMaps } from './lookup.js';
import {
  anchorsIn,
  carriedComments,
  deref,
  isAttached,
  isCollection,
  visit,
  type Collection,
  type Entry,
  type Node,
} from './nodes.js';
import { hasComments } from './extent.js';
import { movedItems, pairItems } from './pair-items.js';
import { inheritStyle, opensBrackets } from './print/inherit-style.js';
import type { Document } from './source.js';
import type { Step } from './steps.js';

/** For each old entry that stays, the new entry that it becomes. */
type Staying = Map<Entry, Entry>;

const valuesOf = (items: Entry[]): Node[] => items.map((item) => item.value);

function stayingItems(old: Collection, fresh: Collection): Staying {
  const staying: Staying = new Map();
  for (const { from, to } of pairItems(valuesOf(old.entries), valuesOf(fresh.entries), fresh.listKey)) {
    const item = old.entries[from];
    const wanted = fresh.entries[to];
    if (item && wanted) staying.set(item, wanted);
  }
  return staying;
}

/** Of a key that is written twice, the last stays. A key that is an alias goes, as its anchor may. */
function stayingKeys(old: Collection, fresh: Collection): Staying {
  const wanted = new Map(fresh.entries.map((entry) => [keyName(entry), entry]));
  const staying: Staying = new Map();
  for (const entry of effectiveEntries(old)) {
    const match = wanted.get(keyName(entry));
    if (match && entry.parent === old && entry.key?.kind === 'scalar') staying.set(entry, match);
  }
  return staying;
}

function hasStrandedAlias(node: Node): boolean {
  let found = false;
  visit(node, (inner) => {
    found ||= inner.kind === 'alias' && !isAttached(inner.target.node);
  });
  return found;
}

/** A `<<` stays if it merges a wanted key, and neither merges an unwanted key nor overrides a key. */
function mayKeepMerge(merge: Entry, fresh: Collection, keysAbove: Set<string | undefined>): boolean {
  if (hasStrandedAlias(merge.value)) return false;
  let isUseful = false;
  for (const entry of mergedMaps(merge).flatMap(effectiveEntries)) {
    const key = keyName(entry);
    const wanted = key === undefined || keysAbove.has(key) ? undefined : findEntry(fresh, key);
    if (!wanted) return false;
    isUseful ||= sameData(entry.value, wanted.value);
  }
  return isUseful;
}

export class Reconciler {
  /** With `isStyled`, flow or block style was asked for, so a collection in the other is written anew. */
  constructor(
    private readonly document: Document,
    private readonly perform: (step: Step) => void,
    private readonly isStyled: boolean,
  ) {}

  /** Returns false, having done nothing, if no member stays. */
  members(old: Node, fresh: Node): boolean {
    if (!isCollection(old) || !isCollection(fresh) || old.kind !== fresh.kind) return false;
    if ((this.isStyled && !fresh.flow && old.flow) || this.opensBrackets(fresh, old)) return false;
    const staying = old.kind === 'seq' ? stayingItems(old, fresh) : stayingKeys(old, fresh);
    if (staying.size === 0 && !old.entries.some((entry) => isMerge(entry) && mayKeepMerge(entry, fresh, new Set()))) {
      return false;
    }
    const moved = old.kind === 'seq' ? this.carryMovedItems(old, fresh, staying) : undefined;
    for (const entry of old.entries.toReversed()) {
      if (staying.has(entry) || isMerge(entry)) continue;
      this.perform({
        kind: 'remove',
        entry,
        withComments: moved?.has(entry) === true && ownsCommentsAbove(this.document, entry),
      });
    }
    // In the order of the text, so that an alias is compared with what its anchor has become.
    const keysAbove = new Set<string | undefined>();
    for (const entry of old.entries.slice()) {
      const wanted = staying.get(entry);
      if (wanted) this.value(entry, wanted.value, fresh.flow);
      else if (!mayKeepMerge(entry, fresh, keysAbove)) this.perform({ kind: 'remove', entry, withComments: false });
      keysAbove.add(keyName(entry));
    }
    if (old.entries.some(isMerge)) this.addBelowMerges(old, fresh, staying);
    else this.addInOrder(old, fresh, staying);
    return true;
  }

  private opensBrackets(fresh: Node, old: Node): boolean {
    return opensBrackets(fresh, old) && !hasComments(this.document, old);
  }

  /** An item that only changes its position takes its text along. Returns those items. */
  private carryMovedItems(old: Collection, fresh: Collection, staying: Staying): Set<Entry> {
    const kept = new Set(staying.values());
    const leaving = old.entries.filter((entry) => !staying.has(entry));
    const arriving = fresh.entries.filter((entry) => !kept.has(entry));
    const moved = new Set<Entry>();
    for (const { from, to } of movedItems(valuesOf(leaving), valuesOf(arriving), fresh.listKey)) {
      const [item, wanted] = [leaving[from], arriving[to]];
      if (!item || !wanted || (this.isStyled && isCollection(wanted.value))) continue;
      if (carriedComments(wanted.value).length > 0) continue;
      if (!sameData(item.value, wanted.value)) {
        // Editing an anchored item where it stands would reach its aliases.
        if (anchorsIn(item.value).length > 0) continue;
        this.value(item, wanted.value, fresh.flow);
      }
      wanted.value = carryAlone(this.document, item);
      moved.add(item);
    }
    return moved;
  }

  private value(entry: Entry, wanted: Node, inFlow: boolean): void {
    const old = entry.value;
    const value = deref(wanted);
    if (inFlow && isCollection(value)) value.flow = true;
    if (this.members(old, value)) return;
    const isRestyled = (this.isStyled && isCollection(old) && old.entries.length > 0) || this.opensBrackets(value, old);
    if (!isRestyled && sameData(old, value) && !hasStrandedAlias(old)) return;
    if (!this.isStyled) inheritStyle(value, old);
    this.perform({ kind: 'replace', entry, value });
  }

  /** Each new member goes in front of the next one that stays. */
  private addInOrder(collection: Collection, fresh: Collection, staying: Staying): void {
    const kept = new Set(staying.values());
    const inFrontOf = new Map<Entry | undefined, Entry[]>();
    let added: Entry[] = [];
    for (const entry of fresh.entries) {
      if (kept.has(entry)) {
        inFrontOf.set(entry, added);
        added = [];
      } else added.push(entry);
    }
    inFrontOf.set(undefined, added);
    let index = 0;
    for (const next of [...collection.entries.map((entry) => staying.get(entry)), undefined]) {
      for (const { key, value } of inFrontOf.get(next) ?? []) {
        this.perform({ kind: 'insert', collection, key, value, index: index++ });
      }
      index++;
    }
  }

  private addBelowMerges(collection: Collection, fresh: Collection, staying: Staying): void {
    const kept = new Set(staying.values());
    for (const entry of fresh.entries) {
      const { key, value } = entry;
      const merged = findEntry(collection, keyName(entry) ?? '');
      if (kept.has(entry) || (merged && sameData(merged.value, value))) continue;
      this.perform({ kind: 'insert', collection, key, value, index: collection.entries.length });
    }
  }
}
