import type { Editor } from '../edit/editor.js';
import type { Note } from '../support/errors.js';
import type { Reporter } from './options.js';

const EXPLAINS_NO_MATCH: string[] = ['image-left', 'image-uncertain', 'manual-migration'];

/** Ends a run. If nothing matched, the notes that may say why are still heard. */
export function finishRun(
  editor: Editor,
  notes: readonly Note[],
  { onNote }: Reporter,
  file: string | undefined,
): Note[] {
  try {
    return [...notes, ...editor.finish(file)];
  } catch (error) {
    for (const note of notes) if (EXPLAINS_NO_MATCH.includes(note.rule)) onNote(note);
    throw error;
  }
}
