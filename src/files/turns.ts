/** Lets the calls of one process take turns on files, in the order in which they came. */
import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isWithin } from './search.js';
import { watchSignals } from './signals.js';

/** The absolute path without links, as far as it exists. */
export function canonicalPath(name: string): string {
  const path = resolve(name);
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(canonicalPath(dirname(path)), basename(path));
  }
}

export class Turns {
  /** For each file or folder, the end of the last turn that was asked for. */
  private readonly lastTurns = new Map<string, Promise<void>>();

  /** Runs `work` after each earlier turn on any of `paths`, or on an ancestor or descendant of such a path. */
  async take<T>(paths: readonly string[], work: () => Promise<T>): Promise<T> {
    const earlier: Promise<void>[] = [];
    for (const [taken, turn] of this.lastTurns) {
      if (paths.some((path) => isWithin(taken, path) || isWithin(path, taken))) earlier.push(turn);
    }
    let end = (): void => {};
    const turn = new Promise<void>((resolve) => (end = resolve));
    for (const path of paths) this.lastTurns.set(path, turn);
    const throwIfInterrupted = watchSignals();
    try {
      await Promise.all(earlier);
      throwIfInterrupted();
      return await work();
    } finally {
      for (const path of paths) if (this.lastTurns.get(path) === turn) this.lastTurns.delete(path);
      end();
    }
  }
}
