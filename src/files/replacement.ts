import type { Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { systemCode } from '../support/errors.js';
import { claimPath, openClaim } from './claims.js';
import { hasContent, writeAll, writePieces } from './descriptors.js';
import { UnwritableFile } from './file-error.js';
import type { NewFolders } from './new-folders.js';
import { fs } from './node-fs.js';
import { renamePatiently } from './rename.js';
import { CHANGED_SINCE_READ, requireWritableMode, writeRefusal, type Step } from './step.js';

export interface FileWrite {
  name: string;
  /** What was read; undefined for a new file. */
  before: Buffer | undefined;
  /** In pieces. A function, so that the new contents of many files are not all held at once. */
  after(): Buffer[];
}

/** After these errors a rename cannot work (a bind mount, a read-only folder), but writing in place may. */
const NO_RENAME = new Set<string | undefined>(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV']);

/** Writes in place. The file is first grown with blank lines, so that a full disk fails before any old byte is lost. */
function overwriteAndClose(descriptor: number, bytes: Buffer): void {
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
function realPathOf(name: string, folders: NewFolders): string {
  if (fs.existsSync(name)) return fs.realpathSync.native(name);
  const isLink = fs.lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && !fs.statSync(name, { throwIfNoEntry: false })) {
    return realPathOf(resolve(dirname(name), fs.readlinkSync(name)), folders);
  }
  folders.ensure(dirname(name));
  return join(fs.realpathSync.native(dirname(name)), basename(name));
}

/** Replaces one file's content in steps: `stage`, `commit` and, if the run fails later, `restore`. */
export class Replacement implements Step {
  readonly name: string;
  readonly path: string;
  claim: string | undefined;
  isTouched = false;
  private readonly stats: Pick<Stats, 'mode' | 'uid' | 'gid' | 'dev' | 'ino'> | undefined;
  private inPlace: boolean;

  constructor(
    private readonly write: FileWrite,
    folders: NewFolders,
  ) {
    this.name = write.name;
    const stats = fs.statSync(write.name, { throwIfNoEntry: false });
    // Asked first, as a pipe or a here-document behind /dev/fd has no real path.
    if (stats && (!stats.isFile() || stats.nlink === 0))
      throw new UnwritableFile(write.name, 'it is not a regular file');
    this.path = realPathOf(write.name, folders);
    this.inPlace = (stats?.nlink ?? 1) > 1;
    if (!stats) return;
    this.stats = { mode: stats.mode, uid: stats.uid, gid: stats.gid, dev: stats.dev, ino: stats.ino };
    requireWritableMode(write.name, stats);
    fs.accessSync(this.path, fs.constants.W_OK);
  }

  get before(): Buffer | undefined {
    return this.write.before;
  }

  after(): Buffer[] {
    return this.write.after();
  }

  stage(pieces: Buffer[] = this.write.after()): number {
    const { stats } = this;
    // A hard-linked file has several names, so it is claimed by its inode, in a folder that all runs share.
    const claim =
      stats && this.inPlace
        ? claimPath(scratchFolder(), `${stats.dev}-${stats.ino}`)
        : claimPath(dirname(this.path), basename(this.path));
    let descriptor: number | undefined;
    try {
      descriptor = openClaim(claim);
      this.claim = claim;
      if (stats && !this.inPlace) {
        const own = fs.fstatSync(descriptor);
        if (own.uid !== stats.uid || own.gid !== stats.gid) fs.fchownSync(descriptor, stats.uid, stats.gid);
        fs.fchmodSync(descriptor, stats.mode & 0o7777);
      }
      writePieces(descriptor, pieces);
      return descriptor;
    } catch (error) {
      if (descriptor !== undefined) fs.closeSync(descriptor);
      this.discard();
      if (!stats || this.inPlace || !NO_RENAME.has(systemCode(error))) throw error;
      this.inPlace = true;
      return this.stage(pieces);
    }
  }

  requireUnchanged(): void {
    const { before } = this.write;
    const isUnchanged = fs.existsSync(this.path) ? before && hasContent(this.path, before) : !before;
    if (!isUnchanged) throw writeRefusal(this.name, CHANGED_SINCE_READ);
  }

  commit(bytes?: Buffer): void {
    if (this.claim === undefined && !this.inPlace) throw new Error(`${this.path} is committed before it is staged`);
    if (this.claim !== undefined && !this.inPlace) {
      try {
        renamePatiently(this.claim, this.path);
        this.claim = undefined;
        this.isTouched = true;
        return;
      } catch (error) {
        if (!this.stats || !NO_RENAME.has(systemCode(error))) throw error;
        this.inPlace = true;
      }
    }
    const content = bytes ?? Buffer.concat(this.write.after());
    // On Windows this fails while another program holds the file, which then needs no putting back.
    const descriptor = fs.openSync(this.path, 'r+');
    this.isTouched = true;
    overwriteAndClose(descriptor, content);
  }

  restore(): void {
    const { before } = this.write;
    if (!before) {
      fs.rmSync(this.path, { force: true });
      return;
    }
    if (!this.inPlace) {
      const descriptor = this.stage([before]);
      fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
    }
    this.commit(before);
  }

  discard(): void {
    if (this.claim !== undefined) fs.rmSync(this.claim, { force: true });
    this.claim = undefined;
  }
}
