import { existsSync } from 'node:fs';
import { parseGlob } from './glob.js';
import { STDIN } from './read.js';
import { canonicalPath } from './turns.js';

const GLOB_CHARACTER = /[*?[{(]/;

/** The real files and folders that hold whatever the targets stand for. It searches no folder. */
export function reachOf(targets: readonly string[]): string[] {
  return targets
    .filter((name) => name !== STDIN)
    .map((name) => (GLOB_CHARACTER.test(name) && !existsSync(name) ? (parseGlob(name, existsSync).base ?? name) : name))
    .map(canonicalPath);
}
