import { systemCode } from '../support/errors.js';
import { fs } from './node-fs.js';
import { pause } from './read.js';
import { IS_WINDOWS } from './windows.js';

const HELD_OPEN = new Set<string | undefined>(['EACCES', 'EPERM', 'EBUSY']);
const WAITS_MS = [10, 20, 40, 80, 160, 320];

/** Windows renames neither over nor from a file that is open, and a virus scanner opens each new file for a moment. */
export function renamePatiently(from: string, to: string, isWindows: boolean = IS_WINDOWS): void {
  for (const wait of isWindows ? WAITS_MS : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!HELD_OPEN.has(systemCode(error))) throw error;
      pause(wait);
    }
  }
  fs.renameSync(from, to);
}
