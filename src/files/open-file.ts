import { realpathSync } from 'node:fs';
import type { OpenFile } from '../edit/recipe/imports.js';
import { readTextFile, STDIN } from './read.js';

export const openFile: OpenFile = (name) => {
  const { text } = readTextFile(name);
  return { text, identity: name === STDIN || name.startsWith('/dev/') ? name : realpathSync(name) };
};
