import { KyeditError } from '../errors.js';
import { Source, type Document } from '../yaml/source.js';

/** None if the text is broken, as that is for `validate` to say. */
export function documentsIn(text: string, file?: string): Document[] {
  try {
    return [...new Source(text, { file, template: false }).documents()];
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
