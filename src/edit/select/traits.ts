/** What a resource has to have for a selection to pick it, in a form that can be looked up. */
import type { Resource } from '../../schema/resource.js';
import { textAt } from '../../yaml/lookup.js';
import type { Selection } from './selection.js';

/** Something to ask of a resource, such as the first four letters of its name. */
export interface Aspect {
  id: string;
  of(resource: Resource): string | undefined;
}

export interface Trait {
  aspect: Aspect;
  value: string;
}

/** A resource has to have one of these. */
type Demand = Trait[];

export const NAME: Aspect = { id: 'name', of: ({ name }) => name?.toLowerCase() };
const NAMESPACE: Aspect = { id: 'namespace', of: ({ namespace }) => namespace };

const partOfName = (start: number, end?: number): Aspect => ({
  id: `name ${start} ${end}`,
  of: (resource) => NAME.of(resource)?.slice(start, end),
});

const label = (key: string): Aspect => ({
  id: `label ${key}`,
  of: ({ entry }) => textAt(entry.value, 'metadata', 'labels', key),
});

/** The whole name of a `Kind/name`, or the longer of the texts before and after its wildcards. */
function traitOfPattern(pattern: string): Trait | undefined {
  const glob = /^[^/,]+\/([\w.:*?-]+)$/.exec(pattern)?.[1]?.toLowerCase();
  const [head = '', ...rest] = glob?.split(/[*?]/) ?? [];
  const tail = rest.at(-1);
  if (!head && !tail) return undefined;
  if (tail === undefined) return { aspect: NAME, value: head };
  return head.length >= tail.length
    ? { aspect: partOfName(0, head.length), value: head }
    : { aspect: partOfName(-tail.length), value: tail };
}

function demandsOf({ select = [], labels = '', namespace }: Selection): Demand[] {
  const named = [select].flat().flatMap((pattern) => (pattern.startsWith('!') ? [] : [traitOfPattern(pattern)]));
  const demands: Demand[] = named.length > 0 && named.every((trait) => trait !== undefined) ? [named] : [];
  if (demands[0]?.every(({ aspect }) => aspect === NAME)) return demands;
  for (const requirement of labels.split(',')) {
    const [, key, value] = /^\s*([-\w./]+)\s*==?\s*([-\w.]*)\s*$/.exec(requirement) ?? [];
    if (key !== undefined && value !== undefined) demands.push([{ aspect: label(key), value }]);
  }
  if (namespace !== undefined) demands.push([{ aspect: NAMESPACE, value: namespace }]);
  return demands;
}

/** For each selection, the demand that the fewest others share; undefined if it has none. */
export function rarestTraits(selections: readonly Selection[]): (Demand | undefined)[] {
  const all = selections.map(demandsOf);
  const keyOf = ({ aspect, value }: Trait): string => `${aspect.id}=${value}`;
  const counts = new Map<string, number>();
  for (const key of all.flat(2).map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const shares = (demand: Demand): number => demand.reduce((sum, trait) => sum + (counts.get(keyOf(trait)) ?? 0), 0);
  return all.map((demands) => demands.sort((a, b) => shares(a) - shares(b))[0]);
}
