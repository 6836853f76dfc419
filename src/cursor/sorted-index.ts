/** Where a name goes among names that are sorted, or nearly so. */

type SortKey = (name: string) => string;

const withoutDotSlash: SortKey = (name) => name.replace(/^\.\//, '');
const byNumbers: SortKey = (name) => withoutDotSlash(name).replace(/\d+/g, (digits) => digits.padStart(20, '0'));

/** The orders that people keep. Of those that the names follow equally well, the first counts. */
const ORDERS: SortKey[] = [
  byNumbers,
  withoutDotSlash,
  (name) => byNumbers(name).toLowerCase(),
  (name) => withoutDotSlash(name).toLowerCase(),
];

function descentsIn(names: readonly string[], order: SortKey): number {
  const keys = names.map(order);
  return keys.filter((key, at) => at > 0 && key < keys[at - 1]!).length;
}

export function isSorted(names: readonly string[]): boolean {
  return ORDERS.some((order) => descentsIn(names, order) === 0);
}

/** The last index that leaves the fewest names on the wrong side. A member with no name is on neither side. */
export function sortedIndex(names: readonly (string | undefined)[], name: string): number {
  const known = names.filter((other) => other !== undefined);
  const descents = ORDERS.map((order) => descentsIn(known, order));
  const order = ORDERS[descents.indexOf(Math.min(...descents))]!;
  const key = order(name);
  let best = { index: 0, misplaced: 0 };
  let misplaced = 0;
  names.forEach((other, at) => {
    if (other !== undefined) misplaced += order(other) > key ? 1 : -1;
    if (misplaced <= best.misplaced) best = { index: at + 1, misplaced };
  });
  return best.index;
}
