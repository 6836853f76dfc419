/** The quick reader's scalars. It gives up, by throwing `UNSURE`, on all that is rare or wrong. */
import { makeScalar, type Scalar } from '../nodes.js';
import { BACKSLASH, BYTE_ORDER_MARK, COLON, COMMA, CR, DASH, DOUBLE_QUOTE, FIRST_NON_ASCII } from './char-codes.js';
import { HASH, LF, SPACE, TAB } from './char-codes.js';

export const UNSURE = new Error('left to the full reader');

/** A set of ASCII characters, to be indexed by character code. */
const table = (characters: string): Uint8Array =>
  Uint8Array.from({ length: FIRST_NON_ASCII }, (_, code) => Number(characters.includes(String.fromCharCode(code))));
/** What has a meaning of its own at the start of a scalar. */
const INDICATOR = table(' ,[]{}#&*!|>\'"%@`?:-');
/** The indicators that can start a plain scalar all the same, if no space follows: `-x`. */
const LEADS_TEXT = table('?:-');
/** What ends a plain scalar inside brackets. */
const FLOW_INDICATOR = table(',[]{}');

export const isBreak = (code: number): boolean => code === LF || code === CR;
export const isBlank = (code: number): boolean => code === SPACE || code === LF || code === CR;

export function requirePlainStart(text: string, start: number, inFlow: boolean): void {
  const first = text.charCodeAt(start);
  if (first < SPACE || first === BYTE_ORDER_MARK) throw UNSURE;
  if (first >= FIRST_NON_ASCII || !INDICATOR[first]) return;
  const next = text.charCodeAt(start + 1);
  if (!LEADS_TEXT[first] || isBlank(next) || (inFlow && (first !== DASH || FLOW_INDICATOR[next]))) throw UNSURE;
}

const WORD = /[\w./-]*/y;

/** Past the plain text that starts at `start` on one line, without the spaces after it. */
export function plainEnd(text: string, start: number, inFlow: boolean): number {
  // A regular expression is fast from its first use, where this loop is slow until V8 has compiled it.
  WORD.lastIndex = start;
  WORD.test(text);
  let end = WORD.lastIndex;
  for (let at = end; ; at++) {
    const code = text.charCodeAt(at);
    if (code > COLON) {
      if (inFlow && code < FIRST_NON_ASCII && FLOW_INDICATOR[code]) return end;
    } else if (code === SPACE) {
      if (text.charCodeAt(at + 1) === HASH) return end;
      continue;
    } else if (code === COLON) {
      const next = text.charCodeAt(at + 1);
      if (isBlank(next)) return end;
      // In `[a:]`, the colon is text to Kubernetes and an indicator to YAML.
      if (inFlow && FLOW_INDICATOR[next]) throw UNSURE;
    } else if (code < SPACE) {
      if (!isBreak(code)) throw UNSURE;
      return end;
    } else if (inFlow && code === COMMA) return end;
    end = at + 1;
  }
}

const FOLD = /(?<! ) *\r?\n((?: *\r?\n)*) */g;
const unfold = (_: string, blankLines: string): string => blankLines.replace(/[ \r]/g, '') || ' ';

/** A plain scalar that goes on over the lines up to `end`. */
export function foldedPlain(text: string, start: number, end: number): Scalar {
  return makeScalar(text.slice(start, end).replace(FOLD, unfold), 'plain', start, end);
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '"': '"', '\\': '\\', '/': '/', ' ': ' ' };
const IN_DOUBLE_QUOTES = new RegExp(`\\\\(?:u([0-9a-fA-F]{4})|\\r?\\n *(?=\\S)|([^]))|${FOLD.source}|\\r?\\n`, 'g');

function unescape(match: string, hex?: string, letter?: string, blankLines?: string): string {
  if (blankLines !== undefined) return unfold(match, blankLines);
  if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
  if (letter === undefined ? match[0] !== '\\' : !(letter in ESCAPES)) throw UNSURE;
  return letter === undefined ? '' : ESCAPES[letter]!;
}

/** What is valid as a JSON string means the same in YAML. */
function doubleQuotedText(raw: string): string {
  return /[\0-\x1f]|\\[^ntr"\\]/.test(raw)
    ? raw.replace(IN_DOUBLE_QUOTES, unescape)
    : (JSON.parse(`"${raw}"`) as string);
}

/** Lines after the first have to be indented deeper than `parentIndent`. */
export function quotedScalar(text: string, start: number, parentIndent: number): Scalar {
  const quote = text.charCodeAt(start);
  const isDouble = quote === DOUBLE_QUOTE;
  let isSimple = true;
  let at = start + 1;
  for (; ; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) {
      if (isDouble || text.charCodeAt(at + 1) !== quote) break;
      at++;
    } else if (code === BACKSLASH && isDouble) {
      if (!isBreak(text.charCodeAt(at + 1))) at++;
    } else if (code === LF) {
      const lineStart = at + 1;
      while (text.charCodeAt(at + 1) === SPACE) at++;
      const isShallow = at + 1 - lineStart <= Math.max(parentIndent, 0) && !isBreak(text.charCodeAt(at + 1));
      if (isShallow || at + 1 >= text.length) throw UNSURE;
    } else if (code === TAB) throw UNSURE;
    else continue;
    isSimple = false;
  }
  const raw = text.slice(start + 1, at);
  const value = isSimple ? raw : isDouble ? doubleQuotedText(raw) : raw.replace(FOLD, unfold).replaceAll("''", "'");
  return makeScalar(value, isDouble ? 'double' : 'single', start, at + 1);
}

export function foldLines(lines: string[]): string {
  let result = '';
  let blanks = 0;
  let wasText: boolean | undefined;
  for (const line of lines) {
    if (line === '') blanks++;
    else {
      const isText = line[0] !== ' ' && line[0] !== '\t';
      const breaks = wasText === undefined || (wasText && isText) ? blanks : blanks + 1;
      result += (breaks === 0 && wasText ? ' ' : '\n'.repeat(breaks)) + line;
      blanks = 0;
      wasText = isText;
    }
  }
  return result;
}

export const BLOCK_HEADER = /[|>](?:[1-9][-+]?|[-+][1-9]?)?/y;

/** `start` is at the header, and `bodyStart` on the line after it. */
export function blockScalar(
  text: string,
  start: number,
  header: string,
  bodyStart: number,
  parentIndent: number,
): Scalar {
  const lines: string[] = [];
  const stated = Number(header.replace(/\D/g, ''));
  const keepsBlanks = header.includes('+');
  let indent = stated > 0 ? parentIndent + stated : -1;
  let end = -1;
  let kept = 0;
  for (let at = bodyStart; at < text.length;) {
    let first = at;
    while (text.charCodeAt(first) === SPACE) first++;
    const feed = text.indexOf('\n', first);
    const lineEnd = text.charCodeAt(feed - 1) === CR ? feed - 1 : feed;
    if (first >= lineEnd) {
      if (first - at > Math.max(indent, 0)) throw UNSURE;
      lines.push('');
      if (keepsBlanks) end = lineEnd;
    } else {
      if (indent < 0) indent = first - at;
      if (first - at < indent || indent <= parentIndent) break;
      if (text.charCodeAt(first) === TAB && (kept === 0 || text.slice(first, lineEnd).trim() === '')) throw UNSURE;
      kept = lines.push(text.slice(at + indent, lineEnd));
      end = lineEnd;
    }
    at = feed + 1;
  }
  if (kept === 0 || parentIndent < 0) throw UNSURE;
  const blanks = lines.splice(kept).length;
  const isLiteral = text[start] === '|';
  const value =
    (isLiteral ? lines.join('\n') : foldLines(lines)) +
    '\n'.repeat(keepsBlanks ? 1 + blanks : Number(!header.includes('-')));
  return makeScalar(value, isLiteral ? 'literal' : 'folded', start, end);
}
