import { dirname } from 'node:path';
import { systemCode } from '../errors.js';
import { fs } from './node-fs.js';

/** Makes the folders that new files need, and can take them away again. */
export class NewFolders {
  /** The outermost first. */
  readonly made: string[] = [];

  ensure(folder: string): void {
    if (fs.existsSync(folder)) return;
    // A drive that is missing has no folder above it.
    if (dirname(folder) !== folder) this.ensure(dirname(folder));
    try {
      fs.mkdirSync(folder, 0o755);
      this.made.push(folder);
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw error;
    }
  }

  undo(): void {
    for (const folder of this.made.toReversed()) {
      try {
        fs.rmdirSync(folder);
      } catch {
        // Someone else has put a file there, so the folder is theirs now.
      }
    }
  }
}
