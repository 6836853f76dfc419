import type { Cursor } from '../cursor/cursor.js';
import { noteFor } from '../diagnostics/note.js';
import { lineEnd } from '../yaml/lines.js';

/** The address of a schema cannot be guessed, so an editor's comment that names the old version only gets a note. */
export function noteSchemaComments({ scope: { draft } }: Cursor, from: string, to: string): void {
  const { text, comments, source, offset } = draft.document;
  const version = from.slice(from.indexOf('/') + 1);
  for (const at of comments) {
    const comment = text.slice(at, lineEnd(text, at));
    if (!comment.includes('yaml-language-server') || !comment.includes(version)) continue;
    const message = `this yaml-language-server comment still names ${version}; point the comment at the schema of ${to}`;
    draft.notes.push(noteFor('comment-left', message, source.locationOf(offset + at)));
  }
}
