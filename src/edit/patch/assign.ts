/** Makes a cursor hold some data, touching as little as it can, so that the comments on what stays stay too. */
import { copyOf, sameData } from '../../yaml/data.js';
import { effectiveEntries, findEntry, keyText } from '../../yaml/lookup.js';
import { deref, type Collection, type Value } from '../../yaml/nodes.js';
import type { Cursor, ExistingCursor } from '../cursor/cursor.js';

/** Keeps the items that both lists start and end with. Returns false if there are none. */
function assignItems(cursor: Cursor, wanted: Collection): boolean {
  const old = cursor.children();
  const fresh = wanted.entries.map((entry) => entry.value);
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && sameData(old[head]!.value, fresh[head]!)) head++;
  while (head + tail < shorter && sameData(old.at(-1 - tail)!.value, fresh.at(-1 - tail)!)) tail++;
  if (head + tail === 0) return false;
  for (const item of old.slice(head, old.length - tail).reverse()) item.remove();
  fresh.slice(head, fresh.length - tail).forEach((item, at) => cursor.append().set(copyOf(item), { at: head + at }));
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
    if (value?.kind !== 'seq' || wanted.kind !== 'seq' || !assignItems(cursor, wanted)) cursor.set(copyOf(wanted));
    return;
  }
  for (const entry of effectiveEntries(wanted))
    assign(cursor.key(keyText(entry) ?? ''), deref(entry.value), beforeChange);
  for (const child of cursor.children().filter(({ name = '' }) => !findEntry(wanted, name))) {
    beforeChange?.(child, true);
    child.remove();
  }
}
