/** Finds the items of a list by one of their fields, without going through a long list each time. */
import { textAt } from './lookup.js';
import type { Collection, Entry, Node } from './nodes.js';

/** An index may list an item under a value that it no longer has, so each hit is checked again. */
type Index = Map<string | undefined, Set<Entry>>;

const INDEXED_FROM = 32;
/** By document, then list, then field. A document's indexes are kept together so that they can be dropped at once. */
const indexes = new WeakMap<Entry | Node, WeakMap<Collection, Map<string, Index>>>();

/** What stands for the document of `list`: the holder of its root, or the top node of a value that is in none. */
function holderOf(list: Collection): Entry | Node {
  let top = list;
  while (top.owner?.parent) top = top.owner.parent;
  return top.owner ?? top;
}

/** `field` is a key or, failing that, a dotted chain of keys. */
function fieldOf({ value }: Entry, field: string): string | undefined {
  return textAt(value, field) ?? (field.includes('.') ? textAt(value, ...field.split('.')) : undefined);
}

function add(index: Index, field: string, entry: Entry): void {
  const value = fieldOf(entry, field);
  index.set(value, (index.get(value) ?? new Set()).add(entry));
}

function indexOf(list: Collection, field: string): Index {
  const holder = holderOf(list);
  const byList = indexes.get(holder) ?? new WeakMap<Collection, Map<string, Index>>();
  indexes.set(holder, byList);
  const byField = byList.get(list) ?? new Map<string, Index>();
  byList.set(list, byField);
  let index = byField.get(field);
  if (!index) {
    index = new Map();
    byField.set(field, index);
    for (const entry of list.entries) add(index, field, entry);
  }
  return index;
}

export function findItems(list: Collection, field: string, value: string): Entry[] {
  const isMatch = (entry: Entry): boolean => !entry.change?.removed && fieldOf(entry, field) === value;
  if (list.entries.length < INDEXED_FROM) return list.entries.filter(isMatch);
  const found = [...(indexOf(list, field).get(value) ?? [])].filter(isMatch);
  // The index does not know the order of the items.
  return found.length > 1 ? list.entries.filter(isMatch) : found;
}

/** Call it when an item is added to `list` or anything in the item changes. */
export function reindexItem(list: Collection, item: Entry): void {
  const byField = indexes.get(holderOf(list))?.get(list);
  byField?.forEach((index, field) => add(index, field, item));
}

/** Drops the indexes of a document after a change that may reach any item, such as one to an anchored value. */
export function forgetItems(holder: Entry): void {
  indexes.delete(holder);
}
