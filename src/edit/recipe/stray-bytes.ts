/**
 * A target keeps its bytes that are not UTF-8, but such bytes in a recipe, patch or layer would be written as escapes.
 */
import { hasComments } from '../../yaml/extent.js';
import { lineStart } from '../../yaml/lines.js';
import type { Span } from '../../yaml/nodes.js';
import type { Document } from '../../yaml/source.js';

/** Refuses such a byte in the document, or in that `part` of it. In a comment it does no harm. */
export function requireUtf8(document: Document, part?: Span): Document {
  const { text } = document;
  if (text.isWellFormed()) return document;
  for (const { index } of text.matchAll(/\p{Surrogate}/gu)) {
    if (part && (index < part.start || index >= part.end)) continue;
    if (hasComments(document, { start: lineStart(text, index), end: index })) continue;
    throw document.errorAt('BAD_VALUE', 'this is not UTF-8 text; convert the file, for example with iconv', index);
  }
  return document;
}
