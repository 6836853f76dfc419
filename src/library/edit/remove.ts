import type { Targets } from '../../run/inputs.js';
import { checkOptions } from '../../run/options.js';
import { EDIT_FILES_OPTIONS, editFiles, type EditFilesOptions, type EditFilesReport } from './edit-files.js';

/** Removes the documents and List items that the options select. A file that this empties is deleted. */
export async function removeResources(targets: Targets, options: EditFilesOptions): Promise<EditFilesReport> {
  // So that a wrong option is reported under this function's name. `editFiles` gives the notes.
  checkOptions('removeResources', EDIT_FILES_OPTIONS, { ...options, onNote: undefined });
  return editFiles(targets, [{ op: 'rm' }], options);
}
