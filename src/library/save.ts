import type { TextEdit } from '../edit/text-edit.js';
import { encode } from '../files/encoding.js';
import type { TextFile } from '../files/read.js';
import { writeFiles } from '../files/write.js';
import type { RepositoryFile } from '../repository/file.js';

export interface FileEdit extends TextEdit {
  file: TextFile;
}

export interface RepositoryEdit extends FileEdit {
  about: RepositoryFile;
}

/** `afterwards` runs once the files are in place; if it throws, they are put back. */
export function saveEdits(edits: readonly FileEdit[], afterwards?: () => Promise<void>): Promise<void> {
  const writes = edits.map(({ file, text }) => ({
    name: file.name,
    before: file.bytes,
    after: () => encode(text, file.encoding),
  }));
  return writeFiles(writes, afterwards);
}
