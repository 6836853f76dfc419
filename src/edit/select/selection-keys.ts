/** What a resource has to have for a selection to match, in a form that can be looked up. */
import type { Resource } from '../../schema/resource.js';
import { textAt } from '../../yaml/lookup.js';
import type { Selection } from './selection.js';

/** Something to ask of a resource, such as the first four letters of its name. */
export interface Aspect {
  id: string;
  of(resource: Resource): string | undefined;
}

export interface SelectionKey {
  aspect: Aspect;
  value: string;
}

/** A resource has to have at least one of these keys. */
type Requirement = SelectionKey[];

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
function keyOfPattern(pattern: string): SelectionKey | undefined {
  const glob = /^[^/,]+\/([\w.:*?-]+)$/.exec(pattern)?.[1]?.toLowerCase();
  const [head = '', ...rest] = glob?.split(/[*?]/) ?? [];
  const tail = rest.at(-1);
  if (!head && !tail) return undefined;
  if (tail === undefined) return { aspect: NAME, value: head };
  return head.length >= tail.length
    ? { aspect: partOfName(0, head.length), value: head }
    : { aspect: partOfName(-tail.length), value: tail };
}

function requirementsOf({ select = [], labels = '', namespace }: Selection): Requirement[] {
  const named = [select].flat().flatMap((pattern) => (pattern.startsWith('!') ? [] : [keyOfPattern(pattern)]));
  const requirements: Requirement[] =
    named.length > 0 && named.every((selectionKey) => selectionKey !== undefined) ? [named] : [];
  if (requirements[0]?.every(({ aspect }) => aspect === NAME)) return requirements;
  for (const term of labels.split(',')) {
    const [, key, value] = /^\s*([-\w./]+)\s*==?\s*([-\w.]*)\s*$/.exec(term) ?? [];
    if (key !== undefined && value !== undefined) requirements.push([{ aspect: label(key), value }]);
  }
  if (namespace !== undefined) requirements.push([{ aspect: NAMESPACE, value: namespace }]);
  return requirements;
}

/** For each selection, the requirement that the fewest other selections share, if any. */
export function rarestRequirements(selections: readonly Selection[]): (Requirement | undefined)[] {
  const all = selections.map(requirementsOf);
  const keyOf = ({ aspect, value }: SelectionKey): string => `${aspect.id}=${value}`;
  const counts = new Map<string, number>();
  for (const key of all.flat(2).map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const shares = (requirement: Requirement): number =>
    requirement.reduce((sum, selectionKey) => sum + (counts.get(keyOf(selectionKey)) ?? 0), 0);
  return all.map((requirements) => requirements.sort((a, b) => shares(a) - shares(b))[0]);
}
