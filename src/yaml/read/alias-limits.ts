import { isCollection, isLazy, type Node } from '../nodes.js';
import { MAX_DEPTH, ReadFault, tooDeep, type Tree } from './tree.js';

const MAX_ALIAS_EXPANSION = 5_000_000;
const MAX_ALIAS_MEBIBYTES = 128;
/** What one level of nesting adds to each line below it, once the data is printed. */
const INDENT = 2;

interface Extent {
  nodes: number;
  /** Of its scalars and their indentation. */
  bytes: number;
  depth: number;
}

function tooMuch(limit: string, alias: Node): ReadFault {
  return new ReadFault('LIMIT', `aliases expand to more than ${limit}, which is kyedit's limit`, alias.start);
}

/** Refuses aliases that would expand without end or beyond the limits, without expanding them. */
export function checkAliasExpansion(tree: Tree): void {
  if (!tree.anchors.some((anchor) => anchor.aliases.length > 0)) return;
  const anchored = new Map<Node, Extent>();
  const expanded = { nodes: 0, bytes: 0 };

  function measure(node: Node, level: number, isInAnchor: boolean): Extent {
    if (node.kind === 'alias') {
      // An anchor comes before its aliases, so only one that is still open has no measure yet.
      const extent = anchored.get(node.target.node);
      if (!extent) throw new ReadFault('LIMIT', 'this alias is inside its own anchor, so it has no end', node.start);
      if (level + extent.depth > MAX_DEPTH) throw tooDeep(node.start);
      expanded.nodes += extent.nodes;
      expanded.bytes += extent.bytes + extent.nodes * level * INDENT;
      if (expanded.nodes > MAX_ALIAS_EXPANSION)
        throw tooMuch(`${MAX_ALIAS_EXPANSION.toLocaleString('en')} nodes`, node);
      if (expanded.bytes > MAX_ALIAS_MEBIBYTES * 2 ** 20) throw tooMuch(`${MAX_ALIAS_MEBIBYTES} MiB`, node);
      return extent;
    }
    const isRepeatable = isInAnchor || node.props?.anchor !== undefined;
    const bytes = isRepeatable && node.kind === 'scalar' ? Buffer.byteLength(node.text) : 0;
    const extent: Extent = { nodes: 1, bytes, depth: 0 };
    if (!isRepeatable && isLazy(node)) return extent;
    const include = (child: Node): void => {
      const inner = measure(child, level + 1, isRepeatable);
      extent.nodes += inner.nodes;
      extent.bytes += inner.bytes + inner.nodes * INDENT;
      extent.depth = Math.max(extent.depth, inner.depth + 1);
    };
    if (isCollection(node)) {
      for (const { key, value } of node.entries) {
        if (key) include(key);
        include(value);
      }
    }
    if (node.props?.anchor) anchored.set(node, extent);
    return extent;
  }
  measure(tree.holder.value, 0, false);
}
