import { Chalk } from 'chalk';
import { diffWordsWithSpace } from 'diff';

const chalk = new Chalk({ level: 1 });
const MAX_WORD_EDITS = 50;

/** The removed and the added line, with the words that differ marked. */
function markWords(removed: string, added: string): [string, string] {
  const parts = diffWordsWithSpace(removed.slice(1), added.slice(1), { maxEditLength: MAX_WORD_EDITS });
  if (!parts) return [removed, added];
  const side = (other: 'added' | 'removed'): string =>
    parts
      .map((part) => (part[other] ? '' : part.added || part.removed ? chalk.inverse(part.value) : part.value))
      .join('');
  return [`-${side('added')}`, `+${side('removed')}`];
}

/** Colours the diff of one file. */
export function colourDiff(diff: string): string {
  const lines = diff.replaceAll('\r\n', '\n').split('\n');
  for (let at = 2; at < lines.length;) {
    let [middle, end] = [at, at];
    while (lines[middle]?.startsWith('-')) end = ++middle;
    while (lines[end]?.startsWith('+')) end++;
    for (let offset = 0; middle - at === end - middle && offset < middle - at; offset++) {
      [lines[at + offset], lines[middle + offset]] = markWords(lines[at + offset]!, lines[middle + offset]!);
    }
    at = Math.max(end, at + 1);
  }
  const paints: Record<string, (line: string) => string> = { '-': chalk.red, '+': chalk.green, '@': chalk.cyan };
  return lines.map((line, at) => (at < 2 ? chalk.bold(line) : (paints[line[0] ?? '']?.(line) ?? line))).join('\n');
}
