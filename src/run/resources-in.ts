import { transientResourcesOf, type Resource } from '../schema/resource.js';
import { KyeditError } from '../support/errors.js';
import { Source } from '../yaml/source.js';

/** The resources of a text, one at a time, and as far as it can be read. */
export function* resourcesIn(text: string, file?: string): Generator<Resource> {
  try {
    for (const document of new Source(text, { file }).documents()) yield* transientResourcesOf(document);
  } catch (error) {
    if (!(error instanceof KyeditError)) throw error;
  }
}
