/** Finding keys in maps, with merge keys and duplicates as Kubernetes treats them. */
import {
  deref,
  isCollection,
  isFresh,
  type Collection,
  type Entry,
  type Node,
  type Scalar,
  type Value,
} from './nodes.js';
import { DIGIT_NINE } from './read/char-codes.js';
import { isWord, NULL_SPELLINGS, readKey, readScalar, typeOf } from './scalars.js';

/** A key as it is written, less quotes and escapes. A list or map as a key has no text. */
export function keyText(entry: Entry): string | undefined {
  const key = entry.key?.kind === 'alias' ? deref(entry.key) : entry.key;
  return key?.kind === 'scalar' ? key.text : undefined;
}

/** A key as Kubernetes reads it. */
export function keyName(entry: Entry): string | undefined {
  const key = entry.key?.kind === 'alias' ? deref(entry.key) : entry.key;
  return key?.kind === 'scalar' ? readKey(key) : undefined;
}

export function isMerge({ key }: Entry): boolean {
  if (key?.kind !== 'scalar' || key.text !== '<<') return false;
  return key.props?.tag === undefined ? key.style === 'plain' : key.props.tag === '!!merge';
}

/** The maps that a `<<` merges, in order of precedence. */
export function mergedMaps(merge: Entry): Collection[] {
  const value = deref(merge.value);
  const sources = value.kind === 'seq' ? value.entries.map((entry) => deref(entry.value)) : [value];
  return sources.filter((source): source is Collection => source.kind === 'map');
}

interface KeyIndex {
  /** Under each key, as written and as read: its last two entries, which is enough to show a duplicate. */
  byKey: Map<string, Entry[]>;
  /** The `<<` entries, in order; some may have been removed since. */
  merges: Entry[];
}

const LONGEST_NULL = 'null'.length;
const INDEXED_FROM = 32;
const indexes = new WeakMap<Collection, KeyIndex>();

function addTo(index: KeyIndex, entry: Entry): void {
  if (isMerge(entry) && !index.merges.includes(entry)) index.merges.push(entry);
  for (const key of new Set([keyText(entry), keyName(entry)])) {
    if (key !== undefined) index.byKey.set(key, [...(index.byKey.get(key) ?? []).slice(-1), entry]);
  }
}

function indexOf(map: Collection): KeyIndex | undefined {
  if (map.entries.length < INDEXED_FROM) return undefined;
  let index = indexes.get(map);
  if (!index) {
    index = { byKey: new Map(), merges: [] };
    indexes.set(map, index);
    for (const entry of map.entries) addTo(index, entry);
  }
  return index;
}

/** Keeps a large map's index true; call it after an entry is added or renamed. */
export function indexEntry(entry: Entry): void {
  const index = indexes.get(entry.parent!);
  if (index) addTo(index, entry);
}

/** Call it before an entry is removed or renamed. */
export function unindexEntry(entry: Entry): void {
  const index = indexes.get(entry.parent!);
  if (!index) return;
  for (const key of [keyText(entry), keyName(entry)]) {
    if (key === undefined) continue;
    // The index may not know every duplicate, so it is built anew.
    if ((index.byKey.get(key)?.length ?? 0) > 1) indexes.delete(entry.parent!);
    else index.byKey.delete(key);
  }
}

/** Whether Kubernetes may read another spelling as this key: `on` as `true`, or `0x10` as `16`. */
const hasOtherSpellings = (key: string): boolean =>
  key.charCodeAt(0) <= DIGIT_NINE || key === 'true' || key === 'false';

function hasKey(entry: Entry, key: string, byReading: boolean): boolean {
  return keyText(entry) === key || (byReading && keyName(entry) === key);
}

/** The map's own entries with this key; more than one is a duplicate. */
export function ownEntries(map: Collection, key: string): Entry[] {
  const index = indexOf(map);
  if (index) return index.byKey.get(key) ?? [];
  const byReading = hasOtherSpellings(key);
  return map.entries.filter((entry) => hasKey(entry, key, byReading));
}

/** The entries of a large map that may give `key` its value, in order. */
function candidatesFor(key: string, index: KeyIndex): Entry[] {
  const own = index.byKey.get(key) ?? [];
  if (index.merges.length === 0 && own.length < 2) return own;
  // A new entry is always the last.
  const position = (entry: Entry): number => (isFresh(entry) ? Number.MAX_SAFE_INTEGER : entry.start);
  const merges = index.merges.filter((merge) => !merge.change?.removed);
  return merges.concat(own).sort((a, b) => position(a) - position(b));
}

function mergedEntry(merge: Entry, key: string): Entry | undefined {
  for (const source of mergedMaps(merge)) {
    const inherited = findEntry(source, key);
    if (inherited) return inherited;
  }
  return undefined;
}

/** The entry that gives `key` its value: the last one written, be it the map's own or merged in. */
export function findEntry(map: Collection, key: string): Entry | undefined {
  let { entries } = map;
  if (entries.length >= INDEXED_FROM) entries = candidatesFor(key, indexOf(map)!);
  const byReading = hasOtherSpellings(key);
  for (let at = entries.length - 1; at >= 0; at--) {
    const entry = entries[at]!;
    const own = entry.key!;
    if (!byReading && own.kind === 'scalar') {
      // Lengths are compared in place, while comparing strings is a call.
      const { length } = own.text;
      if (length === key.length && own.text === key) return entry;
      if (length !== '<<'.length) continue;
    }
    if (hasKey(entry, key, byReading)) return entry;
    const inherited = isMerge(entry) ? mergedEntry(entry, key) : undefined;
    if (inherited) return inherited;
  }
  return undefined;
}

/** Most maps are a few different words, which shows without building a table: nothing is merged or overridden. */
function hasDistinctWords(entries: Entry[]): boolean {
  if (entries.length > 16) return false;
  for (let at = 0; at < entries.length; at++) {
    const key = entries[at]!.key!;
    if (!isWord(key)) return false;
    for (let earlier = 0; earlier < at; earlier++) {
      const { text } = entries[earlier]!.key as Scalar;
      if (text.length === key.text.length && text === key.text) return false;
    }
  }
  return true;
}

/** The entries that count, in order: merges are spread and overridden keys left out. */
export function effectiveEntries(collection: Collection): Entry[] {
  const { entries } = collection;
  if (collection.kind === 'seq') return entries;
  return hasDistinctWords(entries) ? entries.slice() : resolvedEntries(collection);
}

/** As `effectiveEntries`, for a caller that changes nothing and so needs no copy. */
export function entriesToRead(collection: Collection): readonly Entry[] {
  const { entries } = collection;
  return collection.kind === 'seq' || hasDistinctWords(entries) ? entries : resolvedEntries(collection);
}

function resolvedEntries(collection: Collection): Entry[] {
  const byKey = new Map<string | Entry, Entry>();
  for (const entry of collection.entries) {
    const brought = isMerge(entry) ? mergedMaps(entry) : undefined;
    if (!brought?.length) {
      byKey.set(keyName(entry) ?? entry, entry);
      continue;
    }
    const taken = new Set<string | Entry>();
    for (const inherited of brought.flatMap(effectiveEntries)) {
      const key = keyName(inherited) ?? inherited;
      if (!taken.has(key)) byKey.set(key, inherited);
      taken.add(key);
    }
  }
  return [...byKey.values()];
}

/** The value under one key, through aliases and merges. */
export function memberOf(node: Node | undefined, key: string): Value | undefined {
  const map = node?.kind === 'alias' ? deref(node) : node;
  const value = map?.kind === 'map' ? findEntry(map, key)?.value : undefined;
  return value?.kind === 'alias' ? deref(value) : value;
}

/** The value under a chain of keys, through aliases and merges. */
export function valueAt(node: Node | undefined, key?: string, ...deeper: string[]): Value | undefined {
  if (key === undefined) return node && deref(node);
  let value = memberOf(node, key);
  for (let at = 0; value && at < deeper.length; at++) value = memberOf(value, deeper[at]!);
  return value;
}

/** The text of a scalar, unless it is null. */
export function textOf(value: Value | undefined): string | undefined {
  if (value?.kind !== 'scalar') return undefined;
  if (value.props?.tag === undefined)
    return value.text.length > LONGEST_NULL || !isAbsent(value) ? value.text : undefined;
  const reading = readScalar(value);
  return reading.type === 'null' ? undefined : reading.type === 'string' ? reading.value : value.text;
}

/** The text of the scalar under a chain of keys, unless it is null. */
export function textAt(node: Node | undefined, key?: string, ...deeper: string[]): string | undefined {
  if (key === undefined) return textOf(node && deref(node));
  return textOf(deeper.length === 0 ? memberOf(node, key) : valueAt(node, key, ...deeper));
}

/** The items of the list under a chain of keys; none if that is no list. */
export function itemsAt(node: Node | undefined, ...keys: string[]): Value[] {
  const list = valueAt(node, ...keys);
  return list?.kind === 'seq' ? list.entries.map((entry) => deref(entry.value)) : [];
}

/** The entries that count in the map under a chain of keys; none if that is no map. */
export function entriesAt(node: Node | undefined, ...keys: string[]): Entry[] {
  const map = valueAt(node, ...keys);
  return map?.kind === 'map' ? effectiveEntries(map) : [];
}

/** Whether there is no node, or it reads as null. */
export function isAbsent(node: Node | undefined): boolean {
  const value = node?.kind === 'alias' ? deref(node) : node;
  if (value?.kind !== 'scalar') return !value;
  return value.text.length <= LONGEST_NULL && NULL_SPELLINGS.includes(value.text) && typeOf(value) === 'null';
}

/** Each repeated key within `node`, as its earlier and its later entry. */
export function duplicateKeys(node: Node, found: [Entry, Entry][] = []): [Entry, Entry][] {
  if (!isCollection(node) || node.hasUniqueKeys) return found;
  const { entries } = node.transient?.() ?? node;
  const seen = node.kind === 'map' && !hasDistinctWords(entries) ? new Map<string, Entry>() : undefined;
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at]!;
    const key = seen && !isMerge(entry) ? keyName(entry) : undefined;
    if (seen && key !== undefined) {
      const earlier = seen.get(key);
      if (earlier) found.push([earlier, entry]);
      seen.set(key, entry);
    }
    if (entry.value.kind !== 'scalar') duplicateKeys(entry.value, found);
  }
  return found;
}
