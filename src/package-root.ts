import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

let root: string | undefined;

/** Reads a JSON file that ships with the package. This module runs from `src` and from `dist`, both one level down. */
export function readPackaged<T>(name: string): T | undefined {
  root ??= dirname(dirname(fileURLToPath(import.meta.url)));
  const file = join(root, name);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as T) : undefined;
}
