import { staysWithinItems } from '../../yaml/item-anchors.js';
import { textAt, valueAt } from '../../yaml/lookup.js';
import type { Span } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';
import { mayHoldSecrets } from './hint.js';

/** A document, or an item of a List with its dash. */
export interface Part extends Span {
  isItem?: boolean;
}

/**
 * The items of a List, if each means the same when it is read alone and nothing around them is secret. A diff then
 * reads only the items that it shows.
 */
export function separateItems({ root, text, anchors, comments, template }: Document): Part[] | undefined {
  const kind = textAt(root, 'kind');
  const items = kind?.endsWith('List') ? valueAt(root, 'items') : undefined;
  if (items?.kind !== 'seq' || template || (items.flow && comments.length > 0)) return undefined;
  if (mayHoldSecrets(text.slice(0, items.start)) || mayHoldSecrets(text.slice(items.end))) return undefined;
  if (!staysWithinItems(anchors, items.entries)) return undefined;
  return items.entries.map(({ start, end }) => ({ start, end, isItem: true }));
}
