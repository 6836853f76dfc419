/** Prints an edit as a unified diff. */
import type { TextEdit } from '../edit/editor.js';
import { hideSpans, mayHoldSecretsIn } from '../schema/secrets.js';
import type { Span } from '../yaml/nodes.js';
import { Source } from '../yaml/source.js';
import type { Splice } from '../yaml/splice/splice.js';
import { changedBlocks, newSpanOf, type Block } from './blocks.js';
import { diffHeader } from './file-name.js';
import { Hunk } from './hunk.js';
import { countLines, linesDown, linesOf, linesUp, startOfLine } from './lines.js';
import { firstAfter, Redaction, type IsShown, type Redactors } from './redact.js';

const CONTEXT_LINES = 3;

/** `sideOf` gives a block's lines in `text`. It errs by a line, on the side of yes. */
function nearBlocks(text: string, blocks: readonly Block[], sideOf: (block: Block) => Span): IsShown {
  let spans: Span[] | undefined;
  return (start, end) => {
    spans ??= blocks.map(sideOf);
    const next = spans[firstAfter(spans, linesUp(text, startOfLine(text, start), CONTEXT_LINES + 1) - 1)];
    return next !== undefined && next.start <= linesDown(text, end, CONTEXT_LINES + 1);
  };
}

export interface Edited extends Pick<TextEdit, 'removals' | 'fileChange' | 'isSecretData'> {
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

/** Both texts as the diff may show them. */
type Sides = Record<keyof Redactors, Pick<string, 'slice'>>;

/** For a file that is secret as a whole. */
function hiddenSides({ source, text }: Edited): { hasHidden: true; sidesFor(): Sides } {
  const hidden = (whole: string): Sides['old'] => ({
    slice: (start, end) => hideSpans(whole, [{ start: 0, end: whole.length }], start, end),
  });
  return { hasHidden: true, sidesFor: () => ({ old: hidden(source.text), fresh: hidden(text) }) };
}

/** Lines that both sides have, `shift` later in the new text. They may be secret on either side. */
function redactedContext(before: string, { old, fresh }: Sides, { start, end }: Span, shift: number): string {
  const shown = old.slice(start, end);
  const other = fresh.slice(start + shift, end + shift);
  if (other === shown) return shown;
  const written = linesOf(before.slice(start, end));
  const others = linesOf(other);
  return linesOf(shown)
    .map((text, index) => (text === written[index] ? others[index] : text))
    .join('');
}

/** `span` has the `blocks`, with the lines around them. */
function hunkOf(before: string, blocks: Block[], span: Span, redactors: Sides | undefined): Hunk {
  const context = (start: number, end: number, shift: number): string =>
    redactors ? redactedContext(before, redactors, { start, end }, shift) : before.slice(start, end);
  const hunk = new Hunk();
  let at = span.start;
  let shift = 0;
  for (const { start, end, newStart, text } of blocks) {
    hunk.add(' ', context(at, start, newStart - start));
    hunk.add('-', (redactors?.old ?? before).slice(start, end));
    hunk.add('+', redactors?.fresh.slice(newStart, newStart + text.length) ?? text);
    at = end;
    shift = newStart + text.length - end;
  }
  hunk.add(' ', context(at, span.end, shift));
  return hunk;
}

function redactionOf(edit: Edited, blocks: Block[]): Redaction {
  const before = edit.source.text;
  const mayChangePlaces = blocks.some(({ start, end, text }) =>
    [before.slice(start, end), text].some((part) => mayHoldSecretsIn(edit.source, part)),
  );
  return new Redaction(edit, mayChangePlaces, {
    old: nearBlocks(before, blocks, (block) => block),
    fresh: nearBlocks(edit.text, blocks, newSpanOf),
  });
}

export function unifiedDiff(edit: Edited, showSecrets: boolean): Diff {
  const { text: before, options } = edit.source;
  const blocks = changedBlocks(before, edit.splices);
  if (blocks.length === 0) return { text: '', hidesSecrets: false };
  const redaction = showSecrets ? undefined : edit.isSecretData ? hiddenSides(edit) : redactionOf(edit, blocks);
  const out = [diffHeader(options.file ?? '-', edit.fileChange)];
  // `line` is the number of the old text's line at the offset `lineAt`; in the new text it is `lineShift` more.
  let line = 1;
  let lineAt = 0;
  let lineShift = 0;

  for (let next = 0; next < blocks.length;) {
    const first = next;
    const start = linesUp(before, blocks[first]!.start, CONTEXT_LINES);
    let end: number;
    do end = linesDown(before, blocks[next++]!.end, CONTEXT_LINES);
    while (next < blocks.length && blocks[next]!.start <= linesDown(before, end, CONTEXT_LINES));
    const span = { start, end };
    const hunk = hunkOf(before, blocks.slice(first, next), span, redaction?.sidesFor(span));
    line += countLines(before, lineAt, start);
    out.push(hunk.print(line, line + lineShift));
    line += hunk.oldCount;
    lineAt = end;
    lineShift += hunk.newCount - hunk.oldCount;
  }
  return { text: out.join(''), hidesSecrets: redaction?.hasHidden ?? false };
}
