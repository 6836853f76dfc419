/**
 * A fast path: checks a block collection line by line, building nothing. It accepts a part of what the quick reader
 * does: simple unique keys, scalars and short flow lists, with LF line ends.
 */
import { COLON, DASH, DOUBLE_QUOTE, GREATER_THAN, HASH, LF, PIPE, SINGLE_QUOTE, SPACE } from './char-codes.js';
import { quotedScalar } from './quick-scalars.js';

/** Keys that Kubernetes reads as booleans are left to the reader: `on` and `y` differ as text, but are duplicates. */
const BOOLEAN = '[yYnN]|[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF|[tT]rue|TRUE|[fF]alse|FALSE';
const KEY = new RegExp(String.raw`(?!(?:${BOOLEAN}):)[A-Za-z_][\w./-]*:(?=[ \n])`, 'y');
/** Most lines are a key alone, or a key and one word. */
const USUAL_LINE = new RegExp(String.raw`${KEY.source}(?: [\w/][\w./:@=+-]*(?<!:))?\n`, 'y');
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
/** Well below the quick reader's limit, since that must not give up when it builds the collection later. */
const MAX_DEPTH = 50;

/** In `firstKeys`, a collection that has no keys. */
const LIST = -1;

/**
 * The stack of open collections, by depth: the column of each, and where its keys start in `keys`. These buffers are
 * reused so that a call allocates nothing; no call reads what an earlier one left.
 *
 *     ports:        depth 1: column 0, a map
 *       - name: a   depth 2: column 2, LIST; depth 3: column 4, a map
 */
const columns = new Int32Array(MAX_DEPTH + 2);
const firstKeys = new Int32Array(MAX_DEPTH + 2);
/** Where each key of the open maps starts. */
const keys = new Int32Array(MOST_KEYS * (MAX_DEPTH + 2));

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function skipSpaces(text: string, at: number): number {
  while (text.charCodeAt(at) === SPACE) at++;
  return at;
}

/** Whether the key at `start` is among `keys` from `first` to `past`. Also true for a map too large to search like this. */
function isRepeated(text: string, start: number, first: number, past: number): boolean {
  const initial = text.charCodeAt(start);
  for (let at = first; at < past; at++) {
    if (
      text.charCodeAt(keys[at]!) === initial &&
      text.startsWith(text.slice(start, text.indexOf(':', start) + 1), keys[at])
    )
      return true;
  }
  return past - first >= MOST_KEYS;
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
 *
 * The loop runs for most lines of most files, often before V8 has compiled it. So its steps share local variables and
 * are not functions of their own.
 */
export function skim(text: string, start: number, column: number, comments: number[]): number {
  let depth = 0;
  let keyCount = 0;
  let end = -1;
  /** What the last line leaves room for on deeper lines: a collection, more of its plain text, or nothing. */
  let expects: 'collection' | 'text' | undefined = 'collection';
  columns[0] = -1;
  for (let line = start - column, lineEnd: number; line < text.length; line = lineEnd + 1) {
    // 1. Skip indentation, blank lines and comment lines.
    let at = line < start ? start : line;
    let code = text.charCodeAt(at);
    while (code === SPACE) code = text.charCodeAt(++at);
    USUAL_LINE.lastIndex = code === DASH && text.charCodeAt(at + 1) === SPACE ? at + 2 : at;
    const isUsual = USUAL_LINE.test(text);
    lineEnd = isUsual ? USUAL_LINE.lastIndex - 1 : text.indexOf('\n', at);
    if (lineEnd - at > LONGEST_LINE) return -1;
    if (code === LF) continue;
    if (code === HASH) {
      comments.push(at);
      if (expects === 'text') expects = undefined;
      continue;
    }
    const indent = at - line;

    // 2. A deeper line continues a plain scalar.
    //      a: some
    //        more text
    if (expects === 'text' && indent > columns[depth]!) {
      end = matchEnd(MORE_TEXT, text, at);
      if (end < 0) return -1;
      continue;
    }

    // 3. Open a collection below a key that has no value yet. A list may be level with its key.
    //      a:          a:
    //        b: 1      - b
    const isItem = code === DASH && text.charCodeAt(at + 1) <= SPACE;
    if (expects === 'collection' && (indent > columns[depth]! || (indent === columns[depth] && isItem))) {
      columns[++depth] = indent;
      firstKeys[depth] = isItem ? LIST : keyCount;
    }

    // 4. Close the collections that this line is outside of: deeper ones, and a list that is level with this key.
    //      - b
    //      c: 1
    while (depth > 0) {
      const isList = firstKeys[depth] === LIST;
      const isOutside = columns[depth]! > indent || (columns[depth] === indent && isList && !isItem);
      if (!isOutside) break;
      if (!isList) keyCount = firstKeys[depth]!;
      depth--;
    }
    if (depth === 0) return end;
    if (columns[depth] !== indent || (firstKeys[depth] === LIST) !== isItem || depth >= MAX_DEPTH) return -1;

    // 5. Take the dash, the key, or both. In `- a: 1` the key opens a map in its own column.
    if (isItem) at = isUsual ? at + 2 : skipSpaces(text, at + 1);
    const keyEnd = isUsual ? -1 : matchEnd(KEY, text, at);
    if (isUsual || keyEnd >= 0) {
      if (isItem) {
        columns[++depth] = at - line;
        firstKeys[depth] = keyCount;
      }
      if (keyCount > firstKeys[depth]! && isRepeated(text, at, firstKeys[depth]!, keyCount)) return -1;
      keys[keyCount++] = at;
      if (isUsual) {
        end = lineEnd;
        expects = text.charCodeAt(end - 1) === COLON ? 'collection' : 'text';
        continue;
      }
      end = keyEnd;
      at = skipSpaces(text, keyEnd);
    } else if (!isItem) return -1;

    // 6. Take the value, if it starts on this line.
    const opener = text.charCodeAt(at);
    if (keyEnd >= 0 && (opener === LF || opener === HASH)) expects = 'collection';
    else {
      end = matchEnd(PLAIN_VALUE, text, at);
      expects = end >= 0 ? 'text' : undefined;
      if (end < 0) end = matchEnd(OTHER_VALUE, text, at);
      if (end < 0) {
        // What is left is a quoted scalar with several lines or rare escapes.
        if (opener !== DOUBLE_QUOTE && opener !== SINGLE_QUOTE) return -1;
        end = quotedScalar(text, at, columns[depth]!).end;
        lineEnd = text.indexOf('\n', end);
      }
    }

    // 7. Only a comment may follow on the line, and the body of a block scalar below it.
    //      a: | # note
    //        text
    at = end < lineEnd ? skipSpaces(text, end) : lineEnd;
    if (at < lineEnd) {
      if (text.charCodeAt(at) !== HASH || at === end) return -1;
      comments.push(at);
      if (expects === 'text') expects = undefined;
    }
    if (opener === PIPE || opener === GREATER_THAN) {
      end = blockEnd(text, lineEnd, columns[depth]!);
      if (end < 0) return -1;
      lineEnd = end;
    }
  }
  return end;
}
