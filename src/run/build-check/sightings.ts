/** Finds written values in built resources, also where a later write has covered or removed them. */
import { itemNameOf, matchItems } from '../../kustomize/compare.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { splitImage } from '../../kustomize/transformers/images.js';
import type { BuildStep, Origin } from '../../kustomize/tree/origin.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import { builtTextAt, childOf, type BuiltPath, type BuiltValue, type Removal } from '../../kustomize/tree/tree.js';
import type { WrittenValue, WrittenValues } from './written-changes.js';

interface BuiltPosition {
  /** In the built resource, if that has the place. */
  readonly path: BuiltPath;
  /** The path for messages, in which an item goes by its name. */
  readonly label: string;
  /** What the built resource has here. */
  readonly present: BuiltValue | undefined;
  /** The line that covers the value. Undefined if the value has the last word. */
  readonly overrider: Origin | undefined;
  /** Whether the overrider builds on the value, as a prefix does. */
  readonly isDerived: boolean;
  /** Whether a replacement, a var or a substitution has brought the value here. */
  readonly isCopy: boolean;
}

export interface Sighting extends BuiltPosition {
  readonly written: WrittenValue;
  readonly resource: BuiltResource;
  /** As the build has read it. Undefined where the written value is a null that removes a key. */
  readonly value: BuiltValue | undefined;
}

const DERIVING_STEPS: readonly BuildStep[] = [
  'namePrefix',
  'nameSuffix',
  'hash',
  'name reference',
  'var',
  'substitution',
];

function isDerived(value: BuiltValue): boolean {
  if (value.origin.step !== 'images') return DERIVING_STEPS.includes(value.origin.step);
  const [now, old] = [value, value.overrides].map((image) => splitImage(builtTextAt(image)));
  return now!.name !== old!.name && now!.tag === old!.tag && now!.digest === old!.digest;
}

const keysOf = (path: BuiltPath): string => path.filter((step) => typeof step === 'string').join('\0');

function labelOf(parent: string, step: string | number, child: BuiltValue): string {
  if (typeof step === 'number') return `${parent}[${itemNameOf(child) ?? step}]`;
  return `${parent}${parent && '.'}${/^[\w$-]+$/.test(step) ? step : JSON.stringify(step)}`;
}

function placeBelow(
  place: BuiltPosition,
  step: string | number,
  child: BuiltValue,
  present: BuiltValue | undefined,
): BuiltPosition {
  // Below a value that is replaced whole, the line of the new value is the nearer one.
  const overrider = place.overrider && (present?.origin ?? place.overrider);
  return { ...place, path: [...place.path, step], label: labelOf(place.label, step, child), present, overrider };
}

function indexOfRemoved({ value }: Removal, list: BuiltValue | undefined): number {
  const name = itemNameOf(value);
  if (list?.kind !== 'list') return -1;
  return list.items.findIndex((item) => (name === undefined ? sameBuilt(item, value) : itemNameOf(item) === name));
}

export class Sightings {
  /** Overlays share most of their trees, so each map and list is searched once. */
  private readonly searched = new Map<BuiltValue, boolean>();

  private readonly found = new Map<BuiltResource, Sighting[]>();

  constructor(private readonly values: WrittenValues) {}

  in(resource: BuiltResource): readonly Sighting[] {
    const { root } = resource;
    if (this.values.isEmpty || !this.holdsWritten(root)) return [];
    const place = { path: [], label: '', present: root, overrider: undefined, isDerived: false, isCopy: false };
    const sightings = this.found.get(resource) ?? [...this.below(root, place, resource)];
    this.found.set(resource, sightings);
    return sightings;
  }

  private holdsWritten(value: BuiltValue | undefined): boolean {
    if (!value) return false;
    const isHere = (): boolean =>
      this.values.at(value.origin) !== undefined ||
      this.holdsWritten(value.overrides) ||
      this.holdsWritten(value.origin.copiedFrom);
    if (value.kind === 'scalar') return isHere();
    let holds = this.searched.get(value);
    if (holds === undefined) {
      holds = isHere() || value.removals.some((it) => this.values.at(it.origin) || this.holdsWritten(it.value));
      for (const child of value.kind === 'map' ? value.members.values() : value.items)
        holds ||= this.holdsWritten(child);
      this.searched.set(value, holds);
    }
    return holds;
  }

  /** An anchor's value is in several places, and the edit may have changed only one of them. */
  private writtenAt(origin: Origin, { path, isCopy }: BuiltPosition): readonly WrittenValue[] {
    const all = this.values.at(origin) ?? [];
    const isInItsPlace = !isCopy && (origin.step === 'resource' || origin.step === 'patch');
    return isInItsPlace ? all.filter((written) => keysOf(written.path) === keysOf(path)) : all;
  }

  private *below(value: BuiltValue, place: BuiltPosition, resource: BuiltResource): Generator<Sighting> {
    if (!this.holdsWritten(value)) return;
    const { origin, overrides } = value;
    for (const written of this.writtenAt(origin, place)) {
      // A label also gives its origin to the maps that are made for it.
      if ((written.value?.kind ?? 'scalar') === value.kind) yield { ...place, written, resource, value };
    }
    if (origin.copiedFrom && (!place.overrider || place.isDerived)) {
      yield* this.below(origin.copiedFrom, { ...place, isCopy: true }, resource);
    }
    if (overrides) {
      const keepsOverrider = place.overrider && !place.isDerived;
      const covered = keepsOverrider ? place : { ...place, overrider: origin, isDerived: isDerived(value) };
      yield* this.below(overrides, covered, resource);
    }
    if (value.kind === 'scalar') return;
    const { present } = place;
    const isCovered = value.kind === 'list' && present?.kind === 'list' && value !== present;
    const indexes = isCovered ? matchItems(value, present) : undefined;
    for (const [own, child] of value.kind === 'map' ? value.members : value.items.entries()) {
      if (!this.holdsWritten(child)) continue;
      const step = indexes ? indexes.get(Number(own)) : own;
      yield* this.below(child, placeBelow(place, step ?? own, child, childOf(present, step ?? -1)), resource);
    }
    for (const removal of value.removals) yield* this.belowRemoval(removal, place, resource);
  }

  private *belowRemoval(removal: Removal, parent: BuiltPosition, resource: BuiltResource): Generator<Sighting> {
    const { key, value, origin } = removal;
    const step = key ?? indexOfRemoved(removal, parent.present);
    const present = childOf(parent.present, step);
    const place = placeBelow(parent, step === -1 ? 0 : step, value, present);
    for (const written of this.values.at(origin) ?? []) {
      yield { ...place, overrider: present?.origin, written, resource, value: undefined };
    }
    yield* this.below(value, { ...place, overrider: present?.origin ?? origin, isDerived: false }, resource);
  }
}
