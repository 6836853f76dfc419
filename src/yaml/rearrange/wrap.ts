/** Puts a value into a list or under a key, where it stands. */
import type { Data } from '../data.js';
import { entryTail } from '../extent.js';
import { nextLine, skipSpaceBack, startsLine } from '../lines.js';
import { isBlockScalar, isCollection, type Entry } from '../nodes.js';
import { insertion, type Splice } from '../splice/splice.js';
import { columnIn, indented, newLine, spaces, startOf } from './pieces.js';
import type { Rearrangement } from './rearrangement.js';

/** Indents the lines of an entry below its first, unless they are to the right of `column` already. */
function indentBelow(map: Rearrangement, entry: Entry, column: number): Splice[] {
  const lines = { start: nextLine(map.text, entry.start), end: entryTail(map.document, entry) };
  const text = map.text.slice(lines.start, lines.end);
  const first = (isBlockScalar(entry.value) ? /^ *(?=\S)/m : /^ *(?=[^\s#])/m).exec(text)?.[0].length;
  if (first === undefined || first > column) return [];
  return [{ ...lines, text: indented(text, column + map.layout.step() - first) }];
}

/** `env: a`  ->  `env:`, `- a`. */
export function wrapInList(map: Rearrangement, key: string): void {
  const entry = map.entry(key);
  const splices = entry && [
    {
      start: entry.indicator + 1,
      end: startOf(entry.value),
      text: `${newLine(map, entry.start, columnIn(map, entry) + map.layout.listStep())}- `,
    },
  ];
  map.move((data) => (data[key] = [data[key] ?? null]), splices);
}

/** `- a`  ->  `- path: a`, for each item of a list, with the key that `keyOf` gives it. */
export function wrapItems(map: Rearrangement, key: string, keyOf: (index: number) => string): void {
  const list = map.entry(key)?.value;
  const wrapped = (item: Entry, index: number): Splice[] => {
    const start = startOf(item.value);
    if (item.parent?.flow) return [insertion(start, `{${keyOf(index)}: `), insertion(item.value.end, '}')];
    return [insertion(start, `${keyOf(index)}: `), ...indentBelow(map, item, columnIn(map, { start, end: start }))];
  };
  map.move(
    (data) => {
      const items = data[key];
      if (Array.isArray(items)) data[key] = items.map((item, index) => ({ [keyOf(index)]: item }));
    },
    isCollection(list) ? list.entries.flatMap(wrapped) : undefined,
  );
}

/** `a: X`  ->  `a:`, `- inner: X`, with one more key in that item, whose value is `true`. */
export function wrapInItem(map: Rearrangement, key: string, inner: string, flag: string): void {
  const { text, document } = map;
  const entry = map.entry(key);
  const item = (value: Data): Data => ({ [inner]: value, [flag]: true });
  const splicesFor = (outer: Entry): Splice[] => {
    const dash = columnIn(map, outer) + map.layout.listStep();
    const column = dash + map.layout.dashStep();
    const isBeside = outer.value.props !== undefined || !startsLine(text, outer.value.start);
    const lineBreak = newLine(map, outer.start, 0);
    const opening = `${lineBreak}${spaces(dash)}-${spaces(column - dash - 1)}${inner}:`;
    const keyLineEnd = nextLine(text, outer.start) - lineBreak.length;
    return [
      insertion(isBeside ? outer.indicator + 1 : skipSpaceBack(text, keyLineEnd), opening),
      ...indentBelow(map, outer, column),
      insertion(entryTail(document, outer), `${spaces(column)}${flag}: true${lineBreak}`),
    ];
  };
  map.move((data) => (data[key] = [item(data[key] ?? null)]), entry && splicesFor(entry));
}
