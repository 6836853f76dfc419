/** Changes to a resource's metadata that several steps share. */
import type { Origin } from './tree/origin.js';
import { stringOver } from './tree/scalars.js';
import {
  builtAt,
  builtScalar,
  isEmpty,
  mapChildren,
  updateAt,
  withMember,
  withoutMember,
  type BuiltMap,
  type BuiltValue,
} from './tree/tree.js';

/** The text as it is written, so `null` is the string "null". A map or a list is empty. */
export function asString(value: BuiltValue): BuiltValue {
  if (value.kind !== 'scalar') return { ...builtScalar('', 'string', value.origin), overrides: value.overrides };
  if (value.tag === 'string' && !value.sharedBy && !value.isUntagged) return value;
  return { ...stringOver(undefined, value.text, value.origin), overrides: value.overrides };
}

/** kustomize rewrites labels and annotations as strings at several points, and drops the map if it is empty. */
export function withStringValues(root: BuiltMap, key: 'labels' | 'annotations'): BuiltMap {
  const metadata = builtAt(root, 'metadata');
  const pairs = builtAt(metadata, key);
  if (metadata?.kind !== 'map' || !pairs) return root;
  if (pairs.kind === 'map' && !isEmpty(pairs)) {
    return withMember(root, 'metadata', withMember(metadata, key, mapChildren(pairs, asString)));
  }
  // The record of what was removed from the map stays with the metadata.
  const remover = pairs.kind === 'map' ? pairs.removals.at(-1)?.origin : undefined;
  return withMember(root, 'metadata', withoutMember(metadata, key, remover));
}

/** Sets a string under `metadata`. */
export function withMetadata(root: BuiltMap, keys: readonly string[], text: string, origin: Origin): BuiltMap {
  return updateAt(root, ['metadata', ...keys], origin, (old) => stringOver(old, text, origin));
}
