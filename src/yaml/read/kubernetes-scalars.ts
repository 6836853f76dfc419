/** Scalars as go-yaml v2 scans them. Each function takes the offset of the first character. */
import { isBlankFrom, lineEnd, nextLine, skipSpace } from '../lines.js';
import { makeScalar, type Scalar } from '../nodes.js';
import { BLOCK_HEADER, foldLines } from './quick-scalars.js';
import { ReadFault } from './tree.js';

export const TAB_INDENTS = 'a tab cannot indent, even on a blank line or before a comment; use spaces';

export function refusal(reason: string, offset: number): ReadFault {
  return new ReadFault('SYNTAX', reason, offset);
}

export function isWhite(char: string | undefined): boolean {
  return char === ' ' || char === '\n' || char === '\t' || char === '\r' || char === undefined;
}

/** Whether `---` or `...` stands at `at`, which starts a line. */
export function isMarkerAt(text: string, at: number): boolean {
  return (text.startsWith('---', at) || text.startsWith('...', at)) && isWhite(text[at + 3]);
}

const FOLD = /(?<![ \t])[ \t]*\r?\n((?:[ \t]*\r?\n)*)[ \t]*/g;
const unfold = (_: string, blankLines: string): string => blankLines.replace(/[^\n]/g, '') || ' ';

/**
 * Unlike in YAML 1.2, a colon in brackets ends the text only before white space, and a `?` always does. `next` is past
 * the white space after the scalar, where tabs are allowed that would not be elsewhere.
 */
export function scanPlain(
  text: string,
  start: number,
  parentIndent: number,
  inFlow: boolean,
): { scalar: Scalar; next: number } {
  let end = start;
  let at = start;
  for (;;) {
    for (let char = text.charAt(at); !isWhite(text[at]); char = text.charAt(at)) {
      if (char === ':' ? isWhite(text[at + 1]) : inFlow && ',?[]{}'.includes(char)) break;
      end = ++at;
    }
    if (!isWhite(text[at])) break;
    let line: number | undefined;
    for (; at < text.length && isWhite(text[at]); at++) {
      if (text[at] === '\n') line = at + 1;
      else if (text[at] === '\t' && line !== undefined && at - line <= parentIndent) throw refusal(TAB_INDENTS, at);
    }
    if (at === text.length || text[at] === '#' || (at === line && isMarkerAt(text, at))) break;
    if (!inFlow && line !== undefined && at - line <= parentIndent) break;
  }
  return { scalar: makeScalar(text.slice(start, end).replace(FOLD, unfold), 'plain', start, end), next: at };
}

const ESCAPES: Record<string, string> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  '\t': '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  ' ': ' ',
  '"': '"',
  "'": "'",
  '\\': '\\',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
};
const ESCAPE = String.raw`\\(?:\r?\n((?:[ \t]*\r?\n)*)[ \t]*|(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]))`;
/** An escaped space is text, so a fold may start straight after one. */
const IN_DOUBLE_QUOTES = new RegExp(
  `${ESCAPE}|(?:(?<![ \\t])|(?<=\\\\[ \\t]))[ \\t]*\\r?\\n((?:[ \\t]*\\r?\\n)*)[ \\t]*`,
  'gu',
);

function escaped(name: string, offset: number): string {
  const code = name.length > 2 ? parseInt(name.slice(1), 16) : undefined;
  const isCharacter = code !== undefined && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  const char = isCharacter ? String.fromCodePoint(code) : ESCAPES[name];
  if (char === undefined) throw refusal('unknown escape in double quotes', offset);
  return char;
}

function doubleQuotedText(raw: string, start: number): string {
  return raw.replace(
    IN_DOUBLE_QUOTES,
    (match: string, joined: string | undefined, name: string | undefined, folded: string | undefined, at: number) => {
      if (name !== undefined) return escaped(name, start + at);
      return joined === undefined ? unfold(match, folded ?? '') : joined.replace(/[^\n]/g, '');
    },
  );
}

/** Later lines may have any indentation, or none. */
export function scanQuoted(text: string, start: number): Scalar {
  const quote = text[start];
  let at = start + 1;
  for (; text[at] !== quote || (quote === "'" && text[at + 1] === "'"); at++) {
    if (at >= text.length || (text[at] === '\n' && isMarkerAt(text, at + 1))) {
      throw refusal('this quote is not closed', start);
    }
    if (text[at] === (quote === '"' ? '\\' : "'")) at++;
  }
  const raw = text.slice(start + 1, at);
  return quote === '"'
    ? makeScalar(doubleQuotedText(raw, start + 1), 'double', start, at + 1)
    : makeScalar(raw.replace(FOLD, unfold).replaceAll("''", "'"), 'single', start, at + 1);
}

function skipIndent(text: string, line: number, most: number): number {
  let at = line;
  while (text[at] === ' ' && at - line < most) at++;
  return at;
}

/** The indentation of a block's first line of text, or of a longer blank line above that. */
function detectIndent(text: string, bodyStart: number, parentIndent: number): number {
  let indent = Math.max(parentIndent + 1, 1);
  for (let line = bodyStart; line < text.length; line = nextLine(text, line)) {
    const first = skipIndent(text, line, Infinity);
    if (text[first] === '\t') throw refusal(TAB_INDENTS, first);
    indent = Math.max(indent, first - line);
    if (!isBlankFrom(text, first)) break;
  }
  return indent;
}

/** `next` starts the first line that is not part of the block. A comment on the header is added to `comments`. */
export function scanBlock(
  text: string,
  start: number,
  parentIndent: number,
  comments: number[],
): { scalar: Scalar; next: number } {
  BLOCK_HEADER.lastIndex = start;
  const header = BLOCK_HEADER.exec(text)?.[0] ?? '';
  let end = start + header.length;
  const rest = skipSpace(text, end);
  if (text[rest] === '#') comments.push(rest);
  else if (!isBlankFrom(text, rest)) throw refusal('only a comment can follow "|" or ">" on its line', rest);

  let next = nextLine(text, rest);
  const stated = Number(header.replace(/\D/g, ''));
  const indent = stated > 0 ? Math.max(parentIndent, 0) + stated : detectIndent(text, next, parentIndent);
  const keepsBlanks = header.includes('+');
  const lines: string[] = [];
  let kept = 0;
  for (; next < text.length; next = nextLine(text, next)) {
    const first = skipIndent(text, next, indent);
    const line = text.slice(first, lineEnd(text, first));
    if (line !== '' && first - next < indent) {
      if (line[0] === '\t') throw refusal(TAB_INDENTS, first);
      break;
    }
    lines.push(line);
    if (line !== '') kept = lines.length;
    if (line !== '' || keepsBlanks) end = first + line.length;
  }
  const blanks = lines.splice(kept).length;
  const isLiteral = text[start] === '|';
  const breaks = Number(kept > 0 && !header.includes('-')) + (keepsBlanks ? blanks : 0);
  const value = (isLiteral ? lines.join('\n') : foldLines(lines)) + '\n'.repeat(breaks);
  return { scalar: makeScalar(value, isLiteral ? 'literal' : 'folded', start, end), next };
}
