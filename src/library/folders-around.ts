import { dirname, sep } from 'node:path';

/** The folders that hold a file, from its own outwards. The last is empty, and holds every drive. */
export function foldersAround(path: string): string[] {
  const names = dirname(path).split(sep);
  return [...names.map((_, levelsUp) => names.slice(0, names.length - levelsUp).join(sep)), ''];
}
