/** Reads the `.tgz` in which Helm keeps a dependency. */
import { readFileSync } from 'node:fs';
import { systemCode } from '../support/errors.js';

const BLOCK = 512;
const LARGEST = 64 * 1024 * 1024;

function unpacked(path: string): Buffer {
  // Loaded here, as few runs need it.
  const { gunzipSync } = process.getBuiltinModule('node:zlib');
  try {
    return gunzipSync(readFileSync(path), { maxOutputLength: LARGEST });
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
    return Buffer.alloc(0);
  }
}

/** The texts of the files whose names are wanted. An archive that cannot be read has none. */
export function filesInArchive(path: string, isWanted: (name: string) => boolean): { name: string; text: string }[] {
  const tar = unpacked(path);
  const files: { name: string; text: string }[] = [];
  const field = (start: number, length: number): string =>
    tar.toString('utf8', start, start + length).replace(/\0[^]*/, '');
  for (let at = 0; at + BLOCK <= tar.length;) {
    const size = parseInt(field(at + 124, 12), 8);
    if (!(size >= 0)) break;
    const name = [field(at + 345, 155), field(at, 100)].filter(Boolean).join('/');
    if (isWanted(name)) files.push({ name, text: field(at + BLOCK, size) });
    at += BLOCK * (1 + Math.ceil(size / BLOCK));
  }
  return files;
}
