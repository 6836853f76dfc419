/** Lines as `patch` sees them: unlike in YAML, a byte-order mark is part of its line. */
import { nextLine } from '../yaml/lines.js';

export const isLineStart = (text: string, at: number): boolean => at === 0 || text[at - 1] === '\n';

export function startOfLine(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
}

export function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = nextLine(text, start);
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}

export function linesDown(text: string, at: number, count: number): number {
  for (; count > 0; count--) at = nextLine(text, at);
  return at;
}

export function linesUp(text: string, at: number, count: number): number {
  for (; count > 0 && at > 0; count--) at = startOfLine(text, at - 1);
  return at;
}

export function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at = text.indexOf('\n', at) + 1) count++;
  return count;
}
