/** Decides which items of a list stay when another list replaces it. */
import { sameData } from './data.js';
import { effectiveEntries, keyName, textAt, valueAt } from './lookup.js';
import { deref, type Node } from './nodes.js';
import { readScalar } from './scalars.js';

/** The index of an old item, and that of the new item which it becomes. */
export interface Pair {
  from: number;
  to: number;
}

/** Items with the same identity may be paired; one without is paired with none. */
type Identity = string | undefined;

/** How many equal items are tried for each, which keeps a long list of repeats from taking quadratic time. */
const MOST_CANDIDATES = 32;

/** The same text for the same data. */
function fingerprint(node: Node): string {
  const value = deref(node);
  if (value.kind === 'scalar') {
    const reading = readScalar(value);
    return reading.type === 'string' ? JSON.stringify(reading.value) : String(reading.value);
  }
  if (value.kind === 'seq') return `[${value.entries.map((entry) => fingerprint(entry.value)).join()}]`;
  const fields = effectiveEntries(value).map(
    (entry) => `${JSON.stringify(keyName(entry))}:${fingerprint(entry.value)}`,
  );
  return `{${fields.sort().join()}}`;
}

interface Chain extends Pair {
  previous: Chain | undefined;
}

/**
 * Links `pair` to the longest chain that ends before it. `chains[n]` is the chain of n + 1 pairs that ends earliest.
 */
function extend(chains: Chain[], { from, to }: Pair): void {
  let low = 0;
  let high = chains.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((chains[middle]?.to ?? to) < to) low = middle + 1;
    else high = middle;
  }
  if (chains[low]?.to !== to) chains[low] = { from, to, previous: chains[low - 1] };
}

/** A longest common subsequence, by Hunt and Szymanski's method. */
function commonSubsequence(old: Identity[], fresh: Identity[]): Pair[] {
  const places = new Map<Identity, number[]>();
  fresh.forEach((identity, to) => {
    if (identity !== undefined && !places.get(identity)?.push(to)) places.set(identity, [to]);
  });
  const seen = new Map<Identity, number>();
  const chains: Chain[] = [];
  old.forEach((identity, from) => {
    const all = places.get(identity) ?? [];
    const repeat = seen.get(identity) ?? 0;
    seen.set(identity, repeat + 1);
    const first = Math.max(0, Math.min(repeat - MOST_CANDIDATES / 2, all.length - MOST_CANDIDATES));
    for (const to of all.slice(first, first + MOST_CANDIDATES).reverse()) extend(chains, { from, to });
  });
  const pairs: Pair[] = [];
  for (let link = chains.at(-1); link; link = link.previous) pairs.push({ from: link.from, to: link.to });
  return pairs.reverse();
}

type Pairing = (old: Node[], fresh: Node[]) => Pair[];

function pairingBy(identify: (item: Node) => Identity): Pairing {
  return (old, fresh) => commonSubsequence(old.map(identify), fresh.map(identify));
}

function sharesField(old: Node, fresh: Node | undefined): boolean {
  if (old.kind !== 'map') return false;
  return effectiveEntries(old).some((entry) => {
    const other = valueAt(fresh, keyName(entry) ?? '');
    return other !== undefined && sameData(entry.value, other);
  });
}

/** Adds the pairs that `pairing` finds in each gap between `pairs`. */
function fillGaps(pairs: Pair[], old: Node[], fresh: Node[], pairing: Pairing): Pair[] {
  const filled: Pair[] = [];
  let gap: Pair = { from: 0, to: 0 };
  for (const next of [...pairs, { from: old.length, to: fresh.length }]) {
    if (gap.from < next.from && gap.to < next.to) {
      for (const { from, to } of pairing(old.slice(gap.from, next.from), fresh.slice(gap.to, next.to))) {
        filled.push({ from: gap.from + from, to: gap.to + to });
      }
    }
    filled.push(next);
    gap = { from: next.from + 1, to: next.to + 1 };
  }
  return filled.slice(0, -1);
}

/** In order: equal items, then maps with the same `listKey` or name, then nameless maps that changed in their place. */
export function pairItems(old: Node[], fresh: Node[], listKey: string = 'name'): Pair[] {
  const nameOf = (item: Node): Identity => textAt(item, listKey) ?? textAt(item, 'name');
  const inPlace: Pairing = (olds, news) =>
    olds.flatMap((item, at) =>
      olds.length === news.length && nameOf(item) === undefined && sharesField(item, news[at])
        ? { from: at, to: at }
        : [],
    );
  const pairings = [pairingBy(fingerprint), pairingBy(nameOf), inPlace];
  return pairings.reduce<Pair[]>((pairs, pairing) => fillGaps(pairs, old, fresh, pairing), []);
}

/** Among the items that `pairItems` leaves: those that are in both lists, equal or by name, in any order. */
export function movedItems(old: Node[], fresh: Node[], listKey: string = 'name'): Pair[] {
  const pairs = new Map<number, number>();
  const taken = new Set<number>();
  for (const identify of [fingerprint, (item: Node): Identity => textAt(item, listKey) ?? textAt(item, 'name')]) {
    const waiting = new Map<Identity, number[]>();
    for (const [from, item] of [...old.entries()].reverse()) {
      const identity = pairs.has(from) ? undefined : identify(item);
      if (identity !== undefined && !waiting.get(identity)?.push(from)) waiting.set(identity, [from]);
    }
    for (const [to, item] of waiting.size > 0 ? fresh.entries() : []) {
      const from = taken.has(to) ? undefined : waiting.get(identify(item))?.pop();
      if (from === undefined) continue;
      pairs.set(from, to);
      taken.add(to);
    }
  }
  return [...pairs].map(([from, to]) => ({ from, to }));
}
