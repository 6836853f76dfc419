/** Decides whether the dots in a path are steps down, or part of a key such as `admin.enabled`. */
import type { Path } from '../../path/path.js';
import { isStringMap } from '../../schema/helm/strings.js';
import { keyText, valueAt } from '../../yaml/lookup.js';
import type { Node } from '../../yaml/nodes.js';
import type { Cursor } from '../cursor.js';
import { valuesPlaceOf } from '../typing/values-place.js';

/** The keys from `at` on that are written with no quotes, and so may be parts of one. */
export function bareKeysFrom(path: Path, at: number): string[] {
  const keys: string[] = [];
  for (let step = path[at]; step?.kind === 'key' && !step.quoted; step = path[at + keys.length]) keys.push(step.key);
  return keys;
}

/** The lengths, from `least` up, for which the first of `keys` spell a key of the map. */
function lengthsPresent(map: Node | undefined, keys: string[], least: number): number[] {
  const lengths: number[] = [];
  let key = keys.slice(0, least).join('.');
  for (let length = least; length <= keys.length; length++) {
    if (valueAt(map, key)) lengths.push(length);
    key += `.${keys[length]}`;
  }
  return lengths;
}

/** How many of `keys` lead to something that exists, if the first `length` of them are one key. */
function reach(map: Node | undefined, keys: string[], length: number): number {
  const value = valueAt(map, keys.slice(0, length).join('.'));
  if (!value) return 0;
  const rest = keys.slice(length);
  return length + Math.max(0, ...lengthsPresent(value, rest, 1).map((next) => reach(value, rest, next)));
}

function warnOfOtherSpelling(map: Cursor, keys: string[], length: number): void {
  if (map.scope.isQuery) return;
  const otherSpelling = map.key(keys.slice(0, length).join('.'));
  otherSpelling.report('doubtful-path', `${otherSpelling} exists too, and is left as it is; use that path to edit it`);
}

/** As in `podAnnotations.prometheus.io/scrape`. Without the slash, the keys may be a chart's own. */
function isPrefixedKeyInValues(map: Cursor, keys: string[]): boolean {
  const [first = ''] = keys;
  if (map.scope.isQuery || !keys.some((key) => key.includes('/')) || valueAt(map.value, first)) return false;
  const place = valuesPlaceOf(map);
  return place !== undefined && isStringMap(place.members) && !place.child(first).default;
}

/**
 * How many of `keys` make the next key below `map`. The reading that finds most wins, and of equal ones the step down.
 * Under a map of scalars nothing is further down, so they are all one key.
 */
export function keyLength(map: Cursor, keys: string[]): number {
  if (keys.length < 2) return 1;
  const { value } = map;
  const dotted = value?.kind === 'map' ? lengthsPresent(value, keys, 2) : [];
  if (valueAt(value, keys[0])?.kind !== 'map' && map.schema?.isMapOfScalars) {
    // A Service's selector is a plain map, which would take a Deployment's path for a label.
    if (keys[0] === 'matchLabels' && !map.scope.isQuery) {
      throw map.error('UNKNOWN_FIELD', `${map} holds labels directly, with no matchLabels`);
    }
    return keys.length;
  }
  if (dotted.length === 0) return isPrefixedKeyInValues(map, keys) ? keys.length : 1;
  const [best = 1, second] = [1, ...dotted].sort((a, b) => reach(value, keys, b) - reach(value, keys, a));
  if (second && reach(value, keys, second) === keys.length) warnOfOtherSpelling(map, keys, second);
  return best;
}

/** A new map `admin` beside the key `admin.enabled` is more likely a key that was meant to have dots too. */
export function warnOfDottedSiblings(cursor: Cursor): void {
  const { name, parent } = cursor;
  if (name === undefined || parent?.value?.kind !== 'map' || cursor.exists()) return;
  const sibling = parent.value.entries.map(keyText).find((key) => key?.startsWith(`${name}.`));
  if (!sibling) return;
  parent.report(
    'doubtful-path',
    `${cursor} is made a map, beside the key ${sibling}; for a key with dots, write ["${name}.KEY"]`,
  );
}
