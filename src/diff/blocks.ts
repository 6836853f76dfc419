/** The lines that differ, found from the splices: only the lines that they touch are ever compared. */
import { diffArrays } from 'diff';
import { nextLine } from '../yaml/lines.js';
import type { Span } from '../yaml/nodes.js';
import type { Splice } from '../yaml/splice/splice.js';
import { isLineStart, linesOf, startOfLine } from './lines.js';

/** Beyond this many edits within one splice, its lines are shown as all removed and all added. */
const MAX_EDIT_LENGTH = 2000;

/** Whole lines of the old text, and the `text` that they became, which is at `newStart` in the new text. */
export interface Block extends Span {
  newStart: number;
  text: string;
}

export const newSpanOf = ({ newStart, text }: Block): Span => ({ start: newStart, end: newStart + text.length });

/** The new text is not looked at, as that would join all its pieces in memory. */
function touchedLines(before: string, splices: readonly Splice[]): Block[] {
  const blocks: Block[] = [];
  let shift = 0;
  for (let next = 0; next < splices.length;) {
    const start = startOfLine(before, splices[next]!.start);
    let end = start;
    let at = start;
    let text = '';
    let endsInBreak = true;
    do {
      const splice = splices[next++]!;
      if (splice.text !== '') endsInBreak = splice.text.endsWith('\n');
      else if (splice.start > at) endsInBreak = isLineStart(before, splice.start);
      text += before.slice(at, splice.start) + splice.text;
      at = splice.end;
      if (at >= end) end = endsInBreak && isLineStart(before, at) ? at : nextLine(before, at);
    } while (next < splices.length && splices[next]!.start <= end);
    text += before.slice(at, end);
    blocks.push({ start, end, newStart: start + shift, text });
    shift += text.length - (end - start);
  }
  return blocks;
}

/** Splits a block around the lines that turn out to be the same. */
function narrowed(before: string, block: Block): Block[] {
  const old = linesOf(before.slice(block.start, block.end));
  const fresh = linesOf(block.text);
  const known = new Set(old);
  const parts = fresh.some((line) => known.has(line)) && diffArrays(old, fresh, { maxEditLength: MAX_EDIT_LENGTH });
  if (!parts) return [block];
  const blocks: Block[] = [];
  let { start, newStart } = block;
  let open: Block | undefined;
  for (const { value, added, removed } of parts) {
    const text = value.join('');
    if (!added && !removed) {
      open = undefined;
    } else if (!open) {
      open = { start, end: start, newStart, text: '' };
      blocks.push(open);
    }
    if (!added) start += text.length;
    if (!removed) newStart += text.length;
    if (open && added) open.text += text;
    if (open) open.end = start;
  }
  return blocks;
}

export function changedBlocks(before: string, splices: readonly Splice[]): Block[] {
  return touchedLines(before, splices).flatMap((block) =>
    block.start === block.end || block.text === '' ? block : narrowed(before, block),
  );
}
