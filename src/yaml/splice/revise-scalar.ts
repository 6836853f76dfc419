/** Changes parts of a scalar's text in place, so that the escapes and line folds of the rest keep their bytes. */
import { diffArrays } from 'diff';
import { KyeditError } from '../../support/errors.js';
import { joinLines, nextLine } from '../lines.js';
import { textAt } from '../lookup.js';
import { isBlockScalar, type Scalar } from '../nodes.js';
import { doubleQuoted } from '../print/quoting.js';
import { Source } from '../source.js';
import type { Splice } from './splice.js';

const MAX_EDIT_LENGTH = 2000;
const SPACE = /[ \t\r\n]*/y;
const ESCAPE = /\\(?:x..|u....|U........|\r?\n[ \t]*|[^])/y;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)![0];
}

/** For each offset in the scalar's text, its offset in `source`. Inside white space that was folded there is none. */
export function sourceOffsets(source: string, scalar: Scalar): (number | undefined)[] {
  const { text, style } = scalar;
  const isQuoted = style === 'single' || style === 'double';
  const offsets: (number | undefined)[] = [];
  let from = isBlockScalar(scalar) ? nextLine(source, scalar.start) : scalar.start + Number(isQuoted);
  for (let at = 0; at <= text.length && from <= scalar.end;) {
    offsets[at] = from;
    const space = matchAt(SPACE, source, from);
    if (space.includes('\n') || (at === 0 && space && isBlockScalar(scalar))) {
      at += matchAt(SPACE, text, at).length;
      from += space.length;
    } else if (style === 'double' && source[from] === '\\') {
      const escape = matchAt(ESCAPE, source, from);
      at += escape.includes('\n') ? 0 : escape[1] === 'U' && text.codePointAt(at)! > 0xffff ? 2 : 1;
      from += escape.length;
    } else {
      if (source[from] !== text[at]) break;
      from += style === 'single' && text[at] === "'" ? 2 : 1;
      at++;
    }
  }
  return offsets;
}

/** What `spelling` reads as when it is a value by itself; undefined if it is not a valid scalar. */
export function readAlone(spelling: string): string | undefined {
  try {
    return textAt(new Source(`key: ${spelling}\n`, { template: false }).only().root, 'key');
  } catch (error) {
    if (error instanceof KyeditError) return undefined;
    throw error;
  }
}

const tokensOf = (text: string): string[] => text.match(/\w+|[^]/gu) ?? [];

/** Undefined if a change falls inside folded white space, or has a line break outside double quotes. */
export function revisionSplices(source: string, old: Scalar, text: string): Splice[] | undefined {
  const parts = diffArrays(tokensOf(old.text), tokensOf(text), { maxEditLength: MAX_EDIT_LENGTH });
  if (!parts) return undefined;
  const offsets = sourceOffsets(source, old);
  const splices: Splice[] = [];
  let at = 0;
  for (const { value, added, removed } of parts) {
    const piece = value.join('');
    const start = offsets[at];
    if (!added) at += piece.length;
    const end = offsets[at];
    if (!added && !removed) continue;
    if (start === undefined || end === undefined || (piece.includes('\n') && old.style !== 'double')) return undefined;
    const spelled =
      old.style === 'double'
        ? doubleQuoted(piece).slice(1, -1)
        : old.style === 'single'
          ? piece.replaceAll("'", "''")
          : piece;
    splices.push({ start, end, text: added ? spelled : '' });
  }
  return splices;
}

/** Replaces only the lines of a block scalar's body that differ, so that the others keep their bytes. */
export function bodySplices(
  source: string,
  start: number,
  end: number,
  lines: string[],
  indent: number,
): Splice[] | undefined {
  const old = source.slice(start, end).match(/[^\n]*\n/g) ?? [];
  const meanings = old
    .map((line) => line.replace(/\r?\n$/, ''))
    .map((line) => (line.length <= indent && line.trim() === '' ? '' : line));
  const parts = diffArrays(meanings, lines, { maxEditLength: MAX_EDIT_LENGTH });
  let at = start;
  let line = 0;
  return parts?.flatMap(({ value, added, removed }) => {
    if (added) return { start: at, end: at, text: joinLines(value, source, at) };
    const from = at;
    for (const last = line + value.length; line < last;) at += old[line++]!.length;
    return removed ? { start: from, end: at, text: '' } : [];
  });
}
