/** Where a new key or item goes among those that are there. */
import { choicesFor } from '../support/messages.js';
import { isMerge, keyText, textAt } from '../yaml/lookup.js';
import { isCollection, type Entry, type Node, type Value } from '../yaml/nodes.js';
import type { ChildCursor, Cursor } from './cursor.js';
import { isSecretAt } from './is-secret.js';
import { passes } from './item-tests.js';
import { sortedIndex } from './sorted-index.js';
import { indexBeforeUse } from './variable-order.js';

/** `neighbour` is a key; or an item's text, name, `FIELD=VALUE` or index. */
export interface Beside {
  side: 'before' | 'after';
  neighbour: string;
}

export type Position = Beside | 'sorted';

/** What `write` needs to add the entry. */
export interface Slot {
  index: number;
  /** Set if no other index will do. */
  beside?: Beside;
}

/** The entries that were added beside a neighbour, so that several keep the order in which they were given. */
const addedBeside = new WeakMap<Entry, Beside>();

export function recordAdded(entry: Entry, slot: Slot | undefined): void {
  if (slot?.beside) addedBeside.set(entry, slot.beside);
}

function wasAddedBeside(entry: Entry | undefined, { side, neighbour }: Beside): boolean {
  const known = entry && addedBeside.get(entry);
  return known?.side === side && known.neighbour === neighbour;
}

const entriesOf = ({ value }: Cursor): readonly Entry[] => (isCollection(value) ? value.entries : []);

function nameOf(entry: Entry, field: string): string | undefined {
  if (entry.key) return isMerge(entry) ? undefined : keyText(entry);
  return nameOfItem(entry.value, field);
}

const nameOfItem = (item: Node | undefined, field: string): string | undefined => textAt(item) ?? textAt(item, field);
const nameFieldOf = (list: Cursor): string => list.schema?.listKey ?? 'name';

/** The indexes of the members that `neighbour` names, by the first reading that finds any. */
function indexesNamed(collection: Cursor, neighbour: string): number[] {
  const entries = entriesOf(collection);
  const [, field, value = ''] = /^([^=]+)=(.*)$/s.exec(neighbour) ?? [];
  const isNamed = (entry: Entry): boolean => nameOf(entry, nameFieldOf(collection)) === neighbour;
  const itemReadings: ((entry: Entry, index: number) => boolean)[] = [
    (item) => textAt(item.value, 'name') === neighbour,
    (item) => textAt(item.value)?.startsWith(`${neighbour}=`) === true,
    (item) => field !== undefined && passes(item.value, { field, value }),
    (_, index) => neighbour === String(index) || neighbour === String(index - entries.length),
  ];
  for (const matches of collection.value?.kind === 'seq' ? [isNamed, ...itemReadings] : [isNamed]) {
    const indexes = entries.flatMap((entry, index) => (matches(entry, index) ? index : []));
    if (indexes.length > 0) return indexes;
  }
  return [];
}

export function hasNeighbour(collection: Cursor, position: Position | undefined): boolean {
  return typeof position !== 'object' || indexesNamed(collection, position.neighbour).length > 0;
}

const describe = (collection: Cursor): string => String(collection) || 'the document';

/** Not `NOT_FOUND`, which would pass over the resource in silence where several are selected. */
function refuseMissingNeighbour(cursor: ChildCursor, { side, neighbour }: Beside): never {
  const { parent, scope } = cursor;
  const hidesNames = cursor.link.kind !== 'key' && isSecretAt(cursor);
  const shown = hidesNames ? [] : entriesOf(parent);
  const names = shown.flatMap((entry) => nameOf(entry, nameFieldOf(parent))?.replace(/=.*/s, '') ?? []);
  const missing = hidesNames ? 'such item' : neighbour;
  const problem = `${scope.wording.field(side)} needs a neighbour, but ${describe(parent)} has no ${missing}`;
  throw parent.error('BAD_VALUE', problem + choicesFor(neighbour, names));
}

function slotBeside(cursor: ChildCursor, beside: Beside): Slot | undefined {
  const { parent } = cursor;
  // In `set db.host=a db.port=1 --after name`, it is `db` that goes after `name`.
  for (let above: Cursor | undefined = parent; above; above = above.parent) {
    if (wasAddedBeside(above.entry, beside)) return undefined;
  }
  const entries = entriesOf(parent);
  const [found, second] = indexesNamed(parent, beside.neighbour);
  if (found === undefined) refuseMissingNeighbour(cursor, beside);
  if (second !== undefined) {
    const problem = `${cursor.scope.wording.field(beside.side)} matches several members of ${describe(parent)}`;
    throw parent.error('AMBIGUOUS', `${problem}; give an item's index, such as ${found} or ${second}`);
  }
  let index = beside.side === 'after' ? found + 1 : found;
  // An index that names the neighbour has moved on with each item that was added before it.
  while (wasAddedBeside(entries[index], beside)) index++;
  return { index, beside };
}

/** The field by which a list of maps is sorted: the list's key, `name`, or else the first of the new item. */
function sortFieldOf({ parent, link }: ChildCursor, item: Value | undefined): string {
  if (link.kind === 'match') return link.field;
  const first = item?.kind === 'map' ? item.entries[0] : undefined;
  const fields = [nameFieldOf(parent), 'name', (first && keyText(first)) ?? ''];
  return fields.find((field) => textAt(item, field) !== undefined) ?? 'name';
}

function sortedSlot(cursor: ChildCursor, value: Value | undefined): Slot | undefined {
  const { parent, link } = cursor;
  const entries = entriesOf(parent);
  if (entries.length === 0) return undefined;
  const field = sortFieldOf(cursor, value);
  const name = cursor.name ?? (link.kind === 'match' ? link.value : nameOfItem(value, field));
  if (name === undefined) {
    const problem = `the new item of ${describe(parent)} has no text or name to be sorted by`;
    throw parent.error('BAD_VALUE', `${problem}; give the whole item, or add it as [FIELD=VALUE]`);
  }
  const names = entries.map((entry) => nameOf(entry, field));
  return { index: sortedIndex(names, name) };
}

function warnOfOtherSide(cursor: ChildCursor, { side, neighbour }: Beside): void {
  const own = entriesOf(cursor.parent).findIndex((entry) => entry === cursor.entry);
  const [other] = indexesNamed(cursor.parent, neighbour);
  if (own < 0 || other === undefined || (side === 'before' ? own <= other : own >= other)) return;
  const problem = `${cursor} exists already, and stays ${side === 'before' ? 'after' : 'before'} its neighbour`;
  cursor.report('not-moved', `${problem}; only what is new is placed, so unset it first`);
}

/**
 * Call it before the write that adds the key or item at `cursor`. `value` is the member's whole value, if that is known.
 * With no position, a new member goes last, but for a variable that another refers to.
 */
export function placeMember(cursor: Cursor, position: Position | undefined, value?: Value): void {
  if (!cursor.isChild()) return;
  if (cursor.exists()) {
    if (typeof position === 'object') warnOfOtherSide(cursor, position);
  } else if (position === undefined) {
    const index = indexBeforeUse(cursor, value);
    cursor.slot = index === undefined ? undefined : { index };
  } else cursor.slot = position === 'sorted' ? sortedSlot(cursor, value) : slotBeside(cursor, position);
}

/** Places the first key or item on the way to `cursor` that is new. `value` is what will be set at `cursor`. */
export function placeAlongPath(cursor: Cursor, position: Position | undefined, value: Value): void {
  let first = cursor;
  while (first.parent && !first.parent.exists()) first = first.parent;
  const isVariableValue = position === undefined && cursor.name === 'value' && cursor.parent === first;
  placeMember(first, position, first === cursor || isVariableValue ? value : undefined);
}
