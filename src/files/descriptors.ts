/** Whole buffers to and from open files. */
import { fs } from './node-fs.js';

export function writeAll(descriptor: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

/** Writes a file from its start, without joining the pieces. */
export function writePieces(descriptor: number, pieces: readonly Buffer[]): void {
  let done = pieces.length > 1 ? fs.writevSync(descriptor, pieces, 0) : 0;
  let position = 0;
  for (const piece of pieces) {
    if (done < position + piece.length) {
      writeAll(descriptor, piece.subarray(done - position), done);
      done = position + piece.length;
    }
    position += piece.length;
  }
}

let chunk: Buffer | undefined;

/** Compares piece by piece, as fresh memory for a whole large file costs more than reading it. */
export function hasContent(path: string, bytes: Buffer): boolean {
  const descriptor = fs.openSync(path, 'r');
  chunk ??= Buffer.allocUnsafeSlow(2 ** 17);
  try {
    for (let at = 0, size; ; at += size) {
      size = fs.readSync(descriptor, chunk);
      if (size === 0) return at === bytes.length;
      if (!chunk.subarray(0, size).equals(bytes.subarray(at, at + size))) return false;
    }
  } finally {
    fs.closeSync(descriptor);
  }
}
