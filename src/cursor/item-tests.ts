/** Whether an item of a list of maps passes the `FIELD=VALUE` tests of a bracket. */
import type { FieldTest } from '../path/path.js';
import { matchesWildcard } from '../path/wildcard.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { Node, Value } from '../yaml/nodes.js';

/** What `keys` lead to, where a list on the way stands for each of its items. The longest key that exists counts. */
function valuesAlong(node: Node | undefined, keys: string[], onList?: () => void): Value[] {
  const value = valueAt(node);
  if (value?.kind === 'seq') {
    onList?.();
    return value.entries.flatMap((item) => valuesAlong(item.value, keys));
  }
  if (!value || keys.length === 0) return value ? [value] : [];
  for (let length = keys.length; length > 0; length--) {
    const member = valueAt(value, keys.slice(0, length).join('.'));
    if (member) return valuesAlong(member, keys.slice(length), onList);
  }
  return [];
}

/** Whether the field is a list, or lies below one, as `ports.port` does. */
export function leadsThroughList(item: Node | undefined, field: string): boolean {
  let isThroughList = false;
  if (valueAt(item)?.kind === 'map') valuesAlong(item, field.split('.'), () => (isThroughList = true));
  return isThroughList;
}

function textsIn(item: Node | undefined, field: string): string[] {
  const values = valueAt(item)?.kind === 'map' ? valuesAlong(item, field.split('.')) : [];
  return values.flatMap((value) => textAt(value) ?? []);
}

export function passes(item: Node | undefined, { field, value }: FieldTest): boolean {
  return textsIn(item, field).includes(value);
}

export function passesAsPattern(item: Node | undefined, test: FieldTest): boolean {
  return test.isPattern
    ? textsIn(item, test.field).some((text) => matchesWildcard(test.value, text))
    : passes(item, test);
}
