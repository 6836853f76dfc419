/** The writes that led to a built value. */
import type { Origin } from './origin.js';
import { builtAt, builtTextAt, childOf, type BuiltPath, type BuiltValue } from './tree.js';

export interface Write {
  readonly origin: Origin;
  /** Undefined for a removal. */
  readonly value: BuiltValue | undefined;
}

/** A list that is replaced may have its items in another order, so an item with a name is known by that name. */
function counterpart(old: BuiltValue, step: string | number, present: BuiltValue | undefined): BuiltValue | undefined {
  const name = typeof step === 'number' ? builtTextAt(present, 'name') : '';
  const isThere = childOf(old, step) === present;
  return name && !isThere && old.kind === 'list'
    ? old.items.find((item) => builtTextAt(item, 'name') === name)
    : childOf(old, step);
}

/** `guide` is the value that the build has at this place now. */
function collect(value: BuiltValue, path: BuiltPath, guide: BuiltValue | undefined): Write[] {
  const earlier = value.overrides ? collect(value.overrides, path, guide) : [];
  const [step, ...rest] = path;
  if (step === undefined) return [...earlier, { origin: value.origin, value }];
  const present = childOf(guide, step);
  const removals = value.kind === 'map' ? value.removals.filter(({ key }) => key === step) : [];
  const removed = removals.flatMap(({ value: old, origin }) => {
    const writes = collect(old, rest, present);
    return writes.at(-1)?.value ? [...writes, { origin, value: undefined }] : writes;
  });
  const child = counterpart(value, step, present);
  const own = [...removed, ...(child ? collect(child, rest, present) : [])];
  // What the replaced value had, and the new value lacks, went with the replacement.
  if (own.length === 0 && earlier.at(-1)?.value) return [...earlier, { origin: value.origin, value: undefined }];
  return [...earlier, ...own];
}

/** Every write to a path, the first one first. The path need not exist any more. */
export function writesAt(root: BuiltValue, path: BuiltPath): Write[] {
  // A generator that merges shares the old values with the resource that it replaces.
  const byOrigin = new Map(collect(root, path, root).map((write) => [write.origin, write]));
  const writes = [...byOrigin.values()];
  const present = builtAt(root, ...path);
  if (!present) return writes;
  return [...writes.filter(({ origin }) => origin !== present.origin), { origin: present.origin, value: present }];
}
