/** Prints a List in pieces, one for each item, so that it is never in memory as a whole tree or a single string. */
import { copyOf, listNode, mapNode, requireJsonForm } from '../../yaml/data.js';
import { effectiveEntries, keyName } from '../../yaml/lookup.js';
import type { Collection, Entry, Node } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { doubleQuoted } from '../../yaml/print/quoting.js';
import type { Document } from '../../yaml/source.js';

function* checkedItems(document: Document, items: Collection): Generator<Node> {
  const seen = new Set<Node>();
  for (const { value } of items.entries) {
    const item = value.kind === 'map' ? (value.transient?.() ?? value) : value;
    requireJsonForm(document, item, seen);
    yield item;
  }
}

function checkedEntries(document: Document, root: Collection, items: Collection): Entry[] {
  for (const { key, value } of root.entries) {
    if (key) requireJsonForm(document, key);
    if (value !== items) requireJsonForm(document, value);
  }
  return effectiveEntries(root);
}

/** `items` is a value of `root`, and is not empty. */
export function* listAsJson(
  document: Document,
  root: Collection,
  items: Collection,
  indent: number,
): Generator<string> {
  const breakTo = (level: number): string => (indent > 0 ? `\n${' '.repeat(indent * level)}` : '');
  const printed = (node: Node, level: number): string => printJson(node, indent).split('\n').join(breakTo(level));
  let before = '{';
  for (const entry of checkedEntries(document, root, items)) {
    yield `${before}${breakTo(1)}${doubleQuoted(keyName(entry) ?? '')}${indent > 0 ? ': ' : ':'}`;
    before = ',';
    if (entry.value !== items) {
      yield printed(entry.value, 1);
      continue;
    }
    let beforeItem = '[';
    for (const item of checkedItems(document, items)) {
      yield `${beforeItem}${breakTo(2)}${printed(item, 2)}`;
      beforeItem = ',';
    }
    yield `${breakTo(1)}]`;
  }
  yield `${breakTo(0)}}\n`;
}

export function* listAsYaml(
  document: Document,
  root: Collection,
  items: Collection,
  indent: number,
): Generator<string> {
  for (const { key, value } of checkedEntries(document, root, items)) {
    if (value === items) {
      yield 'items:\n';
      for (const item of checkedItems(document, items)) yield printYaml(listNode([copyOf(item)]), indent);
    } else if (key) yield printYaml(mapNode([[copyOf(key), copyOf(value)]]), indent);
  }
}
