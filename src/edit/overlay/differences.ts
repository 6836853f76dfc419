/** What still differs between a build and the resources that an edit wants. */
import { nodeOfBuilt } from '../../kustomize/output/nodes.js';
import { keyOf, resourceOf, type BuiltResource } from '../../kustomize/resource.js';
import type { BuildStep } from '../../kustomize/tree/origin.js';
import { builtData, printAsGoJson, sameBuilt } from '../../kustomize/tree/scalars.js';
import {
  builtAt,
  builtTextAt,
  type BuiltList,
  type BuiltMap,
  type BuiltPath,
  type BuiltScalar,
  type BuiltValue,
} from '../../kustomize/tree/tree.js';
import { pairItems, type Pair } from '../../yaml/pair-items.js';

/** A resource of the build before the edit, and what it has to become. Undefined is removal. */
export interface Goal {
  readonly resource: BuiltResource;
  readonly wanted: BuiltMap | undefined;
}

export interface Difference {
  /** Stays the same from one build to the next, though indexes shift. */
  readonly id: string;
  /** For an item: the `id` of its list. */
  readonly listId: string | undefined;
  readonly resource: BuiltResource;
  /** In the present build. A new item goes in front of the item that has its index now. */
  readonly path: BuiltPath;
  /** Undefined for an addition. */
  readonly built: BuiltValue | undefined;
  /** Undefined for a removal. */
  readonly wanted: BuiltValue | undefined;
}

/** The steps that run after all others, and whose values follow from the rest of the build. */
const FOLLOWING_STEPS: readonly BuildStep[] = ['hash', 'name reference'];

/** The value as it was written, before it got a hash or followed a name. */
export function asWritten(value: BuiltValue): BuiltValue {
  return FOLLOWING_STEPS.includes(value.origin.step) && value.overrides ? asWritten(value.overrides) : value;
}

export function nameWithoutHash({ root, name, needsHash }: BuiltResource): string {
  return needsHash ? builtTextAt(asWritten(builtAt(root, 'metadata', 'name')!)) : name;
}

const stableKeyOf = (resource: BuiltResource): string => keyOf({ ...resource, name: nameWithoutHash(resource) });

/** Items that changed in their place are paired too, unless their names differ. */
function pairsOf(built: BuiltList, wanted: BuiltList): Pair[] {
  const [old, fresh] = [built, wanted].map(({ items }) => items.map((item) => nodeOfBuilt(item)));
  const pairs: Pair[] = [];
  let gap: Pair = { from: 0, to: 0 };
  for (const next of [...pairItems(old!, fresh!), { from: built.items.length, to: wanted.items.length }]) {
    for (let { from, to } = gap; next.from - gap.from === next.to - gap.to && from < next.from; from++, to++) {
      const [name, wantedName] = [built.items[from], wanted.items[to]].map((item) => builtAt(item, 'name'));
      if (sameBuilt(name, wantedName) || (name && asWritten(name) !== name)) pairs.push({ from, to });
    }
    pairs.push(next);
    gap = { from: next.from + 1, to: next.to + 1 };
  }
  return pairs;
}

export class Comparison {
  /** The wanted maps and lists from which the edit removed something. Once empty, they may as well be missing. */
  private readonly shrunk = new Set<BuiltValue>();
  private found: Difference[] = [];
  /** The names and namespaces that have changed since the first build, as `old new`. */
  private renames = new Set<string>();

  constructor(private readonly goals: readonly Goal[]) {}

  /** Undefined if the build has gained or lost a resource that the edit did not name. */
  differencesIn(resources: readonly BuiltResource[]): Difference[] | undefined {
    const unpaired = new Map(resources.map((resource) => [stableKeyOf(resource), resource]));
    const take = (key: string): BuiltResource | undefined => {
      const resource = unpaired.get(key);
      unpaired.delete(key);
      return resource;
    };
    const present = this.goals.map(
      ({ resource, wanted }) => take(stableKeyOf(resource)) ?? (wanted && take(keyOf(resourceOf(wanted)))),
    );
    if (unpaired.size > 0 || this.goals.some(({ wanted }, at) => wanted && !present[at])) return undefined;
    this.found = [];
    this.renames = new Set(
      this.goals.flatMap(({ resource }, at) => [
        `${resource.name} ${present[at]?.name}`,
        `${resource.namespace} ${present[at]?.namespace}`,
      ]),
    );
    this.goals.forEach(({ wanted }, at) => {
      const resource = present[at];
      if (resource)
        this.compare({ id: String(at), listId: undefined, resource, path: [], built: resource.root, wanted });
    });
    return this.found;
  }

  private compare(here: Difference): void {
    const { built, wanted } = here;
    if (built === wanted) return;
    if (built?.kind === 'map' && wanted?.kind === 'map') return this.compareMaps(here, built, wanted);
    if (built?.kind === 'list' && wanted?.kind === 'list') return this.compareLists(here, built, wanted);
    if (built?.kind === 'scalar' && wanted?.kind === 'scalar' && this.agrees(built, wanted, here)) return;
    if (built || !this.mayBeMissing(wanted!)) this.found.push(here);
  }

  private compareMaps(here: Difference, built: BuiltMap, wanted: BuiltMap): void {
    for (const key of new Set([...built.members.keys(), ...wanted.members.keys()])) {
      const [builtMember, wantedMember] = [built.members.get(key), wanted.members.get(key)];
      if (builtMember === wantedMember) continue;
      if (!wantedMember) this.shrunk.add(wanted);
      const place = { id: `${here.id}/${JSON.stringify(key)}`, listId: undefined, path: [...here.path, key] };
      this.compare({ ...here, ...place, built: builtMember, wanted: wantedMember });
    }
  }

  private compareLists(here: Difference, built: BuiltList, wanted: BuiltList): void {
    if (sameBuilt(built, wanted)) return;
    const compareItem = (label: string, at: number, builtItem?: BuiltValue, wantedItem?: BuiltValue): void => {
      const place = { id: `${here.id}/${label}`, listId: here.id, path: [...here.path, at] };
      this.compare({ ...here, ...place, built: builtItem, wanted: wantedItem });
    };
    let [from, to] = [0, 0];
    for (const next of pairsOf(built, wanted)) {
      if (from < next.from) this.shrunk.add(wanted);
      for (; from < next.from; from++)
        compareItem(`-${printAsGoJson(builtData(built.items[from]!))}`, from, built.items[from]);
      for (; to < next.to; to++) compareItem(`+${to}`, from, undefined, wanted.items[to]);
      compareItem(String(to), from, built.items[from++], wanted.items[to++]);
    }
  }

  private agrees(built: BuiltScalar, wanted: BuiltScalar, { resource, path }: Difference): boolean {
    if (sameBuilt(built, wanted)) return true;
    if (built.origin.step === 'generator') {
      // kustomize cuts a generated Secret's base64 into lines.
      const isBase64 = resource.kind === 'Secret' && path[0] === 'data';
      return isBase64 && built.text.replaceAll('\n', '') === wanted.text.replaceAll('\n', '');
    }
    // A reference to a resource that has gone stays as it is written.
    if (this.renames.has(`${wanted.text} undefined`) && sameBuilt(built, asWritten(wanted))) return true;
    if (!FOLLOWING_STEPS.includes(built.origin.step)) return false;
    return this.renames.has(`${wanted.text} ${built.text}`) || sameBuilt(asWritten(built), wanted);
  }

  private mayBeMissing(wanted: BuiltValue): boolean {
    if (wanted.kind === 'scalar') return false;
    const children = wanted.kind === 'map' ? [...wanted.members.values()] : wanted.items;
    return children.length === 0 ? this.shrunk.has(wanted) : children.every((child) => this.mayBeMissing(child));
  }
}
