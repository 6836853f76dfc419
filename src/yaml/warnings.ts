/** What is odd about a document but does not stop it from being read. */
import { noteFor } from '../diagnostics/note.js';
import type { Note } from '../support/errors.js';
import { hasComments } from './extent.js';
import { lineStart } from './lines.js';
import { duplicateKeys, itemsAt, keyText, textAt } from './lookup.js';
import { isFresh } from './nodes.js';
import type { Document } from './source.js';

/** Bytes that are not UTF-8 are carried as lone surrogates. In a comment they do no harm. */
export function strayByteWarnings(document: Document): Note[] {
  const { text, source } = document;
  if (text.isWellFormed()) return [];
  for (const { index } of text.matchAll(/\p{Surrogate}/gu)) {
    if (hasComments(document, { start: lineStart(text, index), end: index })) continue;
    const message =
      'this value is not UTF-8, so Kubernetes reads U+FFFD in it; convert the file, for example with iconv';
    return [noteFor('bad-encoding', message, source.locationOf(document.offset + index))];
  }
  return [];
}

/** In a List only the edited items are checked, just as in a stream only the edited documents are. */
export function duplicateKeyWarnings(document: Document): Note[] {
  const { root } = document;
  const items = textAt(root, 'kind')?.endsWith('List') ? itemsAt(root, 'items') : undefined;
  const edited = items?.filter((item) => item.kind !== 'scalar' && item.dirty);
  return (edited?.length ? edited.flatMap((item) => duplicateKeys(item)) : duplicateKeys(root)).flatMap(
    ([earlier, later]): Note[] => {
      if (isFresh(later) || document.template) return [];
      const location = document.locationOf(later);
      const lines = `lines ${document.locationOf(earlier).line} and ${location.line}`;
      return [noteFor('duplicate-key', `duplicate key ${keyText(later)} on ${lines}; the last one counts`, location)];
    },
  );
}
