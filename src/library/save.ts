import type { TextEdit } from '../edit/text-edit.js';
import { encode } from '../files/encoding.js';
import type { TextFile } from '../files/read.js';
import { writeFiles } from '../files/write.js';
import type { RepositoryFile } from '../repository/file.js';

export interface FileEdit extends TextEdit {
  file: TextFile;
  /** For a file that is created: its permissions, if they are not those of any new file. */
  mode?: number;
}

export interface RepositoryEdit extends FileEdit {
  about: RepositoryFile;
}

/** `afterwards` runs once the files are in place; if it throws, they are put back. */
export function saveEdits(edits: readonly FileEdit[], afterwards?: () => Promise<void>): Promise<void> {
  const those = (change: TextEdit['fileChange']): FileEdit[] => edits.filter(({ fileChange }) => fileChange === change);
  const contentOf =
    ({ text, file }: FileEdit) =>
    (): Buffer =>
      encode(text, file.encoding);
  return writeFiles(
    {
      writes: those(undefined).map((edit) => ({
        name: edit.file.name,
        before: edit.file.bytes,
        after: contentOf(edit),
      })),
      creations: those('created').map((edit) => ({ name: edit.file.name, mode: edit.mode, content: contentOf(edit) })),
      deletions: those('deleted').map(({ file }) => ({ name: file.name, before: file.bytes })),
    },
    afterwards,
  );
}
