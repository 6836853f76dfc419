/** A unified diff, built from the splices: only the lines that they touch are ever compared. */
import { diffArrays } from 'diff';
import type { TextEdit } from '../edit/editor.js';
import { lineStart, nextLine } from '../yaml/lines.js';
import type { Span } from '../yaml/nodes.js';
import { Source } from '../yaml/source.js';
import type { Splice } from '../yaml/splice/splice.js';
import { diffHeader } from './file-name.js';
import { firstAfter, redactorsFor, type IsShown } from './redact.js';

const CONTEXT_LINES = 3;
/** Beyond this many edits within one splice, its lines are shown as all removed and all added. */
const MAX_EDIT_LENGTH = 2000;

/** Whole lines that differ: `start` to `end` of the old text became `newStart` to `newEnd` of the new one. */
interface Block {
  start: number;
  end: number;
  newStart: number;
  newEnd: number;
}

const isLineStart = (text: string, at: number): boolean => at === 0 || text[at - 1] === '\n';

function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = nextLine(text, start);
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}

function touchedLines(before: string, after: string, splices: readonly Splice[]): Block[] {
  const blocks: Block[] = [];
  let shift = 0;
  let last: Block | undefined;
  for (const splice of splices) {
    if (!last || splice.start > last.end) {
      const start = lineStart(before, splice.start);
      last = { start, end: start, newStart: start + shift, newEnd: 0 };
      blocks.push(last);
    }
    shift += splice.text.length - (splice.end - splice.start);
    const endsClean = isLineStart(before, splice.end) && isLineStart(after, splice.end + shift);
    if (splice.end >= last.end) last.end = endsClean ? splice.end : nextLine(before, splice.end);
    last.newEnd = last.end + shift;
  }
  return blocks;
}

/** Splits a block around the lines that turn out to be the same. */
function narrowed(before: string, after: string, block: Block): Block[] {
  if (block.start === block.end || block.newStart === block.newEnd) return [block];
  const old = linesOf(before.slice(block.start, block.end));
  const fresh = linesOf(after.slice(block.newStart, block.newEnd));
  const known = new Set(old);
  const parts = fresh.some((line) => known.has(line)) && diffArrays(old, fresh, { maxEditLength: MAX_EDIT_LENGTH });
  if (!parts) return [block];
  const blocks: Block[] = [];
  let at = block.start;
  let newAt = block.newStart;
  let open: Block | undefined;
  for (const { value, added, removed } of parts) {
    const length = value.reduce((sum, line) => sum + line.length, 0);
    if (!added && !removed) {
      open = undefined;
    } else if (!open) {
      open = { start: at, end: at, newStart: newAt, newEnd: newAt };
      blocks.push(open);
    }
    if (!added) at += length;
    if (!removed) newAt += length;
    if (open) {
      open.end = at;
      open.newEnd = newAt;
    }
  }
  return blocks;
}

function linesDown(text: string, at: number, count: number): number {
  for (; count > 0; count--) at = nextLine(text, at);
  return at;
}

function linesUp(text: string, at: number, count: number): number {
  for (; count > 0 && at > 0; count--) at = lineStart(text, at - 1);
  return at;
}

function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at = text.indexOf('\n', at) + 1) count++;
  return count;
}

/** `sideOf` gives a block's lines in `text`. It errs by a line, on the side of yes. */
function nearBlocks(text: string, blocks: readonly Block[], sideOf: (block: Block) => Span): IsShown {
  let spans: Span[] | undefined;
  return (start, end) => {
    spans ??= blocks.map(sideOf);
    const next = spans[firstAfter(spans, linesUp(text, lineStart(text, start), CONTEXT_LINES + 1) - 1)];
    return next !== undefined && next.start <= linesDown(text, end, CONTEXT_LINES + 1);
  };
}

export interface Edited extends Pick<TextEdit, 'removals' | 'fileChange'> {
  source: Source;
  splices: readonly Splice[];
  text: string;
  documents?: TextEdit['documents'];
}

/** An edit that replaces the whole text, to diff two texts when there are no splices. */
export function wholeTextEdit(file: string, before: string, after: string): Edited {
  return {
    source: new Source(before, { file, template: false }),
    splices: [{ start: 0, end: before.length, text: after }],
    text: after,
  };
}

export interface Diff {
  text: string;
  hidesSecrets: boolean;
}

const NO_FINAL_BREAK = '\\ No newline at end of file';

/** The lines of a hunk, without their breaks, and how many of them each side has. */
class Hunk {
  readonly lines: string[] = [];
  oldCount = 0;
  newCount = 0;

  add(sign: ' ' | '-' | '+', text: string): void {
    for (let at = 0; at < text.length;) {
      const feed = text.indexOf('\n', at);
      this.lines.push(sign + text.slice(at, feed < 0 ? undefined : feed));
      if (sign !== '+') this.oldCount++;
      if (sign !== '-') this.newCount++;
      if (feed < 0) this.lines.push(NO_FINAL_BREAK);
      at = feed < 0 ? text.length : feed + 1;
    }
  }

  print(oldLine: number, newLine: number): string {
    const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
    return `@@ -${range(oldLine, this.oldCount)} +${range(newLine, this.newCount)} @@\n${this.lines.join('\n')}\n`;
  }
}

export function unifiedDiff(edit: Edited, showSecrets: boolean): Diff {
  const { source, splices, text: after } = edit;
  const before = source.text;
  const blocks = touchedLines(before, after, splices).flatMap((block) => narrowed(before, after, block));
  if (blocks.length === 0) return { text: '', hidesSecrets: false };
  const changedLines = (): string =>
    blocks.map(({ start, end, newStart, newEnd }) => before.slice(start, end) + after.slice(newStart, newEnd)).join('');
  const isShown = {
    old: nearBlocks(before, blocks, (block) => block),
    fresh: nearBlocks(after, blocks, ({ newStart, newEnd }) => ({ start: newStart, end: newEnd })),
  };
  const redactors = showSecrets ? undefined : redactorsFor(edit, changedLines(), isShown);
  const old = redactors?.old ?? before;
  const fresh = redactors?.fresh ?? after;
  /** Lines that both sides have, `shift` later in the new text. They may be secret on either side. */
  const context = (start: number, end: number, shift: number): string => {
    const shown = old.slice(start, end);
    const other = redactors ? fresh.slice(start + shift, end + shift) : shown;
    if (other === shown) return shown;
    const written = linesOf(before.slice(start, end));
    const others = linesOf(other);
    return linesOf(shown)
      .map((text, index) => (text === written[index] ? others[index] : text))
      .join('');
  };
  const out = [diffHeader(source.options.file ?? '-', edit.fileChange)];
  // `line` is the number of the old text's line at the offset `lineAt`; in the new text it is `lineShift` more.
  let line = 1;
  let lineAt = 0;
  let lineShift = 0;

  for (let next = 0; next < blocks.length;) {
    const hunk = new Hunk();
    let at = linesUp(before, blocks[next]!.start, CONTEXT_LINES);
    line += countLines(before, lineAt, at);
    let shift: number;
    do {
      const block = blocks[next++]!;
      hunk.add(' ', context(at, block.start, block.newStart - block.start));
      hunk.add('-', old.slice(block.start, block.end));
      hunk.add('+', fresh.slice(block.newStart, block.newEnd));
      at = block.end;
      shift = block.newEnd - block.end;
    } while (next < blocks.length && blocks[next]!.start <= linesDown(before, at, 2 * CONTEXT_LINES));
    lineAt = linesDown(before, at, CONTEXT_LINES);
    hunk.add(' ', context(at, lineAt, shift));
    out.push(hunk.print(line, line + lineShift));
    line += hunk.oldCount;
    lineShift += hunk.newCount - hunk.oldCount;
  }
  return { text: out.join(''), hidesSecrets: Boolean(redactors?.old.hasHidden || redactors?.fresh.hasHidden) };
}
