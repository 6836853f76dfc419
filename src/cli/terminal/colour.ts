import { Chalk } from 'chalk';
import { diffWordsWithSpace } from 'diff';

const chalk = new Chalk({ level: 1 });
const MAX_WORD_EDITS = 50;
/** `--- a/file` and `+++ b/file`. */
const HEADER_LINES = 2;

/** The removed and the added line, with the words that differ marked. */
function markWords(removed: string, added: string): { removed: string; added: string } {
  const parts = diffWordsWithSpace(removed.slice(1), added.slice(1), { maxEditLength: MAX_WORD_EDITS });
  if (!parts) return { removed, added };
  const without = (other: 'added' | 'removed'): string =>
    parts
      .map((part) => (part[other] ? '' : part.added || part.removed ? chalk.inverse(part.value) : part.value))
      .join('');
  return { removed: `-${without('added')}`, added: `+${without('removed')}` };
}

/** Colours the diff of one file. */
export function colourDiff(diff: string): string {
  const lines = diff.replaceAll('\r\n', '\n').split('\n');
  for (let at = HEADER_LINES; at < lines.length;) {
    let firstAdded = at;
    while (lines[firstAdded]?.startsWith('-')) firstAdded++;
    let end = firstAdded;
    while (lines[end]?.startsWith('+')) end++;
    const count = firstAdded - at;
    // Lines can be paired only where as many are added as removed.
    if (count === end - firstAdded) {
      for (let line = at; line < firstAdded; line++) {
        const marked = markWords(lines[line]!, lines[line + count]!);
        lines[line] = marked.removed;
        lines[line + count] = marked.added;
      }
    }
    at = Math.max(end, at + 1);
  }
  const paints: Record<string, (line: string) => string> = { '-': chalk.red, '+': chalk.green, '@': chalk.cyan };
  return lines
    .map((line, at) => (at < HEADER_LINES ? chalk.bold(line) : (paints[line[0] ?? '']?.(line) ?? line)))
    .join('\n');
}
