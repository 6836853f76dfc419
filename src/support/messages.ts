/** Pieces of messages: counts, lists and suggestions. */
import type { Suggestion } from './errors.js';

/** `3 files`, `1 alias`. */
export function count(amount: number, one: string, many: string = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

/** `a, b, c and 4 more`. */
export function listed(names: readonly string[], most: number = 12): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      let best = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) best = Math.min(best, older[j - 2]! + 1);
      row.push(best);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length]!;
}

/** The candidate that `word` is most likely a typo of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit || candidate.length > 200) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

/** Such as the `2` of `shard-2` or the `b` of `zone-b`, by which names differ on purpose. */
const withoutCounters = (name: string): string =>
  name.replace(/\d+|(?<![A-Za-z])[A-Za-z]{1,2}(?![A-Za-z])|(?<=[a-z])[A-Z]$/g, '#');

/** As `nearest`, but sure enough to warn of a name that is allowed: one edit, or two in a long name. */
export function typoCorrectionFor(name: string, others: readonly string[]): string | undefined {
  const limit = name.length < 4 ? 0 : name.length < 16 ? 1 : 2;
  const recased = others.find((other) => other !== name && other.toLowerCase() === name.toLowerCase());
  if (recased !== undefined) return recased;
  return others.find((other) => {
    if (other === name || Math.abs(other.length - name.length) > limit || other.length > 200) return false;
    const isNumbered =
      withoutCounters(other) === withoutCounters(name) || other.replace(/\d+$/, '') === name.replace(/\d+$/, '');
    return !isNumbered && distance(name.toLowerCase(), other.toLowerCase()) <= limit;
  });
}

/** A clause to end a message with, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const found = nearest(word, candidates);
  return found === undefined ? '' : `; did you mean ${found}?`;
}

/** What an error whose message has `didYouMean` or `choicesFor` in it suggests. */
export function suggestionFor(word: string, candidates: Iterable<string>): Suggestion | undefined {
  return nearest(word, candidates) === undefined ? undefined : 'spelling';
}

/** Like `didYouMean`, but lists the choices when none is close. */
export function choicesFor(word: string, candidates: readonly string[]): string {
  return didYouMean(word, candidates) || (candidates.length > 0 ? `; the choices are ${listed(candidates)}` : '');
}

/** A pattern that matches just this text. */
export function escapeInRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
