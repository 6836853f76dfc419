/** The loader for files on disk. It asks the disk about each folder once. */
import { realpathSync, statSync, type Dirent } from 'node:fs';
import { basename, dirname } from 'node:path';
import { displayPath, within } from '../files/paths.js';
import { readBytes, readTextFile } from '../files/read.js';
import { entriesOf } from '../files/search.js';
import type { Loader } from './loader.js';

export interface KnownFiles {
  /** The texts that the run has read, by absolute path. */
  readonly texts?: ReadonlyMap<string, string>;
  readonly folders?: ReadonlyMap<string, readonly Dirent[]>;
}

function orUndefined<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

export function diskLoader({ texts, folders }: KnownFiles = {}): Loader {
  const listings = new Map<string, Map<string, Dirent>>();
  const realPaths = new Map<string, string>();
  const listingOf = (folder: string): Map<string, Dirent> => {
    let listing = listings.get(folder);
    if (!listing) {
      listing = new Map((folders?.get(folder) ?? entriesOf(folder)).map((entry) => [entry.name, entry]));
      listings.set(folder, listing);
    }
    return listing;
  };
  const plainEntries = new Map<string, Dirent | undefined>();
  /** Undefined for a link, and for a name that the folder spells otherwise or lacks. */
  const plainEntryOf = (path: string): Dirent | undefined => {
    if (!plainEntries.has(path)) {
      const entry = listingOf(dirname(path)).get(basename(path));
      plainEntries.set(path, entry?.isSymbolicLink() ? undefined : entry);
    }
    return plainEntries.get(path);
  };
  const realPath = (path: string): string => {
    let real = realPaths.get(path);
    if (real === undefined) {
      const folder = dirname(path);
      real = plainEntryOf(path) ? undefined : orUndefined(() => realpathSync.native(path));
      real ??= folder === path ? path : within(realPath(folder), basename(path));
      realPaths.set(path, real);
    }
    return real;
  };
  return {
    typeOf(path) {
      const entry = plainEntryOf(path) ?? orUndefined(() => statSync(path, { throwIfNoEntry: false }));
      return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
    },
    realPath,
    namesIn: (folder) => [...listingOf(folder).keys()],
    text: (path) => texts?.get(path) ?? readTextFile(path).text,
    bytes: readBytes,
    displayName: (path) => displayPath(path) || '.',
  };
}
