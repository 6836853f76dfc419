/** Reads the names in git's index, as gitformat-index(5) describes it: versions 2 to 4, whole or split. */
import { join } from 'node:path';
import { bytesIfAny } from './work-tree.js';

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

interface Index {
  /** One character for each byte, as version 4 counts a shared prefix in bytes. */
  names: string[];
  /** The `link` extension of a split index. */
  link?: Buffer;
}

function readVarint(bytes: Buffer, start: number): { value: number; end: number } {
  let end = start;
  let value = -1;
  let byte: number;
  do {
    byte = bytes.readUInt8(end++);
    value = (value + 1) * 0x80 + (byte & 0x7f);
  } while (byte & 0x80);
  return { value, end };
}

function readIndex(file: string, hashBytes: number): Index {
  const bytes = bytesIfAny(file);
  if (bytes?.toString('latin1', 0, 4) !== 'DIRC') return { names: [] };
  const isCompressed = bytes.readUInt32BE(4) === 4;
  const names: string[] = [];
  let at = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flagsAt = at + STAT_BYTES + hashBytes;
    let nameAt = flagsAt + (bytes.readUInt16BE(flagsAt) & HAS_MORE_FLAGS ? 4 : 2);
    let prefix = '';
    if (isCompressed) {
      const dropped = readVarint(bytes, nameAt);
      const previous = names.at(-1) ?? '';
      prefix = previous.slice(0, previous.length - dropped.value);
      nameAt = dropped.end;
    }
    const nameEnd = bytes.indexOf(0, nameAt);
    if (nameEnd < 0) throw new RangeError('the index is cut short');
    names.push(prefix + bytes.toString('latin1', nameAt, nameEnd));
    at = isCompressed ? nameEnd + 1 : at + ((nameEnd - at + 8) & ~7);
  }
  for (; at + 8 <= bytes.length - hashBytes; at += 8 + bytes.readUInt32BE(at + 4)) {
    if (bytes.toString('latin1', at, at + 4) === 'link') return { names, link: bytes.subarray(at + 8) };
  }
  return { names };
}

/** The set bits below `limit` of an EWAH bitmap. Each marker word gives a run of equal words, and a count of literal words. */
function setBitsOf(bitmap: Buffer, limit: number): Set<number> {
  const bits = new Set<number>();
  const end = 8 + 8 * bitmap.readUInt32BE(4);
  let position = 0;
  for (let at = 8; at < end;) {
    const marker = bitmap.readBigUInt64BE(at);
    at += 8;
    const runEnd = Math.min(limit, position + 64 * Number((marker >> 1n) & 0xffffffffn));
    for (; position < runEnd; position++) if (marker & 1n) bits.add(position);
    for (let literals = Number(marker >> 33n); literals > 0; literals--, at += 8) {
      const word = bitmap.readBigUInt64BE(at);
      for (let bit = 0n; bit < 64n; bit++, position++) if ((word >> bit) & 1n) bits.add(position);
    }
  }
  return bits;
}

function namesInIndex(gitFolder: string, hashBytes: number): string[] {
  const { names, link } = readIndex(join(gitFolder, 'index'), hashBytes);
  if (!link) return names;
  const shared = readIndex(join(gitFolder, `sharedindex.${link.toString('hex', 0, hashBytes)}`), hashBytes).names;
  if (shared.length === 0) return names;
  const deleted = setBitsOf(link.subarray(hashBytes), shared.length);
  return [...shared.filter((_, at) => !deleted.has(at)), ...names];
}

/** The tracked files and submodules, and the folders that hold them, from the root. A damaged index tracks nothing. */
export function readTracked(gitFolder: string, hashBytes: number): Set<string> {
  const paths = new Set<string>();
  try {
    for (const name of namesInIndex(gitFolder, hashBytes)) {
      let path = /[\x80-\xff]/.test(name) ? Buffer.from(name, 'latin1').toString() : name;
      for (; path && !paths.has(path); path = path.slice(0, Math.max(0, path.lastIndexOf('/')))) paths.add(path);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return paths;
}
