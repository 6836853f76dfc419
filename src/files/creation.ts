import { basename, dirname, join } from 'node:path';
import { systemCode } from '../support/errors.js';
import { claimPath, openClaim } from './claims.js';
import { writeAll } from './descriptors.js';
import type { NewFolders } from './new-folders.js';
import { fs } from './node-fs.js';
import { renamePatiently } from './rename.js';
import { writeRefusal, type Step } from './step.js';

export interface FileCreation {
  name: string;
  /** The exact permissions. By default, the umask decides. */
  mode?: number;
  /** Makes a symbolic link, with the content as its target. */
  isLink?: boolean;
  content(): Buffer;
}

/** What a file system without hard links answers. On Windows, FAT's answer arrives as EISDIR. */
const NO_LINKS = new Set<string | undefined>(['EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EISDIR']);
const TAKEN = 'it exists already';

/** Makes a file under a name that nothing has. It follows no link of that name. */
export class Creation implements Step {
  readonly name: string;
  readonly path: string;
  readonly before = undefined;
  claim: string | undefined;
  isTouched = false;

  constructor(
    private readonly file: FileCreation,
    folders: NewFolders,
  ) {
    this.name = file.name;
    folders.ensure(dirname(file.name));
    this.path = join(fs.realpathSync.native(dirname(file.name)), basename(file.name));
  }

  get isLink(): boolean | undefined {
    return this.file.isLink;
  }

  after(): Buffer[] {
    return [this.file.content()];
  }

  stage(): number {
    const { mode, content } = this.file;
    const claim = claimPath(dirname(this.path), basename(this.path));
    const descriptor = openClaim(claim, mode === undefined ? 0o666 : undefined);
    this.claim = claim;
    try {
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      writeAll(descriptor, content(), 0);
      return descriptor;
    } catch (error) {
      fs.closeSync(descriptor);
      throw error;
    }
  }

  requireUnchanged(): void {
    if (fs.lstatSync(this.path, { throwIfNoEntry: false })) throw writeRefusal(this.name, TAKEN);
  }

  commit(): void {
    if (this.claim === undefined) throw new Error(`${this.path} is committed before it is staged`);
    try {
      // Unlike a rename, a link fails if a file has appeared in the meantime.
      if (this.isLink) fs.symlinkSync(this.file.content(), this.path);
      else fs.linkSync(this.claim, this.path);
    } catch (error) {
      if (systemCode(error) === 'EEXIST') throw writeRefusal(this.name, TAKEN);
      if (this.isLink || !NO_LINKS.has(systemCode(error))) throw error;
      renamePatiently(this.claim, this.path);
    }
    this.isTouched = true;
    this.discard();
  }

  restore(): void {
    fs.rmSync(this.path, { force: true });
  }

  discard(): void {
    if (this.claim !== undefined) fs.rmSync(this.claim, { force: true });
    this.claim = undefined;
  }
}
