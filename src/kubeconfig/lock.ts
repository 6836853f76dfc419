/** kubectl's lock: an empty `<path>.lock` beside each listed file, taken in sorted order. */
import { closeSync, mkdirSync, openSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError } from '../files/file-error.js';
import { holdingSignals } from '../files/signals.js';
import { canonicalPath, Turns } from '../files/turns.js';
import { IS_WINDOWS } from '../files/windows.js';
import { KyeditError, systemCode } from '../support/errors.js';

const WAIT_MS = 2000;
/** kubectl's mode, 0, would make it read-only on Windows, and so harder to remove. */
const LOCK_MODE = IS_WINDOWS ? 0o600 : 0;

/** The wait for a lock has a limit, so the calls of one process queue for it instead. */
const lockTurns = new Turns();

type LockedWork<T> = (require: (path: string) => Promise<void>) => Promise<T>;

export function isReadOnly(path: string): boolean {
  try {
    return (statSync(path).mode & 0o222) === 0;
  } catch {
    return false;
  }
}

/**
 * Runs `work` holding the lock of each path that can be locked; one in a read-only or missing folder is skipped.
 * Before `work` writes to a path it calls `require`, which takes that lock or throws.
 */
export function withLocks<T>(paths: readonly string[], work: LockedWork<T>): Promise<T> {
  return lockTurns.take(paths.map(canonicalPath), () => withLockFiles(paths, work));
}

function withLockFiles<T>(paths: readonly string[], work: LockedWork<T>): Promise<T> {
  return holdingSignals(async (checkpoint) => {
    const held = new Set<string>();
    const deadline = Date.now() + WAIT_MS;
    async function take(path: string, isRequired: boolean): Promise<void> {
      const lock = `${path}.lock`;
      while (!held.has(lock)) {
        try {
          if (isRequired) mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
          closeSync(openSync(lock, 'wx', LOCK_MODE));
          held.add(lock);
        } catch (error) {
          if (systemCode(error) !== 'EEXIST') {
            if (isRequired) throw fileError(error, 'write', lock);
            return;
          }
          if (Date.now() > deadline) {
            throw new KyeditError('FILE', `it is locked; if no kubectl or kyedit is running, remove ${lock}`, {
              file: path,
            });
          }
          await sleep(25);
          await checkpoint();
        }
      }
    }
    try {
      for (const path of paths.toSorted()) if (!isReadOnly(path)) await take(path, false);
      await checkpoint();
      return await work((path) => take(path, true));
    } finally {
      for (const lock of held) rmSync(lock, { force: true });
    }
  });
}
