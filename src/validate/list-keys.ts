/** Finds items that share their list's key, by the packaged tables. A user's CRD has its own check, with its defaults. */
import { printPath } from '../path/path.js';
import type { Schema } from '../schema/schema.js';
import { listed } from '../support/messages.js';
import type { Field } from './field.js';

/** Items that `duplicate-name` covers, and a CRD's rules, which generators repeat to no harm. */
const PASSED_OVER = /^core\.v1\.(Container|Volume|VolumeMount|EnvVar)$|^apiextensions\.v1\.ValidationRule$/;
/** The server has no general check of list keys in built-in kinds. These are the items that it does not take twice. */
const REFUSED =
  /^core\.v1\.(ServicePort|VolumeDevice|TopologySpreadConstraint|PodSchedulingGate|PodResourceClaim|ResourceClaim)$|^admissionregistration\.v1\.(MatchCondition|\w+Webhook)$|^storage\.v1\.CSINodeDriver$/;
const PORT = /^core\.v1\.(Service|Container)Port$/;

/**
 * Each item that repeats an earlier item's identity, with that earlier item. An item without an identity repeats
 * nothing.
 */
export function repeats(
  items: Field[],
  identityOf: (item: Field, index: number) => string | undefined,
): [Field, Field][] {
  const seen = new Map<string, Field>();
  return items.flatMap((item, index): [Field, Field][] => {
    const identity = identityOf(item, index);
    if (identity === undefined) return [];
    const earlier = seen.get(identity);
    if (!earlier) seen.set(identity, item);
    return earlier ? [[item, earlier]] : [];
  });
}

export function describeRepeat(earlier: Field, keys: string[] = []): string {
  const path = printPath(earlier.path);
  return keys.length > 0 ? `has the same ${listed(keys)} as ${path}` : `repeats ${path}`;
}

export function checkListKeys(list: Field, schema: Schema): void {
  const { keys = [] } = schema.shape;
  const itemName = schema.items?.name ?? '';
  if (PASSED_OVER.test(itemName)) return;
  const isPort = PORT.test(itemName);
  const identityOf = (item: Field): string | undefined => {
    const texts = keys.map((key) => item.get(key).text);
    if (texts.every((text) => text === undefined)) return undefined;
    return JSON.stringify(isPort ? texts.map((text) => text ?? 'TCP') : texts);
  };
  for (const [item, earlier] of repeats(list.items(), identityOf)) {
    const name = item.get('name').text;
    const isDuplicateName = isPort && name !== undefined && name === earlier.get('name').text;
    if (isDuplicateName) continue;
    item.state(REFUSED.test(itemName) ? 'error' : 'warning', 'duplicate-item', describeRepeat(earlier, keys));
  }
}
