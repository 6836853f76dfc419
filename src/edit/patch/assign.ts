/** Makes a cursor hold some data, touching as little as it can, so that the comments on what stays stay too. */
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { copyOf, sameData } from '../../yaml/data.js';
import { effectiveEntries, findEntry, keyText } from '../../yaml/lookup.js';
import { deref, type Collection, type Node, type Value } from '../../yaml/nodes.js';
import { movedItems, pairItems } from '../../yaml/pair-items.js';
import { setKeepingMembers } from './list-keys.js';

/** Keeps the items that are in both lists. Returns false if none at either end is, so that the list changes as one. */
function assignItems(cursor: Cursor, wanted: Collection): boolean {
  const old = cursor.children();
  const fresh = wanted.entries.map((entry) => entry.value);
  const isSame = (item: Cursor | undefined, value: Node | undefined): boolean =>
    item?.value !== undefined && value !== undefined && sameData(item.value, value);
  if (!isSame(old[0], fresh[0]) && !isSame(old.at(-1), fresh.at(-1))) return false;
  const written = old.map((item) => item.entry.value);
  const staying = new Map<number, ExistingCursor>();
  const pairs = pairItems(written, fresh, cursor.schema?.listKey);
  // Items that change their order keep their comments where the list changes as one.
  if (movedItems(written, fresh, cursor.schema?.listKey).length > pairs.length) return false;
  for (const { from, to } of pairs) {
    const item = old[from];
    // Setting an alias might set its anchor.
    if (item && (item.entry.value.kind !== 'alias' || isSame(item, fresh[to]))) staying.set(to, item);
  }
  const kept = new Set(staying.values());
  for (const item of old.toReversed()) if (!kept.has(item)) item.remove();
  fresh.forEach((value, at) => {
    if (!staying.has(at)) cursor.append().set(copyOf(value), { at });
    else if (!isSame(cursor.index(at), value)) setKeepingMembers(cursor.index(at), copyOf(value));
  });
  return true;
}

/** `beforeChange` hears of each existing cursor whose data is about to change, from the top down. */
export function assign(
  cursor: Cursor,
  wanted: Value,
  beforeChange?: (cursor: ExistingCursor, isWhole: boolean) => void,
): void {
  const { value } = cursor;
  if (value?.kind !== 'scalar' && value && sameData(value, wanted)) return;
  const areMaps = value?.kind === 'map' && wanted.kind === 'map' && wanted.entries.length > 0;
  if (cursor.exists() && !sameData(cursor.value, wanted)) beforeChange?.(cursor, !areMaps);
  if (!areMaps) {
    if (value?.kind !== 'seq' || wanted.kind !== 'seq' || !assignItems(cursor, wanted))
      setKeepingMembers(cursor, copyOf(wanted));
    return;
  }
  for (const entry of effectiveEntries(wanted))
    assign(cursor.key(keyText(entry) ?? ''), deref(entry.value), beforeChange);
  for (const child of cursor.children().filter(({ name = '' }) => !findEntry(wanted, name))) {
    beforeChange?.(child, true);
    child.remove();
  }
}
