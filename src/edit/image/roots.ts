import { Cursor } from '../../cursor/cursor.js';
import type { Wording } from '../../options/wording.js';
import type { FileContext } from '../../schema/file-context.js';
import { resourceAt } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { Draft } from '../../yaml/draft.js';
import { Source } from '../../yaml/source.js';

/** The root of each document in a text, for reading only; none if the text is not YAML. */
export function rootsIn(text: string, wording: Wording, file?: FileContext): Cursor[] {
  try {
    return [...new Source(text).documents()].map((document) => {
      const resource = resourceAt(document, document.holder);
      return Cursor.root({ draft: new Draft(document), resource, wording, file, catalog: undefined, isQuery: true });
    });
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
