import { KyeditError } from '../support/errors.js';
import type { FastPaths } from '../yaml/fast-paths.js';
import { Source, type Document } from '../yaml/source.js';

/** None if the text is broken, as that is for `validate` to say. */
export function documentsIn(text: string, file?: string, fastPaths?: FastPaths): Document[] {
  try {
    return [...new Source(text, { file, template: false, fastPaths }).documents()];
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
