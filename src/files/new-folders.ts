import { dirname } from 'node:path';
import { systemCode } from '../support/errors.js';
import { fs } from './node-fs.js';

/** Makes the folders that new files need, and can take them away again. */
export class NewFolders {
  /** The outermost first. */
  readonly made: string[] = [];

  constructor(private readonly mode: number = 0o755) {}

  ensure(folder: string, mode: number = this.mode): void {
    if (fs.existsSync(folder)) return;
    // A drive that is missing has no folder above it.
    if (dirname(folder) !== folder) this.ensure(dirname(folder));
    try {
      fs.mkdirSync(folder, mode);
      this.made.push(folder);
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw error;
    }
  }

  undo(): void {
    removeEmptyFolders(this.made);
  }
}

/** `folders` has the outermost first. */
export function removeEmptyFolders(folders: readonly string[]): void {
  for (const folder of folders.toReversed()) {
    try {
      fs.rmdirSync(folder);
    } catch {
      // Someone else has put a file there, so the folder is theirs now.
    }
  }
}
