import { realpathSync } from 'node:fs';
import { readTextFile, STDIN } from './read.js';

/** Reads a recipe or one of its imports. `identity` is the same for every name of one file, so that a cycle shows. */
export function openFile(name: string): { text: string; identity: string } {
  const { text } = readTextFile(name);
  return { text, identity: name === STDIN || name.startsWith('/dev/') ? name : realpathSync(name) };
}
