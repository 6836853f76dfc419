/** What the all-or-nothing write asks of each file that it replaces, makes or deletes. */
import type { Stats } from 'node:fs';
import { KyeditError } from '../support/errors.js';
import { UnwritableFile } from './file-error.js';
import { IS_WINDOWS } from './windows.js';

export interface Step {
  /** As the user gave it. */
  readonly name: string;
  readonly path: string;
  /** The file is a symbolic link, whose content is its target. */
  readonly isLink?: boolean;
  /** What was read; undefined for a new file. */
  readonly before: Buffer | undefined;
  /** The new content, in pieces; undefined for a file that goes. */
  after(): Buffer[] | undefined;
  /** The temporary file, once it is staged. */
  claim: string | undefined;
  isTouched: boolean;
  /** Makes the temporary file, and returns its open descriptor, which the caller syncs and closes. */
  stage(): number;
  requireUnchanged(): void;
  commit(): void;
  restore(): void;
  discard(): void;
}

export function writeRefusal(file: string, why: string): KyeditError {
  return new KyeditError('FILE', `cannot write it: ${why}`, { file });
}

export const CHANGED_SINCE_READ = 'it changed after it was read; run the command again';

const MAKE_WRITABLE = IS_WINDOWS ? 'attrib -r' : 'chmod u+w';

/** An access check alone would let root change a read-only file. */
export function requireWritableMode(file: string, { mode }: Stats): void {
  if ((mode & 0o222) === 0) throw new UnwritableFile(file, `it is read-only (${MAKE_WRITABLE} makes it writable)`);
}
