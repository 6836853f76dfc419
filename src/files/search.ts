/** Looks around a file: upwards for a name, and downwards for the YAML files of a repository. */
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { within } from './paths.js';

export const NEVER_SEARCHED = ['.git', 'node_modules'];

/** An absolute folder and its ancestors, innermost first. */
export function foldersUpFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...foldersUpFrom(above)];
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function gitRootOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((above) => existsSync(join(above, '.git')));
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The entries of the folders that a run has read, by absolute path. */
export type ReadFolders = Map<string, readonly Dirent[]>;

/** The files below `root` whose names are `wanted`. Follows no link, and skips unreadable folders. */
export function filesBelow(root: string, wanted: (name: string) => boolean, known?: ReadFolders): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    // Only the root may be untidy.
    const pathOf = folder === root ? join : within;
    for (const entry of known?.get(folder) ?? entriesOf(folder)) {
      if (entry.isFile() && wanted(entry.name)) files.push(pathOf(folder, entry.name));
      if (entry.isDirectory() && !NEVER_SEARCHED.includes(entry.name)) {
        folders.push(pathOf(folder, entry.name));
      }
    }
  }
  return files;
}
