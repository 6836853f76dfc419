import { basename, dirname, join } from 'node:path';
import { claimPath, openClaim } from './claims.js';
import { hasContent } from './descriptors.js';
import { fs } from './node-fs.js';
import { renamePatiently } from './rename.js';
import { CHANGED_SINCE_READ, requireWritableMode, writeRefusal, type Step } from './step.js';

export interface FileDeletion {
  name: string;
  /** What was read. */
  before: Buffer | undefined;
  /** Deletes a symbolic link itself. `before` is its target. */
  isLink?: boolean;
  /** No content is lost, so the file may be read-only. */
  hasCopy?: boolean;
}

/** The target of a symbolic link; undefined for anything else. */
export function linkTargetOf(path: string): Buffer | undefined {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? fs.readlinkSync(path, 'buffer') : undefined;
}

/** Whether deleting this name takes the content away: it is a regular file, and neither kind of link. */
export function isDeletable(name: string): boolean {
  const stats = fs.lstatSync(name, { throwIfNoEntry: false });
  return stats !== undefined && stats.isFile() && stats.nlink === 1;
}

/** Moves a file aside until the run has succeeded, so that the very same file can come back: mode, owner and time. */
export class Deletion implements Step {
  readonly name: string;
  readonly path: string;
  claim: string | undefined;
  isTouched = false;

  constructor(private readonly file: FileDeletion) {
    this.name = file.name;
    this.path = file.isLink
      ? join(fs.realpathSync.native(dirname(file.name)), basename(file.name))
      : fs.realpathSync.native(file.name);
    if (!file.isLink && !file.hasCopy) requireWritableMode(file.name, fs.statSync(this.path));
  }

  get isLink(): boolean | undefined {
    return this.file.isLink;
  }

  get before(): Buffer | undefined {
    return this.file.before;
  }

  after(): undefined {
    return undefined;
  }

  stage(): number {
    const claim = claimPath(dirname(this.path), basename(this.path));
    const descriptor = openClaim(claim);
    this.claim = claim;
    return descriptor;
  }

  requireUnchanged(): void {
    const { before } = this.file;
    const holds = (bytes: Buffer): boolean | undefined =>
      this.isLink ? linkTargetOf(this.path)?.equals(bytes) : fs.existsSync(this.path) && hasContent(this.path, bytes);
    if (!before || !holds(before)) throw writeRefusal(this.name, CHANGED_SINCE_READ);
  }

  commit(): void {
    if (this.claim === undefined) throw new Error(`${this.path} is committed before it is staged`);
    renamePatiently(this.path, this.claim);
    this.isTouched = true;
  }

  restore(): void {
    const { claim } = this;
    // If this fails, the temporary file is the only copy, and must not be discarded.
    this.claim = undefined;
    if (claim !== undefined) renamePatiently(claim, this.path);
  }

  discard(): void {
    if (this.claim !== undefined) fs.rmSync(this.claim, { force: true });
    this.claim = undefined;
  }
}
