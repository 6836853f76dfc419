import type { Splice } from './splice.js';

const growthOf = ({ start, end, text }: Splice): number => text.length - (end - start);

/** The splices that do to a text what `first` does and then `second`, which gives `result`. Both are in order. */
export function composed(first: readonly Splice[], second: readonly Splice[], result: string): Splice[] {
  const splices: Splice[] = [];
  const taken = { first: 0, second: 0 };
  const growth = { first: 0, second: 0 };
  // These offsets are in the text between the two.
  const nextOfFirst = (): number => (first[taken.first]?.start ?? Infinity) + growth.first;
  const next = (): number => Math.min(nextOfFirst(), second[taken.second]?.start ?? Infinity);
  while (next() < Infinity) {
    let end = next();
    const [start, resultStart] = [end - growth.first, end + growth.second];
    while (next() <= end) {
      const side = nextOfFirst() === next() ? 'first' : 'second';
      const splice = (side === 'first' ? first : second)[taken[side]++]!;
      growth[side] += growthOf(splice);
      end = Math.max(end, side === 'first' ? splice.end + growth.first : splice.end);
    }
    splices.push({ start, end: end - growth.first, text: result.slice(resultStart, end + growth.second) });
  }
  return splices;
}
