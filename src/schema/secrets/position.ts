/** Where a node stands in the places around it. */
import { isMerge, keyText } from '../../yaml/lookup.js';
import { isFresh, NOWHERE, type Collection, type Entry, type Node } from '../../yaml/nodes.js';
import { copiedSecretsIn } from '../../yaml/source.js';
import { SECRET_PLACES, type SecretPlace } from './places.js';

/** `keys` lead from the map that is the place to the node. */
export interface Position {
  place: Pick<SecretPlace, 'isSecret'>;
  keys: readonly string[];
}

/** The position of all that is inside a secret string. */
export const IN_SECRET_STRING: Position = { place: { isSecret: () => true }, keys: [] };

export type PlacesOf = (map: Collection) => readonly SecretPlace[];

const TELLING_KEYS = new Set<string | undefined>(SECRET_PLACES.flatMap(({ keys }) => keys));
const mayTellPlace = (entry: Entry): boolean => TELLING_KEYS.has(keyText(entry)) || isMerge(entry);

/** A larger map is quicker to ask for each key than to look over. */
const FEW_ENTRIES = 32;

export const placesOf: PlacesOf = (map) => {
  const mayBePlace = map.entries.length > FEW_ENTRIES || map.entries.some(mayTellPlace);
  const places = mayBePlace ? SECRET_PLACES.filter((place) => place.matches(map)) : [];
  const copies = copiedSecretsIn(map);
  if (!copies?.size) return places;
  return [
    ...places,
    { words: [], keys: [], matches: () => true, isSecret: (_, text) => text !== '' && copies.has(text) },
  ];
};

export function isSecretIn(positions: readonly Position[], text: string = ''): boolean {
  return positions.some(({ place, keys }) => place.isSecret(keys, text));
}

/** Adds the places that start at a map. */
export function entering(positions: readonly Position[], places: readonly SecretPlace[]): readonly Position[] {
  return places.length === 0 ? positions : [...positions, ...places.map((place) => ({ place, keys: [] }))];
}

export function underKey(positions: readonly Position[], key: string | undefined): readonly Position[] {
  if (key === undefined || positions.length === 0) return positions;
  return positions.map(({ place, keys }) => ({ place, keys: [...keys, key] }));
}

/** An item, and a merged map, add no key. */
export function underEntry(positions: readonly Position[], entry: Entry): readonly Position[] {
  return positions.length === 0 || !entry.key || isMerge(entry) ? positions : underKey(positions, keyText(entry) ?? '');
}

/** The positions that a node has by way of its aliases. */
export function aliasPositions(node: Node, places: PlacesOf = placesOf): readonly Position[] {
  return node.props?.anchor?.aliases.flatMap((alias) => positionsOf(alias, places)) ?? [];
}

export function positionsOf(node: Node, places: PlacesOf = placesOf): readonly Position[] {
  const { owner } = node;
  const borrowed = aliasPositions(node, places);
  if (!owner?.parent) return borrowed;
  const { parent } = owner;
  const own = underEntry(entering(positionsOf(parent, places), parent.kind === 'map' ? places(parent) : []), owner);
  return borrowed.length === 0 ? own : [...own, ...borrowed];
}

/**
 * Whether a key is more likely a value, as in `{pin:1234}` or `{pin: 12,34}`. `positions` are the positions under the
 * key.
 */
export function isSecretKey(entry: Entry, positions: readonly Position[]): boolean {
  if (!entry.key || isMerge(entry)) return false;
  const key = keyText(entry) ?? '';
  const hasColon = isFresh(entry) || entry.indicator !== NOWHERE;
  if (hasColon && /^[\w./-]+$|^\$[a-z]|\{\{/.test(key)) return false;
  return isSecretIn(positions, key);
}
