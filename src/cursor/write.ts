/** Puts a value into the tree at a cursor: makes the missing parents, and gets past aliases and merges. */
import type { FieldTest } from '../path/path.js';
import type { KyeditError } from '../support/errors.js';
import { copyOf, mapNode, stringNode } from '../yaml/data.js';
import { effectiveEntries, isAbsent, isMerge, keyText, ownEntries } from '../yaml/lookup.js';
import { deref, makeCollection, type Collection, type Entry, type Value } from '../yaml/nodes.js';
import { inheritStyle } from '../yaml/print/inherit-style.js';
import { describeType, typeOf } from '../yaml/scalars.js';
import type { ChildCursor, Cursor, ExistingCursor } from './cursor.js';
import { notYamlProblem } from './embedded.js';
import { containerKindOf, findAgain } from './find.js';
import { requireNotActionOutput } from './guards/action-output.js';
import { warnOfDottedSiblings } from './guards/dotted-keys.js';
import { requireConforming } from './guards/schema-guard.js';
import { indexForNew, joinMembersFromActions, requireReplaceable } from './guards/template-guard.js';
import { isSecretAt } from './is-secret.js';
import { takeNeighboursQuotes } from './neighbours-quotes.js';
import { recordAdded } from './position.js';

export interface WriteOptions {
  /** The value's style was asked for, so it is not taken from the old value. */
  restyle?: boolean;
  /** For a new item: its index, in front of the item that is there now. */
  at?: number;
}

/** Whether the entry comes from another map, through `<<`. */
export function isMergedIn({ entry, parent }: ExistingCursor): boolean {
  return parent !== undefined && entry.parent !== parent.value;
}

function throughAlias(cursor: ExistingCursor, how: string): KyeditError {
  const { field } = cursor.scope.wording;
  const follow = `${field('aliases', 'follow')} to edit the anchor, and so every alias`;
  const detach = `${field('aliases', 'detach')} to edit a copy here`;
  const at = (isMergedIn(cursor) && cursor.parent) || cursor;
  return at.error('THROUGH_ALIAS', `${cursor} ${how}; pass ${follow}, or ${detach}`);
}

/** The one way in which a key or an item is added. */
function insert(cursor: Cursor, collection: Collection, key: Value | undefined, value: Value, at?: number): Entry {
  const { scope, slot } = cursor;
  const index = indexForNew(cursor, collection, value, at ?? slot?.index);
  if (slot?.beside && index !== slot.index) {
    const problem = `${cursor} cannot go ${slot.beside.side} that neighbour`;
    throw cursor.error('TEMPLATE', `${problem}, as it would be inside the actions there; choose another neighbour`);
  }
  takeNeighboursQuotes(collection, cursor.name, value);
  const joinsNext = slot !== undefined && (slot.beside?.side === 'before' || slot.index === 0);
  cursor.lastEntry = scope.draft.insert(collection, key, value, index, joinsNext);
  recordAdded(cursor.lastEntry, slot);
  return cursor.lastEntry;
}

/** A key that a merge gives too goes last, where it wins. An own key that a merge overrides moves there. */
function addKey(cursor: Cursor, map: Collection, key: string, value: Value): Entry {
  const { draft } = cursor.scope;
  for (const overridden of [...ownEntries(map, key)]) {
    draft.report('shared-value', `${cursor} moves below the << that overrode it`, overridden);
    draft.remove(overridden);
  }
  return insert(cursor, map, stringNode(key), value);
}

/** Replaces each `<<` of the map at `cursor` with copies of the keys that it merges. */
function spreadMerges(cursor: Cursor, map: Collection): void {
  const inherited = effectiveEntries(map).filter((entry) => entry.parent !== map);
  const copies = inherited.map((entry) => ({ key: keyText(entry) ?? '', value: copyOf(entry.value) }));
  for (const merge of map.entries.filter(isMerge)) cursor.scope.draft.remove(merge);
  for (const { key, value } of copies) addKey(cursor.key(key), map, key, value);
}

function openParent({ parent, link }: ChildCursor): Collection {
  return openCollection(parent, containerKindOf(link));
}

/**
 * The entry at the cursor, ready to be changed in place. One that is merged in gets a copy in its own map: with
 * `override` beside the `<<`, and with `spread` instead of it, as a removal needs.
 */
export function ownEntry(cursor: ExistingCursor, onMerge: 'override' | 'spread'): Entry {
  if (!cursor.isChild()) return cursor.entry;
  const container = openParent(cursor);
  findAgain(cursor, container);
  const { entry, scope } = cursor;
  if (entry.parent === container || scope.aliases === 'follow') return entry;
  if (scope.aliases !== 'detach') throw throughAlias(cursor, 'is merged in with <<');
  if (onMerge === 'override') return addKey(cursor, container, cursor.name ?? '', copyOf(entry.value));
  spreadMerges(cursor.parent, container);
  cursor.lastEntry = undefined;
  return cursor.entry;
}

/** A map of just the fields by which an item was asked for. Each has its keys from `map` on. */
function mapOfFields(map: Cursor, fields: { keys: string[]; text: string }[]): Value {
  const names = [...new Set(fields.map(({ keys }) => keys[0] ?? ''))];
  return mapNode(
    names.map((name) => {
      const cursor = map.key(name);
      const below = fields
        .filter(({ keys }) => keys[0] === name)
        .map(({ keys, text }) => ({ keys: keys.slice(1), text }));
      const leaf = below.find(({ keys }) => keys.length === 0);
      if (!leaf) return [name, mapOfFields(cursor, below)];
      const value = cursor.typed(leaf.text);
      requireConforming(cursor, value);
      return [name, value];
    }),
  );
}

function newItem(item: Cursor, tests: FieldTest[]): Value {
  const keysOf = (field: string): string[] => (item.schema?.field(field) ? [field] : field.split('.'));
  return mapOfFields(
    item,
    tests.map(({ field, value }) => ({ keys: keysOf(field), text: value })),
  );
}

/** The collection at the cursor, which is made, or copied from its anchor, if need be. */
export function openCollection(cursor: Cursor, kind: Collection['kind']): Collection {
  const { scope, link } = cursor;
  const joinsActions = cursor.exists() && joinMembersFromActions(cursor, kind);
  if (!cursor.exists() || isAbsent(cursor.value) || joinsActions) {
    if (kind === 'map') warnOfDottedSiblings(cursor);
    else scope.onListStarted?.(cursor.name ?? '');
    const isNamedItem = link?.kind === 'match' && kind === 'map';
    write(cursor, isNamedItem ? newItem(cursor, [link, ...(link.more ?? [])]) : makeCollection(kind), {});
    return cursor.value as Collection;
  }
  if (cursor.value.kind !== kind) {
    if (scope.holder && !cursor.parent && cursor.value.kind === 'scalar')
      throw cursor.error('WRONG_SHAPE', notYamlProblem(scope.holder));
    const problem = `${cursor.parent ? cursor : 'the document'} is ${describeType(typeOf(cursor.value))}`;
    const needed = kind === 'map' ? 'a map' : 'a list';
    const hint = `replace it with ${scope.wording.field('yaml')} first`;
    throw cursor.error('WRONG_SHAPE', `${problem}, but the path needs ${needed} there; ${hint}`);
  }
  const entry = ownEntry(cursor, 'override');
  if (entry.value.kind === 'alias' && scope.aliases !== 'follow') {
    if (scope.aliases !== 'detach')
      throw throughAlias(cursor, isSecretAt(cursor) ? 'is an alias' : `is an alias of &${entry.value.target.name}`);
    scope.draft.replace(entry, copyOf(entry.value));
  }
  return deref(entry.value) as Collection;
}

/** With `aliases: follow`, setting an alias sets its anchor. An anchor on a key cannot be set that way. */
function anchoredEntry(entry: Entry): Entry {
  const anchored = entry.value.kind === 'alias' ? entry.value.target.node : undefined;
  return anchored?.owner && anchored.owner.value === anchored ? anchored.owner : entry;
}

function replace(cursor: Cursor, found: Entry, value: Value, { restyle }: WriteOptions): void {
  const entry = cursor.scope.aliases === 'follow' ? anchoredEntry(found) : found;
  if (!restyle) inheritStyle(value, entry.value);
  requireReplaceable(cursor, entry);
  cursor.scope.draft.replace(entry, value);
}

export function write(cursor: Cursor, value: Value, options: WriteOptions): void {
  const { scope } = cursor;
  if (!cursor.isChild()) return replace(cursor, scope.resource.entry, value, options);
  const { link } = cursor;
  // The items that actions write have no index here.
  if (link.kind === 'index') requireNotActionOutput(cursor);
  const container = openParent(cursor);
  const entry = findAgain(cursor, container);
  if (entry && (entry.parent === container || scope.aliases === 'follow')) replace(cursor, entry, value, options);
  else if (link.kind === 'key') addKey(cursor, container, link.key, value);
  else if (link.kind === 'index') {
    const size = container.entries.length;
    throw cursor.error('NOT_FOUND', `${cursor} is out of range, as the list's length is ${size}; [+] appends`);
  } else insert(cursor, container, undefined, value, options.at);
}
