import { isCollection, type Node } from '../nodes.js';
import { MAX_DEPTH, ReadFault, tooDeep, type Tree } from './tree.js';

const MAX_ALIAS_EXPANSION = 5_000_000;

interface Extent {
  nodes: number;
  depth: number;
}

/** Refuses aliases that would expand without end or beyond the limits, without expanding them. */
export function checkAliasExpansion(tree: Tree): void {
  if (!tree.anchors.some((anchor) => anchor.aliases.length > 0)) return;
  const anchored = new Map<Node, Extent>();
  let expanded = 0;

  function measure(node: Node, level: number): Extent {
    if (node.kind === 'alias') {
      // An anchor comes before its aliases, so only one that is still open has no measure yet.
      const extent = anchored.get(node.target.node);
      if (!extent) throw new ReadFault('LIMIT', 'this alias is inside its own anchor, so it has no end', node.start);
      if (level + extent.depth > MAX_DEPTH) throw tooDeep(node.start);
      expanded += extent.nodes;
      if (expanded <= MAX_ALIAS_EXPANSION) return extent;
      const limit = MAX_ALIAS_EXPANSION.toLocaleString('en');
      throw new ReadFault('LIMIT', `aliases expand to more than ${limit} nodes, which is kyedit's limit`, node.start);
    }
    const extent: Extent = { nodes: 1, depth: 0 };
    const include = (child: Node): void => {
      const inner = measure(child, level + 1);
      extent.nodes += inner.nodes;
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
  measure(tree.holder.value, 0);
}
