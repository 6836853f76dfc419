import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Some test runners and bundlers give only the URL, which costs start-up time. */
export const moduleFile = (): string => import.meta.filename ?? fileURLToPath(import.meta.url);

/** Reads a JSON file that ships with the package. This module runs from `dist`, or in tests from `src/support`. */
export function readPackaged<T>(name: string): T | undefined {
  const file = join(dirname(moduleFile()), moduleFile().endsWith('.ts') ? '../..' : '..', name);
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as T) : undefined;
}
