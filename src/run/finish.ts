import type { Editor } from '../edit/editor.js';
import type { Note } from '../support/errors.js';
import type { Reporter } from './options.js';

/** Ends a run. If nothing matched, the warnings among its `notes` are still heard, as they may say why. */
export function finishRun(
  editor: Editor,
  notes: readonly Note[],
  { onNote }: Reporter,
  file: string | undefined,
): Note[] {
  try {
    return [...notes, ...editor.finish(file)];
  } catch (error) {
    for (const note of notes) if (note.needsOwnLine) onNote(note);
    throw error;
  }
}
