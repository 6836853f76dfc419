import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { KyeditError, systemCode } from '../support/errors.js';
import { decode, encode, type Decoded } from './encoding.js';
import { fileError } from './file-error.js';

const MAX_FILE_BYTES = 256 * 2 ** 20;
export const STDIN = '-';

export interface TextFile extends Decoded {
  /** As the user gave it. */
  name: string;
  /** Gives what was read. Undefined for a file that does not exist yet. */
  bytes: (() => Buffer) | undefined;
}

/** Blocks the thread; for descriptors that are not ready yet. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Most files fit in here, which spares asking for their size. */
const firstChunk = Buffer.allocUnsafeSlow(2 ** 16);

/** Reads into `chunk` until it is full or the input ends, and returns the part that was filled. */
function fill(descriptor: number, chunk: Buffer, from: number = 0): Buffer {
  let filled = from;
  while (filled < chunk.length) {
    try {
      const size = readSync(descriptor, chunk, filled, chunk.length - filled, null);
      if (size === 0) break;
      filled += size;
    } catch (error) {
      // How Windows may report the end of a pipe.
      if (systemCode(error) === 'EOF') break;
      if (systemCode(error) !== 'EAGAIN') throw error;
      pause(5);
    }
  }
  return chunk.subarray(0, filled);
}

function readAll(descriptor: number, file: string): Buffer {
  const start = fill(descriptor, firstChunk);
  if (start.length < firstChunk.length) return start;
  const { size } = fstatSync(descriptor);
  const chunks: Buffer[] = [];
  for (let total = 0; Math.max(size, total) <= MAX_FILE_BYTES;) {
    // One byte more than the size, so that the read that finds the end needs no second buffer.
    const chunk = Buffer.allocUnsafe(total === 0 ? Math.max(size + 1, 2 ** 20) : 2 ** 20);
    const filled = fill(descriptor, chunk, total === 0 ? start.copy(chunk) : 0);
    chunks.push(filled);
    total += filled.length;
    if (filled.length < chunk.length && total <= MAX_FILE_BYTES)
      return chunks.length === 1 ? filled : Buffer.concat(chunks);
  }
  throw new KyeditError('LIMIT', "it is larger than 256 MiB, which is kyedit's limit", { file });
}

export function displayName(name: string): string {
  return name === STDIN ? '<stdin>' : name;
}

/** The bytes of a small file hold only until the next one is read. */
function borrowBytes(name: string): Buffer {
  try {
    if (name === STDIN) return readAll(0, displayName(name));
    const descriptor = openSync(name, 'r');
    try {
      return readAll(descriptor, name);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError(error, 'read', displayName(name));
  }
}

const isBorrowed = (bytes: Buffer): boolean => bytes.length < firstChunk.length;

export function readBytes(name: string): Buffer {
  const bytes = borrowBytes(name);
  return isBorrowed(bytes) ? Buffer.from(bytes) : bytes;
}

/** For a file with several hard links, what they have in common. */
export function inodeOf(name: string): string | undefined {
  // Inode numbers can be too large for a double.
  const stats = name === STDIN ? undefined : statSync(name, { bigint: true, throwIfNoEntry: false });
  return stats && stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : undefined;
}

export function readTextFile(name: string): TextFile {
  const bytes = borrowBytes(name);
  const { text, encoding } = decode(bytes, displayName(name));
  // Decoding loses nothing, so the few small files that are written get their bytes back from the text.
  const kept = isBorrowed(bytes) ? undefined : bytes;
  return { name, text, encoding, bytes: () => kept ?? encode(text, encoding) };
}
