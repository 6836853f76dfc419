import { declareFields } from '../options/field.js';
import { KyeditError, type Note } from '../support/errors.js';
import type { Reporter } from './options.js';

export const STRICT_OPTION = declareFields({
  strict: { type: 'boolean', help: 'refuse an edit that would get a warning' },
});

/**
 * Call it before anything is written. `pending` are the notes that the caller has not heard yet. The first warning
 * becomes the error, and the others are passed on.
 */
export function refuseIfStrict(options: Reporter & { strict?: boolean }, pending: readonly Note[]): void {
  if (!options.strict) return;
  const isCaused = (note: Note): boolean => note.level === 'warning' && !note.isPreexisting;
  const first = pending.find(isCaused) ?? options.notes.find(isCaused);
  if (!first) return;
  for (const note of pending) if (note !== first && isCaused(note)) options.onNote(note);
  throw new KyeditError(
    'STRICT',
    `${first.message} (refused, as ${options.wording.option('strict', true)} allows no warning)`,
    first,
  );
}
