/** How a build reads files. It may be given the disk, unsaved edits or an old commit. All paths are absolute. */
import { basename, dirname, sep } from 'node:path';

export interface Loader {
  /** Follows links. Undefined for what is missing, and for a pipe or a device. */
  typeOf(path: string): 'file' | 'folder' | undefined;
  /** The path with its links resolved. */
  realPath(path: string): string;
  /** The names in a folder. */
  namesIn(folder: string): readonly string[];
  /** Both throw a `KyeditError` if the file cannot be read. */
  text(path: string): string;
  bytes(path: string): Buffer;
  /** The path as messages show it. */
  displayName(path: string): string;
}

/** New texts by real path. Undefined is a file that is deleted. */
export type FileChanges = ReadonlyMap<string, string | undefined>;

export function loaderWithChanges(loader: Loader, changes: FileChanges): Loader {
  const created = [...changes.keys()].filter((path) => changes.get(path) !== undefined && !loader.typeOf(path));
  const createdIn = (folder: string): string[] =>
    created.filter((path) => path.startsWith(folder + sep)).map((path) => path.slice(folder.length + 1).split(sep)[0]!);
  const realPath = (path: string): string =>
    loader.typeOf(path) || dirname(path) === path
      ? loader.realPath(path)
      : realPath(dirname(path)) + sep + basename(path);
  const typeOf = (path: string): ReturnType<Loader['typeOf']> => {
    const real = realPath(path);
    if (changes.has(real)) return changes.get(real) === undefined ? undefined : 'file';
    return loader.typeOf(path) ?? (createdIn(real).length > 0 ? 'folder' : undefined);
  };
  return {
    typeOf,
    realPath,
    namesIn: (folder) =>
      [...new Set([...loader.namesIn(folder), ...createdIn(folder)])].filter((name) => typeOf(folder + sep + name)),
    text: (path) => changes.get(realPath(path)) ?? loader.text(path),
    bytes(path) {
      const text = changes.get(realPath(path));
      return text === undefined ? loader.bytes(path) : Buffer.from(text);
    },
    displayName: (path) => loader.displayName(path),
  };
}
