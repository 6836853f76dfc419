import { KyeditError } from '../support/errors.js';
import type { FastPaths } from '../yaml/fast-paths.js';
import { Document, Source } from '../yaml/source.js';

/** None if the text is broken, as that is for `validate` to say. */
export function documentsIn(text: string, file?: string, fastPaths?: FastPaths): Document[] {
  try {
    return [...new Source(text, { file, template: false, fastPaths }).documents()];
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}

/** The documents of one text, with the same trees, as parts of a file of another name. */
export function underName(documents: readonly Document[], file: string): Document[] {
  if (!documents[0]) return [];
  const { text, options } = documents[0].source;
  const source = new Source(text, { ...options, file });
  return documents.map((known) => new Document(source, known.index, known.text, known.padding, known, undefined));
}
