import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { KyeditError, systemCode } from '../errors.js';
import { claimPath } from './claims.js';
import { UnwritableFile } from './file-error.js';

export interface FileWrite {
  name: string;
  /** What was read; undefined for a new file. */
  before: Buffer | undefined;
  /** A function, so that the new contents of many files are not all held at once. */
  after(): Buffer;
}

/** After these errors a rename cannot work (a bind mount, a read-only folder), but writing in place may. */
const NO_RENAME = new Set<string | undefined>(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV']);
const NEW_FILE_MODE = 0o600;

function writeAll(descriptor: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

/** Writes in place. The file is first grown with blank lines, so that a full disk fails before any old byte is lost. */
function overwrite(path: string, bytes: Buffer): void {
  const descriptor = fs.openSync(path, 'r+');
  try {
    const { size } = fs.fstatSync(descriptor);
    const blankLines = (length: number): Buffer => Buffer.alloc(Math.max(0, length), '\n');
    try {
      writeAll(descriptor, blankLines(bytes.length - size), size);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    writeAll(descriptor, Buffer.concat([bytes, blankLines(size - bytes.length)]), 0);
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

let chunk: Buffer | undefined;

/** Compares piece by piece, as fresh memory for a whole large file costs more than reading it. */
function hasContent(path: string, bytes: Buffer): boolean {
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

/** In a container with a read-only root, only shared memory may be writable. */
function scratchFolder(): string {
  try {
    fs.accessSync(tmpdir(), fs.constants.W_OK);
    return tmpdir();
  } catch {
    return '/dev/shm';
  }
}

/** Follows a link even if what it points to is yet to be made. */
function realPathOf(name: string): string {
  if (fs.existsSync(name)) return fs.realpathSync.native(name);
  const isLink = fs.lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && !fs.statSync(name, { throwIfNoEntry: false })) {
    return realPathOf(resolve(dirname(name), fs.readlinkSync(name)));
  }
  fs.mkdirSync(dirname(name), { recursive: true, mode: 0o755 });
  return join(fs.realpathSync.native(dirname(name)), basename(name));
}

/** Replaces one file's content in steps: `stage`, `commit` and, if the run fails later, `restore`. */
export class Replacement {
  readonly path: string;
  /** The temporary file, once it is staged. */
  claim: string | undefined;
  isTouched = false;
  private readonly stats: Pick<fs.Stats, 'mode' | 'uid' | 'gid' | 'dev' | 'ino'> | undefined;
  private inPlace: boolean;

  constructor(readonly write: FileWrite) {
    const stats = fs.statSync(write.name, { throwIfNoEntry: false });
    // Asked first, as a pipe or a here-document behind /dev/fd has no real path.
    if (stats && (!stats.isFile() || stats.nlink === 0))
      throw new UnwritableFile(write.name, 'it is not a regular file');
    this.path = realPathOf(write.name);
    this.inPlace = (stats?.nlink ?? 1) > 1;
    if (!stats) return;
    this.stats = { mode: stats.mode, uid: stats.uid, gid: stats.gid, dev: stats.dev, ino: stats.ino };
    // The access check alone would let root overwrite a read-only file.
    if ((stats.mode & 0o222) === 0)
      throw new UnwritableFile(write.name, 'it is read-only (chmod u+w makes it writable)');
    fs.accessSync(this.path, fs.constants.W_OK);
  }

  /** Writes the temporary file, and returns its open descriptor, which the caller syncs and closes. */
  stage(bytes: Buffer = this.write.after()): number {
    const { stats } = this;
    // A hard-linked file has several names, so it is claimed by its inode, in a folder that all runs share.
    const claim =
      stats && this.inPlace
        ? claimPath(scratchFolder(), `${stats.dev}-${stats.ino}`)
        : claimPath(dirname(this.path), basename(this.path));
    let descriptor: number | undefined;
    try {
      descriptor = this.create(claim);
      if (stats && !this.inPlace) {
        const own = fs.fstatSync(descriptor);
        if (own.uid !== stats.uid || own.gid !== stats.gid) fs.fchownSync(descriptor, stats.uid, stats.gid);
        fs.fchmodSync(descriptor, stats.mode & 0o7777);
      }
      writeAll(descriptor, bytes, 0);
      return descriptor;
    } catch (error) {
      if (descriptor !== undefined) fs.closeSync(descriptor);
      this.discard();
      if (!stats || this.inPlace || !NO_RENAME.has(systemCode(error))) throw error;
      this.inPlace = true;
      return this.stage(bytes);
    }
  }

  requireUnchanged(): void {
    const { before } = this.write;
    const isUnchanged = fs.existsSync(this.path) ? before && hasContent(this.path, before) : !before;
    if (!isUnchanged) throw this.refusal('it changed after it was read; run the command again');
  }

  commit(bytes?: Buffer): void {
    if (this.claim === undefined && !this.inPlace) throw new Error(`${this.path} is committed before it is staged`);
    if (this.claim !== undefined && !this.inPlace) {
      try {
        fs.renameSync(this.claim, this.path);
        this.claim = undefined;
        this.isTouched = true;
        return;
      } catch (error) {
        if (!this.stats || !NO_RENAME.has(systemCode(error))) throw error;
        this.inPlace = true;
      }
    }
    this.isTouched = true;
    overwrite(this.path, bytes ?? this.write.after());
  }

  restore(): void {
    const { before } = this.write;
    if (!before) {
      fs.rmSync(this.path, { force: true });
      return;
    }
    if (!this.inPlace) {
      const descriptor = this.stage(before);
      fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
    }
    this.commit(before);
  }

  discard(): void {
    if (this.claim !== undefined) fs.rmSync(this.claim, { force: true });
    this.claim = undefined;
  }

  refusal(why: string): KyeditError {
    return new KyeditError('FILE', `cannot write it: ${why}`, { file: this.write.name });
  }

  private create(claim: string): number {
    let descriptor: number;
    try {
      descriptor = fs.openSync(claim, 'wx', NEW_FILE_MODE);
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw error;
      // Left by a killed run that had this process number.
      fs.rmSync(claim);
      descriptor = fs.openSync(claim, 'wx', NEW_FILE_MODE);
    }
    this.claim = claim;
    return descriptor;
  }
}
