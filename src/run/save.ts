import type { TextEdit } from '../edit/text-edit.js';
import { encode } from '../files/encoding.js';
import type { TextFile } from '../files/read.js';
import { writeFiles } from '../files/write.js';
import type { RepositoryFile } from '../repository/file.js';

export interface FileEdit extends TextEdit {
  file: TextFile;
  /** For a new file: its permissions, if they differ from the default. */
  mode?: number;
}

export interface RepositoryEdit extends FileEdit {
  about: RepositoryFile;
}

/** Below this size, encoding the whole text costs less than cutting it. */
const LARGE_FILE = 2 ** 16;

const isWithinPair = (text: string, at: number): boolean => (text.codePointAt(at - 1) ?? 0) > 0xffff;

/** The old bytes, cut where the splices are. Undefined unless each cut is known to fall between two characters. */
function splicedBytes({ file, source, splices }: FileEdit): Buffer[] | undefined {
  const { text } = file;
  if (!file.bytes || text.length < LARGE_FILE || file.encoding !== 'utf8' || source.text !== text) return undefined;
  const bytes = file.bytes();
  const isByteForByte = bytes.length === text.length;
  if (!isByteForByte && !text.isWellFormed()) return undefined;
  const sizeOf = (start: number, end: number): number =>
    isByteForByte ? end - start : Buffer.byteLength(text.slice(start, end));
  const pieces: Buffer[] = [];
  let at = 0;
  let byte = 0;
  for (const splice of splices) {
    if (isWithinPair(text, splice.start) || isWithinPair(text, splice.end)) return undefined;
    const cut = byte + sizeOf(at, splice.start);
    pieces.push(bytes.subarray(byte, cut), encode(splice.text));
    at = splice.end;
    byte = cut + sizeOf(splice.start, at);
  }
  pieces.push(bytes.subarray(byte));
  return pieces;
}

export const bytesOf = ({ text, file }: FileEdit): Buffer => encode(text, file.encoding);

/** `afterwards` runs once the files are in place; if it throws, they are put back. */
export function saveEdits(edits: readonly FileEdit[], afterwards?: () => Promise<void>): Promise<void> {
  const those = (change: TextEdit['fileChange']): FileEdit[] => edits.filter(({ fileChange }) => fileChange === change);
  return writeFiles(
    {
      writes: those(undefined).map((edit) => ({
        name: edit.file.name,
        before: edit.file.bytes?.(),
        after: () => splicedBytes(edit) ?? [bytesOf(edit)],
      })),
      creations: those('created').map((edit) => ({
        name: edit.file.name,
        mode: edit.mode,
        content: () => bytesOf(edit),
      })),
      deletions: those('deleted').map(({ file }) => ({ name: file.name, before: file.bytes?.() })),
    },
    afterwards,
  );
}
