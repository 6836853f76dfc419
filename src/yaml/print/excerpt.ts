import { blockHeaderEnd } from '../extent.js';
import { columnOf, lineEnd } from '../lines.js';
import { isBlockScalar, isFresh, visit, type Value } from '../nodes.js';
import type { Document } from '../source.js';

/** A block collection as its author wrote it, comments and all, if it means the same on its own. */
export function printExcerpt(document: Document, value: Value): string | undefined {
  const text = document.template?.raw ?? document.text;
  if (value.kind === 'scalar' || value.flow || isFresh(value)) return undefined;
  let standsAlone = true;
  visit(value, (node) => {
    const statesIndent = isBlockScalar(node) && /\d/.test(text.slice(node.start, blockHeaderEnd(text, node)));
    if (node.kind === 'alias' || statesIndent) standsAlone = false;
  });
  if (!standsAlone) return undefined;
  const indent = new RegExp(`\\r?\\n {0,${columnOf(text, value.start)}}`, 'g');
  const tail = value.owner?.parent && document.template?.tailOf(value.owner);
  return `${text.slice(value.start, lineEnd(text, tail ? tail - 1 : value.end)).replace(indent, '\n')}\n`;
}
