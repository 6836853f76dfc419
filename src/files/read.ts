import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { KyeditError, systemCode } from '../errors.js';
import { decode, type Decoded } from './encoding.js';
import { fileError } from './file-error.js';

const MAX_FILE_BYTES = 256 * 2 ** 20;
export const STDIN = '-';

export interface TextFile extends Decoded {
  /** As the user gave it. */
  name: string;
  /** Undefined for a file that does not exist yet. */
  bytes: Buffer | undefined;
  /** For a file with several hard links, what they have in common. */
  inode?: string;
}

/** Blocks the thread; for descriptors that are not ready yet. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function readAll(descriptor: number, file: string, stats: Stats): Buffer {
  const chunks: Buffer[] = [];
  let total = 0;
  let chunk = Buffer.alloc(0);
  let filled = 0;
  while (Math.max(stats.size, total) <= MAX_FILE_BYTES) {
    if (filled === chunk.length) {
      // One byte more than the size, so that the read that finds the end needs no second buffer.
      chunk = Buffer.allocUnsafe(total === 0 && stats.isFile() ? stats.size + 1 : 2 ** 20);
      chunks.push(chunk);
      filled = 0;
    }
    try {
      const size = readSync(descriptor, chunk, filled, chunk.length - filled, null);
      if (size === 0) return chunks.length === 1 ? chunk.subarray(0, total) : Buffer.concat(chunks, total);
      filled += size;
      total += size;
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      pause(5);
    }
  }
  throw new KyeditError('LIMIT', "it is larger than 256 MiB, which is kyedit's limit", { file });
}

export function displayName(name: string): string {
  return name === STDIN ? '<stdin>' : name;
}

function readOpened(descriptor: number, name: string): { bytes: Buffer; inode?: string } {
  const stats = fstatSync(descriptor);
  const bytes = readAll(descriptor, displayName(name), stats);
  if (stats.nlink < 2 || name === STDIN) return { bytes };
  // Inode numbers can be too large for a double.
  const { dev, ino } = fstatSync(descriptor, { bigint: true });
  return { bytes, inode: `${dev}:${ino}` };
}

function readNamed(name: string): { bytes: Buffer; inode?: string } {
  try {
    if (name === STDIN) return readOpened(0, name);
    const descriptor = openSync(name, 'r');
    try {
      return readOpened(descriptor, name);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileError(error, 'read', displayName(name));
  }
}

export function readBytes(name: string): Buffer {
  return readNamed(name).bytes;
}

export function readTextFile(name: string): TextFile {
  const { bytes, inode } = readNamed(name);
  return { name, bytes, inode, ...decode(bytes, displayName(name)) };
}
