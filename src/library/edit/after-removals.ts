/** What follows in a repository once resources are removed from its files. */
import type { EditorOptions } from '../../edit/document-edit.js';
import { danglingReferences } from '../../references/dangling-references.js';
import type { Input } from '../../run/inputs.js';
import type { FileEdit } from '../../run/save.js';
import type { Note } from '../../support/errors.js';
import { deleteEmptiedFiles } from './emptied-files.js';

/** Adds the edits of the kustomizations to `edits`, and returns the notes. */
export function afterRemovals(edits: FileEdit[], inputs: readonly Input[], options: EditorOptions): Note[] {
  const repository = inputs[0]?.about.repository;
  if (!repository) return [];
  return [...deleteEmptiedFiles(edits, repository, options), ...danglingReferences(edits, repository)];
}
