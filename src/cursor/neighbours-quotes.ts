/** A new string takes the quotes of the strings around it. Inside brackets, the flow printer sees to this. */
import { keyText, memberOf } from '../yaml/lookup.js';
import { isFresh, type Collection, type Node, type Scalar, type Value } from '../yaml/nodes.js';
import { canBePlain } from '../yaml/print/quoting.js';
import { typeOf } from '../yaml/scalars.js';

const MOST_NEIGHBOURS = 20;

/** The items of a List are resources of their own, and may not have been read. */
const holdsResources = ({ owner }: Collection): boolean => owner !== undefined && keyText(owner) === 'items';

const lastValuesOf = ({ entries }: Collection): Node[] => entries.slice(-MOST_NEIGHBOURS).map(({ value }) => value);

const isWrittenString = (node: Node | undefined): node is Scalar =>
  node?.kind === 'scalar' &&
  !isFresh(node) &&
  ['plain', 'single', 'double'].includes(node.style) &&
  typeOf(node) === 'string' &&
  !node.text.includes('{{');

/**
 * Quotes that a string cannot do without, as in `'true'`, show which quotes the author likes. Only strings that could
 * be plain show that the author quotes every string.
 */
function quoteLike(string: Node, nodes: (Node | undefined)[]): void {
  if (string.kind !== 'scalar' || string.style !== 'auto' || /\n|\{\{/.test(string.text)) return;
  const neighbours = nodes.filter(isWrittenString);
  const quoted = neighbours.filter(({ style }) => style !== 'plain');
  const style = quoted[0]?.style;
  if (!style || quoted.some((other) => other.style !== style)) return;
  const quotesAll =
    quoted.length === neighbours.length && quoted.length > 1 && quoted.some(({ text }) => canBePlain(text, false));
  if (!canBePlain(string.text, false)) {
    if (style === 'single' && !string.text.includes("'")) string.style = style;
  } else if (quotesAll) string.style = style;
}

/** The values of `key` in the items of a list, such as each `value` in `env`. */
const columnOf = (list: Collection, key: string): (Node | undefined)[] =>
  lastValuesOf(list).map((item) => memberOf(item, key));

/** Call it before `value` is added to `collection`. `key` is undefined for an item. */
export function takeNeighboursQuotes(collection: Collection, key: string | undefined, value: Value): void {
  if (collection.flow) return;
  const outer = collection.owner?.parent;
  if (value.kind === 'scalar') {
    const isField = key !== undefined && outer?.kind === 'seq' && !holdsResources(outer);
    const column = isField ? columnOf(outer, key).filter(isWrittenString) : [];
    quoteLike(value, column.length > 0 ? column : lastValuesOf(collection));
  } else if (value.kind === 'map' && key === undefined && !holdsResources(collection)) {
    for (const entry of value.entries) quoteLike(entry.value, columnOf(collection, keyText(entry) ?? ''));
  }
}
