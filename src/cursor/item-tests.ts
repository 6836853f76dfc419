/** Whether an item of a list of maps passes the `FIELD=VALUE` tests of a bracket. */
import type { FieldTest } from '../path/path.js';
import { matchesWildcard } from '../path/wildcard.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { Node, Value } from '../yaml/nodes.js';

/** `field` is a key or, failing that, a dotted chain of keys. */
export function fieldIn(item: Node | undefined, field: string): Value | undefined {
  return valueAt(item, field) ?? (field.includes('.') ? valueAt(item, ...field.split('.')) : undefined);
}

/** The field's text or, for a list, the texts of the items. */
function textsIn(item: Node | undefined, field: string): string[] {
  const value = fieldIn(item, field);
  const nodes = value?.kind === 'seq' ? value.entries.map((entry) => entry.value) : [value];
  return nodes.flatMap((node) => textAt(node) ?? []);
}

export function passes(item: Node | undefined, { field, value }: FieldTest): boolean {
  return textsIn(item, field).includes(value);
}

export function passesAsPattern(item: Node | undefined, test: FieldTest): boolean {
  return test.isPattern
    ? textsIn(item, test.field).some((text) => matchesWildcard(test.value, text))
    : passes(item, test);
}
