/** Marks the key field of each list in a new value, so that an item which changes is found in the old list. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Schema } from '../../schema/schema.js';
import { keyText } from '../../yaml/lookup.js';
import { deref, type Value } from '../../yaml/nodes.js';

export function withListKeys(value: Value, schema: Schema | undefined): Value {
  if (!schema || value.kind === 'scalar') return value;
  if (value.kind === 'seq') value.listKey = schema.listKey;
  for (const entry of value.entries) {
    withListKeys(deref(entry.value), value.kind === 'seq' ? schema.items : schema.field(keyText(entry) ?? ''));
  }
  return value;
}

/** Returns whether anything changed. */
export function setKeepingMembers(cursor: Cursor, value: Value): boolean {
  return cursor.set(withListKeys(value, cursor.schema));
}
