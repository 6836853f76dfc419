/** Turns a collection into a string that holds the same lines. */
import { KyeditError } from '../../support/errors.js';
import { isDataMap, sameData } from '../data.js';
import { entryTail } from '../extent.js';
import { joinLines, lineEnd, nextLine, startsLine } from '../lines.js';
import { ownEntries, valueAt } from '../lookup.js';
import { isBlockScalar, isCollection, lastLeaf, type Entry, type Node } from '../nodes.js';
import { printYaml } from '../print/block.js';
import { Source } from '../source.js';
import { insertion, type Splice } from '../splice/splice.js';
import { columnIn, indented, newLine, spaces } from './pieces.js';
import type { Rearrangement } from './rearrangement.js';

/** Whether the line break at the end of a text is the last character of a `|` or `>` value. */
export function endsInValue(text: string): boolean {
  const source = new Source(text, { template: false });
  const { root, offset } = source.read(source.spans.length - 1);
  const leaf = lastLeaf(root);
  if (leaf.kind !== 'scalar' || !isBlockScalar(leaf)) return false;
  return text.endsWith('\n') && leaf.text.endsWith('\n') && text.slice(offset + leaf.end).trim() === '';
}

function readsAs(text: string, node: Node): boolean {
  try {
    return sameData(new Source(text).only().root, node);
  } catch (error) {
    if (error instanceof KyeditError) return false;
    throw error;
  }
}

/** Where the lines of a block collection start: after the dash, or below the key. */
function bodyStart({ text }: Rearrangement, { key, value, start }: Entry): number {
  return key || startsLine(text, value.start) ? nextLine(text, start) : value.start;
}

function valueTextOf(map: Rearrangement, entry: Entry): string {
  const { value } = entry;
  const start = bodyStart(map, entry);
  const lines = spaces(columnIn(map, { start, end: start })) + map.text.slice(start, entryTail(map.document, entry));
  const written = indented(lines, -columnIn(map, value)).replaceAll('\r\n', '\n');
  const text = isCollection(value) && !value.flow && readsAs(written, value) ? written : printYaml(value);
  // kustomize trims such a string, which would take the last line break from a value at its end.
  return endsInValue(text) ? `${text}...\n` : text;
}

function spliced(map: Rearrangement, entry: Entry, key: string, string: string): Splice[] {
  const { text } = map;
  const { value } = entry;
  const column = entry.key ? columnIn(map, entry) : columnIn(map, entry) + map.layout.dashStep();
  const bodyColumn = entry.key && columnIn(map, value) > column ? columnIn(map, value) : column + map.layout.step();
  const body = joinLines(indented(string, bodyColumn).slice(0, -1).split('\n'), text, entry.start);
  const end = entryTail(map.document, entry);
  const header = entry.key ? ' |' : `${spaces(column - columnIn(map, entry) - 1)}${key}: |`;
  const after = entry.indicator + 1;
  if (value.start < lineEnd(text, entry.start)) {
    return [{ start: after, end, text: header + newLine(map, entry.start, 0) + body }];
  }
  return [insertion(after, header), { start: nextLine(text, entry.start), end, text: body }];
}

/** Each item of `list` comes to have a string under `key`: what it had there or, with `isWhole`, all that it was. */
export function quoteItems(map: Rearrangement, list: string, key: string, isWhole: boolean): void {
  const items = valueAt(map.map, list);
  if (items?.kind !== 'seq') return;
  const entries = items.entries.map((item) => {
    const value = valueAt(item.value);
    const entry = isWhole ? item : value?.kind === 'map' ? ownEntries(value, key).at(-1) : undefined;
    return entry && isCollection(valueAt(entry.value)) ? { entry, string: valueTextOf(map, entry) } : undefined;
  });
  map.move(
    (data) => {
      const old = data[list];
      if (!Array.isArray(old)) return;
      data[list] = old.map((item, at) => {
        const string = entries[at]?.string;
        return string === undefined ? item : { ...(!isWhole && isDataMap(item) ? item : {}), [key]: string };
      });
    },
    items.flow ? undefined : entries.flatMap((found) => (found ? spliced(map, found.entry, key, found.string) : [])),
  );
}
