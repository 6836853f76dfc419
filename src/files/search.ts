/** Looks around a file: upwards for a name, and downwards for the YAML files of a repository. */
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const NEVER_SEARCHED = ['.git', 'node_modules'];
/** A working folder that is no repository may be a whole disk. */
const MAX_FOLDERS = 50_000;

/** An absolute folder and those above it, the innermost first. */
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

/** The files below `root` whose names are `wanted`. It follows no link, and passes over what it cannot read. */
export function filesBelow(root: string, wanted: (name: string) => boolean): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (entry.isFile() && wanted(entry.name)) files.push(join(folder, entry.name));
      if (entry.isDirectory() && !NEVER_SEARCHED.includes(entry.name) && folders.length < MAX_FOLDERS) {
        folders.push(join(folder, entry.name));
      }
    }
  }
  return files;
}
