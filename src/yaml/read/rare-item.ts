/** Reads one item of a large List with the slower reader, so that its rare syntax does not slow the others. */
import { nextLine } from '../lines.js';
import { isCollection, NOWHERE, visit, type Anchor, type Node, type Span } from '../nodes.js';
import { readAsKubernetes } from './kubernetes-reader.js';
import { jsonEnd } from './split.js';
import { ReadFault } from './tree.js';

export interface RareItem {
  value: Node;
  comments: number[];
  anchors: Anchor[];
  /** Where reading goes on. */
  end: number;
}

function move(span: Span | undefined, distance: number): void {
  if (!span) return;
  span.start += distance;
  span.end += distance;
}

function moveTree(root: Node, distance: number): void {
  visit(root, (node) => {
    move(node, distance);
    move(node.props, distance);
    move(node.props?.tagSpan, distance);
    if (!isCollection(node)) return;
    for (const entry of node.entries) {
      move(entry, distance);
      if (entry.indicator !== NOWHERE) entry.indicator += distance;
      if (entry.comma !== NOWHERE) entry.comma += distance;
    }
  });
}

/** Undefined unless the span holds one item that needs nothing from the rest of the text. */
function readBetween(head: string, text: string, { start, end }: Span, tail: string): RareItem | undefined {
  const tree = readAsKubernetes(head + text.slice(start, end) + tail);
  if (tree instanceof ReadFault) return undefined;
  const onlyValueIn = (node: Node | undefined): Node | undefined =>
    isCollection(node) && node.entries.length === 1 ? node.entries[0]?.value : undefined;
  const value = onlyValueIn(onlyValueIn(tree.holder.value));
  if (!value) return undefined;
  const distance = start - head.length;
  moveTree(value, distance);
  return { value, comments: tree.comments.map((at) => at + distance), anchors: tree.anchors, end };
}

/** The item whose dash is at `dash`, in `column`. It ends at the next line that is no deeper, comments aside. */
export function readRareBlockItem(text: string, dash: number, column: number): RareItem | undefined {
  const indentation = / */y;
  let end = nextLine(text, dash);
  for (; end < text.length; end = nextLine(text, end)) {
    indentation.lastIndex = end;
    indentation.test(text);
    if (indentation.lastIndex - end <= column && !'#\r\n'.includes(text.charAt(indentation.lastIndex))) break;
  }
  return readBetween('items:\n', text, { start: dash - column, end }, '');
}

/** The item between brackets whose opening brace is at `start`. */
export function readRareFlowItem(text: string, start: number): RareItem | undefined {
  const end = text[start] === '{' ? jsonEnd(text, start) : undefined;
  const item = end === undefined ? undefined : readBetween('{items: [', text, { start, end }, ']}\n');
  return item?.value.end === end ? item : undefined;
}
