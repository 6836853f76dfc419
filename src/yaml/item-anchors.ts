import { lastAtOrBefore } from './lines.js';
import type { Anchor, Span } from './nodes.js';

/** Whether each anchor is in an item of a List, with all its aliases. Each item then means the same when read alone. */
export function staysWithinItems(anchors: readonly Anchor[], items: readonly Span[]): boolean {
  if (anchors.length === 0) return true;
  const starts = items.map(({ start }) => start);
  return anchors.every(({ node, aliases }) => {
    const item = items[lastAtOrBefore(starts, (node.props ?? node).start)];
    return item !== undefined && [node, ...aliases].every(({ end }) => end <= item.end);
  });
}
