/** Cuts whole documents out of a stream. */
import { KyeditError } from '../../support/errors.js';
import { isBlankFrom, isCommentFrom, lineStart, nextLine } from '../lines.js';
import type { Span } from '../nodes.js';
import { Source } from '../source.js';
import { findActions, type Action } from '../template/actions.js';
import { isBalanced } from '../template/template.js';
import { applySplices, cut, type Splice } from './splice.js';

const BARE_OPENER = /^---[ \t]*(\r?\n|$)/;
const MARKER_LINE = /^(---|\.\.\.)[ \t]*(#.*)?\r?\n?$/;
/** Names the schema of the document below, however far above that document the comment is. */
const MODELINE = /^#\s*yaml-language-server:/;

const lineAt = (text: string, at: number): string => text.slice(at, nextLine(text, at));
const opensAt = (text: string, at: number): boolean => /^---(\s|#|$)/.test(text.slice(at, at + 4));

/** The first line of a span that is neither blank nor a comment. */
function pastComments(text: string, { start, end }: Span): number {
  let at = start;
  while (at < end && (isBlankFrom(text, at) || isCommentFrom(text, at))) at = nextLine(text, at);
  return Math.min(at, end);
}

/** The end of a file's head comment: all above a first `---`, or else all but a last paragraph that heads the content. */
function headEnd(text: string, span: Span): number {
  const content = pastComments(text, span);
  if (opensAt(text, content)) return content;
  let paragraph = content;
  let modeline: number | undefined;
  while (paragraph > span.start && isCommentFrom(text, lineStart(text, paragraph - 1))) {
    paragraph = lineStart(text, paragraph - 1);
    if (MODELINE.test(lineAt(text, paragraph))) modeline = paragraph;
  }
  return text.slice(span.start, paragraph).includes('#') ? paragraph : (modeline ?? content);
}

/** Each run of neighbours among the ascending `indexes`, as its first and last. */
function runsOf(indexes: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const index of indexes) {
    const last = runs.at(-1);
    if (last?.[1] === index - 1) last[1] = index;
    else runs.push([index, index]);
  }
  return runs;
}

function cutRun({ text, spans }: Source, first: Span, last: Span, next: Span | undefined): Splice {
  const isTop = first === spans[0];
  const start = isTop ? headEnd(text, first) : first.start;
  if (!next) return cut(start, last.end);
  if (!opensAt(text, start)) {
    // These have no separator of their own, so the following separator goes.
    const opener = isTop ? (BARE_OPENER.exec(lineAt(text, next.start))?.[0] ?? '') : '';
    return cut(start, last.end + opener.length);
  }
  // A `...` has to stay if nothing else parts the neighbours.
  const isParted = isTop || opensAt(text, next.start);
  return cut(start, isParted ? last.end : lineStart(text, last.end - 1));
}

const isDefinition = ({ code }: Action): boolean => /^(define|block)\b/.test(code);

/** What else in a template would break without the text of `span`. */
function templateHazard(text: string, { start, end }: Span): string | undefined {
  const leaving = text.slice(start, end);
  if (!isBalanced(leaving)) return 'an if, with or range would lose its partner, the else or end';
  const actions = findActions(leaving);
  if (actions.some(isDefinition)) return 'it defines a template that other documents may use';
  const declared = actions.flatMap(({ code }) => /^(\$\w+)\s*:?=/.exec(code)?.[1] ?? []);
  const later = new Set(text.slice(end).match(/\$\w+/g));
  const used = declared.find((name) => later.has(name));
  return used && `it sets ${used}, which is used below`;
}

/** The cuts that take out these documents, each with its comments and one separator. `indexes` ascend. */
export function documentCuts(source: Source, indexes: readonly number[]): Splice[] {
  const { spans, text } = source;
  return runsOf(indexes).flatMap(([from, to]) => {
    const [first, last] = [spans[from], spans[to]];
    if (!first || !last) return [];
    const splice = cutRun(source, first, last, spans[to + 1]);
    const hazard = source.template ? templateHazard(text, splice) : undefined;
    if (hazard === undefined) return splice;
    const reason = `this document cannot be removed, as ${hazard}; remove it by hand`;
    throw new KyeditError('TEMPLATE', reason, source.locationOf(splice.start));
  });
}

/** A document without the comments and markers around its content. */
function contentOf(source: Source, index: number): string {
  const text = source.textOf(index);
  let at = 0;
  while (at < text.length && (isBlankFrom(text, at) || isCommentFrom(text, at) || MARKER_LINE.test(lineAt(text, at))))
    at = nextLine(text, at);
  return text.slice(at).replace(/(?<=\n)\.\.\.(\s.*)?\s*$/, '');
}

/** Whether nothing would be lost with this document: it has no content and no comment, and its actions only steer. */
export function isVacant(source: Source, index: number): boolean {
  let text = source.textOf(index);
  if (source.template) {
    const steering = findActions(text).filter((action) => action.role !== 'output' && !isDefinition(action));
    text = applySplices(
      text,
      steering.map(({ start, end }) => cut(start, end)),
    );
  }
  // The file's head comment is about what follows it.
  if (index === 0) text = text.slice(pastComments(text, { start: 0, end: text.length }));
  return text.replace(/^(---|\.\.\.)/gm, '').trim() === '';
}

/** Refuses `after` unless it has exactly the documents of `before`, except for `removed`. */
export function requireOthersKept(before: Source, removed: ReadonlySet<number>, after: string): void {
  const result = new Source(after, { ...before.options, template: before.template });
  const kept = before.spans.flatMap((_, index) => (removed.has(index) ? [] : contentOf(before, index) || []));
  const found = result.spans.flatMap((_, index) => contentOf(result, index) || []);
  if (kept.length === found.length && kept.every((text, at) => text === found[at])) return;
  const reason = 'the other documents would not read as before, so the edit is refused; edit the file by hand';
  throw new KyeditError('CHECK_FAILED', reason, { file: before.options.file });
}
