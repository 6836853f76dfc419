/** The resources that a kustomization has gathered, in order, with an index by name. */
import { withLocation } from '../support/errors.js';
import { BuildFailure, requireWithinLimit } from './failure.js';
import { NameIndex } from './name-index.js';
import { describeBuilt, keyOf, type BuiltResource } from './resource.js';
import { locationOfOrigin, type Origin } from './tree/origin.js';
import { builtAt, builtMembersAt } from './tree/tree.js';

/** A position in the set. A step changes a resource by putting another in its slot. */
export interface Slot {
  readonly position: number;
  readonly resource: BuiltResource;
}

interface OpenSlot extends Slot {
  resource: BuiltResource;
}

export type PairField = 'labels' | 'annotations';

const byPosition = (first: Slot, second: Slot): number => first.position - second.position;

export class ResourceSet {
  private readonly slots = new Set<OpenSlot>();
  private added = 0;
  /** Under every name that a resource has or had. Made when first asked for. */
  private byName: Map<string, Set<OpenSlot>> | undefined;
  private byPattern: NameIndex<OpenSlot> | undefined;
  /** Under every `key=value` that a resource has or had. */
  private readonly byPair = new Map<PairField, Map<string, Set<OpenSlot>>>();
  private keys: Map<string, OpenSlot> | undefined = new Map();

  all(): Slot[] {
    return [...this.slots];
  }

  resources(): BuiltResource[] {
    return this.all().map(({ resource }) => resource);
  }

  /** The resources that have or had this name, and perhaps a few more. */
  named(name: string): Slot[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const slot of this.slots) this.index(slot);
    }
    return [...(this.byName.get(name) ?? [])].sort(byPosition);
  }

  /** As `named`, for a name in which a dot stands for any character, and a last `.*` for any text. */
  matching(pattern: string): Slot[] {
    if (!pattern.includes('.')) return this.named(pattern);
    if (!this.byPattern) {
      this.byPattern = new NameIndex();
      for (const slot of this.slots) this.index(slot);
    }
    const slots = this.byPattern.matching(pattern).filter((slot) => this.slots.has(slot));
    return slots.sort(byPosition);
  }

  /** The resources that have, for each of these keys, one of its values, and perhaps more. `required` is not empty. */
  withPairs(field: PairField, required: readonly { key: string; values: readonly string[] }[]): Slot[] {
    if (!this.byPair.has(field)) {
      this.byPair.set(field, new Map());
      for (const slot of this.slots) this.indexPairs(slot);
    }
    const index = this.byPair.get(field)!;
    const sizeOf = (sets: Set<OpenSlot>[]): number => sets.reduce((sum, { size }) => sum + size, 0);
    const [fewest = []] = required
      .map(({ key, values }) => values.map((value) => index.get(`${key}=${value}`) ?? new Set<OpenSlot>()))
      .sort((first, second) => sizeOf(first) - sizeOf(second));
    return [...new Set(fewest.flatMap((slots) => [...slots]))].filter((slot) => this.slots.has(slot)).sort(byPosition);
  }

  /** `entry` is the setting that brings the resource in. */
  add(resource: BuiltResource, entry: Origin): void {
    const keys = this.keys ?? this.requireDistinct(entry);
    const key = keyOf(resource);
    const twin = keys.get(key);
    if (twin) throw duplicate(resource, twin.resource, entry);
    const slot = { position: this.added++, resource };
    requireWithinLimit('resources', this.added, entry);
    keys.set(key, slot);
    this.slots.add(slot);
    this.index(slot);
    this.indexPairs(slot);
  }

  put(slot: Slot, resource: BuiltResource): void {
    const old = slot.resource;
    (slot as OpenSlot).resource = resource;
    if (old.name !== resource.name) this.index(slot);
    this.indexPairs(slot, old);
    const isSame =
      old.name === resource.name &&
      old.scope === resource.scope &&
      old.kind === resource.kind &&
      old.apiVersion === resource.apiVersion;
    if (isSame || !this.keys) return;
    this.keys.delete(keyOf(old));
    // A clash may be gone by the end of the step, so `requireDistinct` looks again.
    if (this.keys.has(keyOf(resource))) this.keys = undefined;
    else this.keys.set(keyOf(resource), slot);
  }

  update(change: (resource: BuiltResource) => BuiltResource): void {
    for (const slot of this.slots) this.put(slot, change(slot.resource));
  }

  remove(slot: Slot): void {
    this.slots.delete(slot);
    this.keys?.delete(keyOf(slot.resource));
    for (const { name } of [...slot.resource.history, slot.resource]) this.byName?.get(name)?.delete(slot);
  }

  /** Fails if a step has given two resources one identity. The later of the two is dropped, so this is said once. */
  requireDistinct(step: Origin): Map<string, OpenSlot> {
    if (this.keys) return this.keys;
    const keys = new Map<string, OpenSlot>();
    let failure: BuildFailure | undefined;
    for (const slot of this.slots) {
      const key = keyOf(slot.resource);
      const twin = keys.get(key);
      if (twin) {
        failure ??= duplicate(slot.resource, twin.resource, step);
        this.remove(slot);
      } else keys.set(key, slot);
    }
    this.keys = keys;
    if (failure) throw failure;
    return keys;
  }

  private indexPairs(slot: OpenSlot, old?: BuiltResource): void {
    if (this.byPair.size === 0) return;
    const { root } = slot.resource;
    for (const [field, index] of this.byPair) {
      if (builtAt(root, 'metadata', field) === builtAt(old?.root, 'metadata', field)) continue;
      for (const [key, value] of builtMembersAt(root, 'metadata', field)) {
        const pair = `${key}=${value.kind === 'scalar' ? value.text : ''}`;
        index.set(pair, (index.get(pair) ?? new Set<OpenSlot>()).add(slot));
      }
    }
  }

  private index(slot: OpenSlot): void {
    const { byName, byPattern } = this;
    if (!byName && !byPattern) return;
    for (const { name } of [...slot.resource.history, slot.resource]) {
      byName?.set(name, (byName.get(name) ?? new Set<OpenSlot>()).add(slot));
      byPattern?.add(name, slot);
    }
  }
}

function duplicate(resource: BuiltResource, twin: BuiltResource, origin: Origin): BuildFailure {
  const places = [twin, resource].map(({ origin }) => {
    const { file, line } = locationOfOrigin(origin);
    return withLocation({ file, line }, '').replace(/: $/, '');
  });
  const from = [...new Set(places)].join(' and ');
  return new BuildFailure(`the build has ${describeBuilt(resource)} twice, from ${from}`, origin);
}
