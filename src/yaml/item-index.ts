/** Finds the items of a list by one of their fields, without going through a long list each time. */
import { textAt } from './lookup.js';
import type { Collection, Entry } from './nodes.js';

/** An index may list an item under a value that it no longer has, so each hit is checked again. */
type Index = Map<string | undefined, Set<Entry>>;

const INDEXED_FROM = 32;
let indexes = new WeakMap<Collection, Map<string, Index>>();

/** `field` is a key or, failing that, a dotted chain of keys. */
function fieldOf({ value }: Entry, field: string): string | undefined {
  return textAt(value, field) ?? (field.includes('.') ? textAt(value, ...field.split('.')) : undefined);
}

function add(index: Index, field: string, entry: Entry): void {
  const value = fieldOf(entry, field);
  index.set(value, (index.get(value) ?? new Set()).add(entry));
}

export function findItems(list: Collection, field: string, value: string): Entry[] {
  const fits = (entry: Entry): boolean => !entry.change?.removed && fieldOf(entry, field) === value;
  if (list.entries.length < INDEXED_FROM) return list.entries.filter(fits);
  const byField = indexes.get(list) ?? new Map<string, Index>();
  indexes.set(list, byField);
  let index = byField.get(field);
  if (!index) {
    byField.set(field, (index = new Map()));
    for (const entry of list.entries) add(index, field, entry);
  }
  const found = [...(index.get(value) ?? [])].filter(fits);
  return found.length > 1 ? list.entries.filter(fits) : found;
}

/** Call it when an item is added or anything in it changes. */
export function reindexItem(entry: Entry): void {
  for (const [field, index] of indexes.get(entry.parent!) ?? []) add(index, field, entry);
}

/** For changes that may reach any item, such as one to an anchored value. */
export function forgetItems(): void {
  indexes = new WeakMap();
}
