import { statSync } from 'node:fs';
import { readTextFile, STDIN } from './read.js';

/** The same for every name of one file, hard links included. */
export function identityOf(name: string): string {
  if (name === STDIN) return name;
  const { dev, ino } = statSync(name, { bigint: true });
  return `${dev}:${ino}`;
}

/** Reads a recipe or one of its imports. By the `identity` a cycle shows. */
export function openFile(name: string): { text: string; identity: string } {
  return { text: readTextFile(name).text, identity: identityOf(name) };
}
