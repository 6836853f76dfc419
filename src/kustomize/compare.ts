/** Compares two builds: which resource has become which, and where their values differ. */
import { pairItems } from '../yaml/pair-items.js';
import { nodeOfBuilt } from './output/nodes.js';
import { firstIdentityOf, type BuiltResource } from './resource.js';
import { sameBuilt } from './tree/scalars.js';
import { builtTextAt, childOf, type BuiltList, type BuiltPath, type BuiltValue } from './tree/tree.js';

/** One side is undefined for what is added or removed. */
export interface Versions<T> {
  readonly before: T | undefined;
  readonly after: T | undefined;
}

export type ResourcePair = Versions<BuiltResource>;

/** A list on both sides means that its items have changed their order. */
export interface Difference extends Versions<BuiltValue> {
  /** In the new tree. A removed item has its old index. */
  readonly path: BuiltPath;
}

/** The hash is the last change to a name, so the name before it is the last in the history. */
export function nameWithoutHash({ name, needsHash, history }: BuiltResource): string {
  return (needsHash ? history.at(-1)?.name : undefined) ?? name;
}

type ResourceKey = (resource: BuiltResource) => string;

const BY_IDENTITY: readonly ResourceKey[] = [
  (resource) => `${resource.apiVersion} ${resource.kind} ${resource.scope} ${nameWithoutHash(resource)}`,
  (resource) => `${resource.group} ${resource.kind} ${resource.scope} ${nameWithoutHash(resource)}`,
];

const BY_SOURCE: readonly ResourceKey[] = [
  (resource) => `${resource.origin.file} ${resource.kind} ${firstIdentityOf(resource).name}`,
  (resource) => `${resource.origin.file} ${resource.kind}`,
];

/** For each old item, the index of its new item. Each key pairs, in order, what the keys before it have left. */
function matchByKeys<T>(
  before: readonly T[],
  after: readonly T[],
  keys: readonly ((item: T) => string | undefined)[],
  matches: Map<number, number> = new Map(),
): Map<number, number> {
  for (const keyOf of keys) {
    if (matches.size === Math.min(before.length, after.length)) break;
    const taken = new Set(matches.values());
    const free = new Map<string, number[]>();
    for (let to = after.length - 1; to >= 0; to--) {
      const key = taken.has(to) ? undefined : keyOf(after[to]!);
      if (key !== undefined && !free.get(key)?.push(to)) free.set(key, [to]);
    }
    for (const [from, item] of before.entries()) {
      const key = matches.has(from) ? undefined : keyOf(item);
      const to = key === undefined ? undefined : free.get(key)?.pop();
      if (to !== undefined) matches.set(from, to);
    }
  }
  return matches;
}

/**
 * Pairs by identity, whatever the version and the hash. With `followsRenames`, a resource that has another name,
 * namespace or group is known by its file.
 */
export function pairResources(
  before: readonly BuiltResource[],
  after: readonly BuiltResource[],
  followsRenames: boolean = false,
): ResourcePair[] {
  const matches = matchByKeys(before, after, followsRenames ? [...BY_IDENTITY, ...BY_SOURCE] : BY_IDENTITY);
  const kept = new Set(matches.values());
  return [
    ...before.map((resource, from) => ({ before: resource, after: after[matches.get(from) ?? -1] })),
    ...after.filter((_, to) => !kept.has(to)).map((resource) => ({ before: undefined, after: resource })),
  ];
}

export const isChangedPair = ({ before, after }: ResourcePair): boolean => !sameBuilt(before?.root, after?.root);

export const itemNameOf = (item: BuiltValue | undefined): string | undefined => builtTextAt(item, 'name') || undefined;

const scalarTextOf = (item: BuiltValue): string | undefined => (item.kind === 'scalar' ? item.text : undefined);

/** Adds the items that changed in their place: at the same index, or after the same neighbour. */
function matchInPlace(before: BuiltList, after: BuiltList, matches: Map<number, number>): void {
  const taken = new Set(matches.values());
  const isSameLength = before.items.length === after.items.length;
  for (const [from, item] of before.items.entries()) {
    const to = isSameLength ? from : from === 0 ? 0 : (matches.get(from - 1) ?? -2) + 1;
    const other = after.items[to];
    if (matches.has(from) || taken.has(to) || other?.kind !== item.kind) continue;
    if (itemNameOf(item) !== undefined && !isRenamed(item, other)) continue;
    matches.set(from, to);
    taken.add(to);
  }
}

function isRenamed(before: BuiltValue, after: BuiltValue): boolean {
  if (before.kind !== 'map' || after.kind !== 'map' || before.members.size !== after.members.size) return false;
  return [...before.members].every(([key, value]) => key === 'name' || sameBuilt(value, after.members.get(key)));
}

/** For each old index, the new index of the same item: one with equal data, the same name or the same place. */
export function matchItems(before: BuiltList, after: BuiltList): Map<number, number> {
  const isInPlace = (item: BuiltValue, at: number): boolean => {
    const name = itemNameOf(item);
    return name === undefined ? sameBuilt(item, after.items[at]) : name === itemNameOf(after.items[at]);
  };
  if (before.items.length === after.items.length && before.items.every(isInPlace)) {
    return new Map(before.items.map((_, at) => [at, at]));
  }
  const [old, fresh] = [before, after].map(({ items }) => items.map((item) => nodeOfBuilt(item, false)));
  const matches = new Map(pairItems(old!, fresh!).map(({ from, to }) => [from, to]));
  matchByKeys(before.items, after.items, [itemNameOf, scalarTextOf], matches);
  matchInPlace(before, after, matches);
  return matches;
}

/** What `other` has at the place that `path` names in `tree`, though items may have moved. */
export function counterpartAt(tree: BuiltValue, other: BuiltValue, path: BuiltPath): BuiltValue | undefined {
  let here: BuiltValue | undefined = tree;
  let there: BuiltValue | undefined = other;
  for (const step of path) {
    const isItem: boolean = typeof step === 'number' && here !== there;
    const index: number | undefined =
      isItem && here?.kind === 'list' && there?.kind === 'list' ? matchItems(here, there).get(Number(step)) : undefined;
    there = childOf(there, isItem ? (index ?? -1) : step);
    here = childOf(here, step);
  }
  return there;
}

function* differencesInLists(before: BuiltList, after: BuiltList, path: BuiltPath): Generator<Difference> {
  const matches = matchItems(before, after);
  const order = before.items.flatMap((_, from) => matches.get(from) ?? []);
  if (order.some((to, at) => to < (order[at - 1] ?? 0))) yield { path, before, after };
  for (const [from, item] of before.items.entries()) {
    const to = matches.get(from);
    yield* differencesBetween(item, after.items[to ?? -1], [...path, to ?? from]);
  }
  const kept = new Set(order);
  for (const [to, item] of after.items.entries()) {
    if (!kept.has(to)) yield { path: [...path, to], before: undefined, after: item };
  }
}

/** The outermost values that are added, removed or replaced. */
export function* differencesBetween(
  before: BuiltValue | undefined,
  after: BuiltValue | undefined,
  path: BuiltPath = [],
): Generator<Difference> {
  if (sameBuilt(before, after)) return;
  if (before?.kind === 'list' && after?.kind === 'list') yield* differencesInLists(before, after, path);
  else if (before?.kind === 'map' && after?.kind === 'map') {
    for (const key of new Set([...before.members.keys(), ...after.members.keys()])) {
      yield* differencesBetween(before.members.get(key), after.members.get(key), [...path, key]);
    }
  } else yield { path, before, after };
}
