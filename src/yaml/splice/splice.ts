import type { Span } from '../nodes.js';

/** Replaces a span of the source with `text`. */
export interface Splice extends Span {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });
export const cut = (start: number, end: number): Splice => ({ start, end, text: '' });

/**
 * In the order of the text, with cuts that overlap joined. Insertions at one offset keep their order and come before
 * what is replaced there. Undefined if two splices contradict each other.
 */
export function orderSplices(splices: readonly Splice[]): Splice[] | undefined {
  if (splices.length === 1 && splices[0]!.text !== '') return [splices[0]!];
  const ordered: Splice[] = [];
  const isInsertion = (splice: Splice): number => Number(splice.start === splice.end);
  for (const splice of splices.toSorted((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a))) {
    const last = ordered.at(-1);
    if (splice.start === splice.end && splice.text === '') continue;
    if (!last || splice.start >= last.end) ordered.push(splice);
    else if (splice.text !== '' && splice.start < splice.end) return undefined;
    else ordered[ordered.length - 1] = { ...last, end: Math.max(last.end, splice.end), text: last.text + splice.text };
  }
  return ordered;
}

/** `splices` are in order and do not overlap. */
export function applySplices(
  text: string,
  splices: readonly Splice[],
  from: number = 0,
  to: number = text.length,
): string {
  let result = '';
  let at = from;
  for (const splice of splices) {
    result += text.slice(at, splice.start) + splice.text;
    at = splice.end;
  }
  return result + text.slice(at, to);
}

export function shifted(splice: Splice, distance: number): Splice {
  return { start: splice.start + distance, end: splice.end + distance, text: splice.text };
}
