/**
 * A short cut: checks a block collection line by line, building nothing. It accepts a part of what the quick reader
 * does: simple unique keys, scalars and short flow lists, with LF line ends.
 */
import { DASH, HASH, LF, quotedScalar, SPACE } from './quick-scalars.js';

/** Not a word that Kubernetes reads as a boolean, since `on` and `y` are then one key. */
const BOOLEAN = '[yYnN]|[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF|[tT]rue|TRUE|[fF]alse|FALSE';
const KEY = new RegExp(String.raw`(?!(?:${BOOLEAN}):)[A-Za-z_][\w./-]*:(?=[ \n])`, 'y');
const WORD = String.raw`:*[^\0- :]+(?::+[^\0- :]+)*`;
const TEXT = `${WORD}(?: +(?!#)${WORD})*`;
/** A longer line could hold a key that is too long, or exhaust the stack of the regular expression engine. */
const LONGEST_LINE = 1000;
const QUOTED = String.raw`"[^"\\\t\n]*(?:\\["\\nt][^"\\\t\n]*)*"|'[^'\t\n]*(?:''[^'\t\n]*)*'`;
const ITEM = String.raw`(?:${QUOTED}|\w[\w./-]*)`;
const PLAIN_VALUE = new RegExp(String.raw`(?=[\w/.$(<=~^+]|-[^\0- ])${TEXT}`, 'y');
const OTHER_VALUE = new RegExp(String.raw`(?:${QUOTED}|\[ *(?:${ITEM}(?:, *${ITEM})* *)?\]|\{\}|[|>]-?)`, 'y');
const MORE_TEXT = new RegExp(`${TEXT}(?=\\n)`, 'y');
const MOST_KEYS = 64;
/** Well within what the quick reader takes, which has to read it later. */
const MAX_DEPTH = 50;

/** The collections that are open: the column of each, and where its keys start in `keys`, or -1 for a list. */
const columns = new Int32Array(MAX_DEPTH + 2);
const firstKeys = new Int32Array(MAX_DEPTH + 2);
/** The start and end of each key of the open maps. */
const keys = new Int32Array(2 * MOST_KEYS * (MAX_DEPTH + 2));

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function skipSpaces(text: string, at: number): number {
  while (text.charCodeAt(at) === SPACE) at++;
  return at;
}

function isRepeated(text: string, start: number, end: number, first: number, past: number): boolean {
  for (let at = first; at < past; at += 2) {
    if (keys[at + 1]! - keys[at]! === end - start && text.startsWith(text.slice(start, end), keys[at])) return true;
  }
  return past - first >= 2 * MOST_KEYS;
}

/** Where the text of the block scalar below `lineEnd` ends, or -1. */
function blockEnd(text: string, lineEnd: number, parentColumn: number): number {
  const indent = skipSpaces(text, lineEnd + 1) - lineEnd - 1;
  let end = -1;
  for (let at = lineEnd + 1; at < text.length && indent > parentColumn;) {
    const first = skipSpaces(text, at);
    const code = text.charCodeAt(first);
    if (code === LF ? end < 0 || first - at > indent : code < SPACE) return -1;
    if (code !== LF && first - at < indent) break;
    at = text.indexOf('\n', first) + 1;
    if (code !== LF) end = at - 1;
  }
  return end;
}

/**
 * `start` is the first key or dash of a collection, in `column`. Returns where its last value ends, or -1 to leave it to
 * the quick reader. The comments up to that end, and perhaps some after it, are added to `comments`.
 */
export function skim(text: string, start: number, column: number, comments: number[]): number {
  let depth = 0;
  let keyCount = 0;
  let end = -1;
  /** What the last line leaves room for on deeper lines: a collection, more of its plain text, or nothing. */
  let expects: 'collection' | 'text' | undefined = 'collection';
  columns[0] = -1;
  for (let line = start - column, lineEnd: number; line < text.length; line = lineEnd + 1) {
    let at = Math.max(line, start);
    let code = text.charCodeAt(at);
    while (code === SPACE) code = text.charCodeAt(++at);
    lineEnd = text.indexOf('\n', at);
    if (lineEnd - at > LONGEST_LINE) return -1;
    if (code === LF) continue;
    if (code === HASH) {
      comments.push(at);
      if (expects === 'text') expects = undefined;
      continue;
    }
    const indent = at - line;
    if (expects === 'text' && indent > columns[depth]!) {
      if ((end = matchEnd(MORE_TEXT, text, at)) < 0) return -1;
      continue;
    }
    const isItem = code === DASH && text.charCodeAt(at + 1) <= SPACE;
    if (expects === 'collection' && (indent > columns[depth]! || (indent === columns[depth] && isItem))) {
      columns[++depth] = indent;
      firstKeys[depth] = isItem ? -1 : keyCount;
    }
    for (
      ;
      depth > 0 && (columns[depth]! > indent || (columns[depth] === indent && firstKeys[depth]! < 0 && !isItem));
      depth--
    ) {
      if (firstKeys[depth]! >= 0) keyCount = firstKeys[depth]!;
    }
    if (depth === 0) return end;
    if (columns[depth] !== indent || firstKeys[depth]! < 0 !== isItem || depth >= MAX_DEPTH) return -1;

    if (isItem) at = skipSpaces(text, at + 1);
    const keyEnd = matchEnd(KEY, text, at);
    if (keyEnd >= 0) {
      if (isItem) {
        columns[++depth] = at - line;
        firstKeys[depth] = keyCount;
      }
      if (keyCount > firstKeys[depth]! && isRepeated(text, at, keyEnd, firstKeys[depth]!, keyCount)) return -1;
      keys[keyCount++] = at;
      keys[keyCount++] = end = keyEnd;
      if (keyEnd === lineEnd) {
        expects = 'collection';
        continue;
      }
      at = text.charCodeAt(keyEnd + 1) === SPACE ? skipSpaces(text, keyEnd) : keyEnd + 1;
    } else if (!isItem) return -1;

    const opener = text.charCodeAt(at);
    if (keyEnd >= 0 && (opener === LF || opener === HASH)) expects = 'collection';
    else if ((end = matchEnd(PLAIN_VALUE, text, at)) >= 0) expects = 'text';
    else if ((end = matchEnd(OTHER_VALUE, text, at)) >= 0) expects = undefined;
    else if (opener === 34 || opener === 39) {
      ({ end } = quotedScalar(text, at, columns[depth]!));
      [lineEnd, expects] = [text.indexOf('\n', end), undefined];
    } else return -1;

    if (end < lineEnd && (at = skipSpaces(text, end)) < lineEnd) {
      if (text.charCodeAt(at) !== HASH || at === end) return -1;
      comments.push(at);
      if (expects === 'text') expects = undefined;
    }
    if ((opener === 124 || opener === 62) && (lineEnd = end = blockEnd(text, lineEnd, columns[depth]!)) < 0) return -1;
  }
  return end;
}
