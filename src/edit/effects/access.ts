/** Finds where an edit changes access in the other direction than it seems to. */
import { ACCESS_PLACES, type AccessPlace } from '../../schema/access-places.js';
import { groupOf, type Resource } from '../../schema/resource.js';
import { sameData } from '../../yaml/data.js';
import { entriesAt, isAbsent, itemsAt, keyText, valueAt } from '../../yaml/lookup.js';
import { isCollection, isFresh, type Node, type Value } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import type { Effect } from './effect.js';

/** One field, as it was and as it is. */
interface Versions {
  before: Node | undefined;
  after: Node | undefined;
  /** The nearest node around the field that still exists. */
  holder: Node;
  path: string;
}

function isSameApartFrom(key: string | undefined, first: Value, second: Value): boolean {
  const isCovered = (map: Value, other: Value): boolean =>
    entriesAt(map).every((entry) => {
      const value = valueAt(other, keyText(entry));
      return keyText(entry) === key || (value !== undefined && sameData(entry.value, value));
    });
  return isCovered(first, second) && isCovered(second, first);
}

/** For each item, the item that it was. A new item has none. `key` is the field of the items that is being checked. */
function formerItems(
  before: Value[],
  after: Value[],
  key: string | undefined,
  sharesOffsets: boolean,
): Map<Value, Value> {
  const former = new Map<Value, Value>();
  const unpaired = new Set(before);
  const rest = (): Value[] => after.filter((item) => !former.has(item));
  const pairBy = (find: (item: Value, index: number) => Value | undefined): void => {
    for (const [index, item] of rest().entries()) {
      const old = find(item, index);
      if (old && unpaired.delete(old)) former.set(item, old);
    }
  };
  const byOffset = new Map(sharesOffsets ? before.map((item) => [item.start, item]) : []);
  pairBy((item) => [byOffset.get(item.start)].find((old) => old && isSameApartFrom(key, old, item)));
  // A list that was replaced whole may have put an item on the lines of another.
  pairBy((item) => [...unpaired].find((old) => sameData(old, item)));
  pairBy((item) => [...unpaired].find((old) => isSameApartFrom(key, old, item)));
  pairBy((item) => byOffset.get(item.start));
  const others = [...unpaired];
  if (others.length === rest().length) pairBy((_, index) => others[index]);
  return former;
}

function* versionsAt(steps: string[], versions: Versions, sharesOffsets: boolean): Generator<Versions> {
  const [step, ...deeper] = steps;
  if (step === undefined) return yield versions;
  const { before, after, path } = versions;
  if (!before || !isCollection(after)) return;
  if (step !== '*') {
    const field = { before: valueAt(before, step), after: valueAt(after, step), holder: after };
    return yield* versionsAt(deeper, { ...field, path: path ? `${path}.${step}` : step }, sharesOffsets);
  }
  const items = itemsAt(after);
  const former = formerItems(itemsAt(before), items, deeper[0], sharesOffsets);
  for (const [index, item] of items.entries()) {
    const versionsOfItem = { before: former.get(item), after: item, holder: after, path: `${path}[${index}]` };
    if (versionsOfItem.before) yield* versionsAt(deeper, versionsOfItem, sharesOffsets);
  }
}

function isEmpty(node: Node | undefined, document: Document, isSelector: boolean = false): boolean {
  if (!isCollection(node)) return isAbsent(node) || (node?.kind === 'scalar' && node.text === '');
  if (!isFresh(node) && document.template?.producersIn(node).length) return false;
  if (!isSelector) return node.entries.length === 0;
  return node.entries.every(({ value }) => isEmpty(valueAt(value), document));
}

function describeChange(place: AccessPlace, path: string, isEmptied: boolean): string | undefined {
  if (!isEmptied)
    return place.filled && `${path} was empty: ${place.filled}; to keep allowing everything, leave the field empty`;
  return `${path} is left empty, so ${place.emptied}; ${place.hint ?? 'give it a value, unless that is meant'}`;
}

/** In a patch, only a list is whole. A field that a patch lacks is the base's. */
export function accessChanges(
  resource: Resource,
  readOld: () => Resource | undefined,
  isPatch: () => boolean,
): Effect[] {
  const places = ACCESS_PLACES[`${groupOf(resource.apiVersion)}/${resource.kind}`];
  const old = places && readOld();
  if (!places || !old) return [];
  const root = resource.entry.value;
  const whole = { before: old.entry.value, after: root, holder: root, path: '' };
  const sharesOffsets = old.document.source === resource.document.source;
  const effects: Effect[] = [];
  for (const place of places) {
    const steps = place.path.split('/');
    for (const { before, after, holder, path } of versionsAt(steps, whole, sharesOffsets)) {
      const isEmptied = isEmpty(after, resource.document, place.isSelector);
      if (isEmptied === isEmpty(before, old.document, place.isSelector)) continue;
      if (place.when?.(holder, steps.at(-1) ?? '') === false || (!steps.includes('*') && isPatch())) continue;
      const message = describeChange(place, path, isEmptied);
      if (message) effects.push({ rule: 'access-change', node: after ?? holder, message });
    }
  }
  return effects;
}
