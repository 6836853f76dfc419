/** The tree of a build. No value ever changes, so overlays share all that they leave alone. */
import type { Origin } from './origin.js';

export type Tag = 'string' | 'integer' | 'number' | 'boolean' | 'null' | 'timestamp';

interface Written {
  readonly origin: Origin;
  /** The value that stood here before. */
  readonly overrides: BuiltValue | undefined;
}

/** kustomize keeps a scalar's text, tag and quotes apart, and its steps change them one by one. */
export interface BuiltScalar extends Written {
  readonly kind: 'scalar';
  readonly text: string;
  readonly tag: Tag;
  readonly isQuoted: boolean;
  /** A step wrote the text with no tag, so `tag` only says what the text looks like. */
  readonly isUntagged?: boolean;
  /** The write that put one node in several places of the resource; see `SharedWrites`. */
  readonly sharedBy?: Origin;
}

export interface Removal {
  /** Undefined for an item of a list. */
  readonly key: string | undefined;
  readonly value: BuiltValue;
  readonly origin: Origin;
}

export interface BuiltMap extends Written {
  readonly kind: 'map';
  readonly members: ReadonlyMap<string, BuiltValue>;
  readonly removals: readonly Removal[];
}

export interface BuiltList extends Written {
  readonly kind: 'list';
  readonly items: readonly BuiltValue[];
  readonly removals: readonly Removal[];
}

export type BuiltValue = BuiltScalar | BuiltMap | BuiltList;

/** Keys of maps, and indexes of lists. */
export type BuiltPath = readonly (string | number)[];

const NO_REMOVALS: readonly Removal[] = [];

export function builtScalar(text: string, tag: Tag, origin: Origin, isQuoted: boolean = false): BuiltScalar {
  return { kind: 'scalar', origin, overrides: undefined, text, tag, isQuoted };
}

export function builtMap(origin: Origin, members: ReadonlyMap<string, BuiltValue> = new Map()): BuiltMap {
  return { kind: 'map', origin, overrides: undefined, members, removals: NO_REMOVALS };
}

export function builtList(origin: Origin, items: readonly BuiltValue[] = []): BuiltList {
  return { kind: 'list', origin, overrides: undefined, items, removals: NO_REMOVALS };
}

/** `value` as the write that follows `old`. */
export function overriding<Value extends BuiltValue>(old: BuiltValue | undefined, value: Value): Value {
  return old ? { ...value, overrides: old } : value;
}

export function isNull(value: BuiltValue | undefined): boolean {
  return value === undefined || (value.kind === 'scalar' && value.tag === 'null');
}

/** Null, `{}` or `[]`. */
export function isEmpty(value: BuiltValue | undefined): boolean {
  return value?.kind === 'map' ? value.members.size === 0 : value?.kind === 'list' ? !value.items[0] : isNull(value);
}

export function childOf(value: BuiltValue | undefined, step: string | number): BuiltValue | undefined {
  if (typeof step === 'number') return value?.kind === 'list' ? value.items[step] : undefined;
  return value?.kind === 'map' ? value.members.get(step) : undefined;
}

export function builtAt(value: BuiltValue | undefined, ...path: BuiltPath): BuiltValue | undefined {
  for (const step of path) value = childOf(value, step);
  return value;
}

/** Empty unless the value is a scalar other than null. */
export function builtTextAt(value: BuiltValue | undefined, ...path: BuiltPath): string {
  const found = builtAt(value, ...path);
  return found?.kind === 'scalar' && found.tag !== 'null' ? found.text : '';
}

export function builtItemsAt(value: BuiltValue | undefined, ...path: BuiltPath): readonly BuiltValue[] {
  const found = builtAt(value, ...path);
  return found?.kind === 'list' ? found.items : [];
}

export function builtMembersAt(value: BuiltValue | undefined, ...path: BuiltPath): ReadonlyMap<string, BuiltValue> {
  const found = builtAt(value, ...path);
  return found?.kind === 'map' ? found.members : new Map();
}

export function withMember(map: BuiltMap, key: string, value: BuiltValue): BuiltMap {
  return map.members.get(key) === value ? map : { ...map, members: new Map(map.members).set(key, value) };
}

/** With no `origin`, the removal leaves no record. */
export function withoutMember(map: BuiltMap, key: string, origin?: Origin): BuiltMap {
  const value = map.members.get(key);
  if (!value) return map;
  const members = new Map(map.members);
  members.delete(key);
  return { ...map, members, removals: origin ? [...map.removals, { key, value, origin }] : map.removals };
}

/** Changes the value under `keys`. Maps that are missing on the way are made, with `origin`. */
export function updateAt(
  map: BuiltMap,
  keys: readonly string[],
  origin: Origin,
  change: (old: BuiltValue | undefined) => BuiltValue,
): BuiltMap {
  const [key, ...deeper] = keys as [string, ...string[]];
  const old = map.members.get(key);
  if (deeper.length === 0) return withMember(map, key, change(old));
  return withMember(map, key, updateAt(old?.kind === 'map' ? old : builtMap(origin), deeper, origin, change));
}

/** Gives `value` itself if no child changes. */
export function mapChildren<Value extends BuiltValue>(
  value: Value,
  change: (child: BuiltValue, step: string | number) => BuiltValue,
): Value {
  if (value.kind === 'list') {
    const items = value.items.map(change);
    return items.every((item, at) => item === value.items[at]) ? value : { ...value, items };
  }
  if (value.kind !== 'map') return value;
  let members: Map<string, BuiltValue> | undefined;
  for (const [key, member] of value.members) {
    const changed = change(member, key);
    if (changed !== member) (members ??= new Map(value.members)).set(key, changed);
  }
  return members ? { ...value, members } : value;
}

export function mapScalars<Value extends BuiltValue>(value: Value, change: (scalar: BuiltScalar) => BuiltValue): Value {
  return mapChildren(value, (child) => (child.kind === 'scalar' ? change(child) : mapScalars(child, change)));
}

/** A copy in which every value has the origin that `originOf` gives, and no history. */
export function rewritten(value: BuiltValue, originOf: (value: BuiltValue) => Origin): BuiltValue {
  const origin = originOf(value);
  if (value.kind === 'scalar') return builtScalar(value.text, value.tag, origin, value.isQuoted);
  const copy = mapChildren(value, (child) => rewritten(child, originOf));
  return copy.kind === 'map' ? builtMap(origin, copy.members) : builtList(origin, copy.items);
}

/** For a value's key and indent. */
const OVERHEAD = 50;
const sizes = new WeakMap<BuiltValue, number>();

/** About the characters that the value takes as text. */
export function sizeOf(value: BuiltValue): number {
  if (value.kind === 'scalar') return value.text.length + OVERHEAD;
  let size = sizes.get(value);
  if (size === undefined) {
    size = OVERHEAD;
    for (const child of value.kind === 'map' ? value.members.values() : value.items) size += sizeOf(child);
    sizes.set(value, size);
  }
  return size;
}
