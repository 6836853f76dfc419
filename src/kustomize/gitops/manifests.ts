/** Files that are read as kubectl reads them, and not as kustomize does. */
import { within } from '../../files/paths.js';
import { BuildFailure } from '../failure.js';
import type { BuildFiles } from '../files.js';
import type { Loader } from '../loader.js';
import { resourceOf, type BuiltResource } from '../resource.js';
import { compareAsGo } from '../tree/scalars.js';
import { readTrees, type BuildText } from '../tree/read.js';
import { builtAt, builtItemsAt, builtTextAt, type BuiltValue } from '../tree/tree.js';

export function resourcesOfDocument(root: BuiltValue): BuiltResource[] {
  const kind = builtTextAt(root, 'kind');
  if (root.kind !== 'map' || !kind) return [];
  const isList = kind.endsWith('List') && builtAt(root, 'items');
  return isList ? builtItemsAt(root, 'items').flatMap(resourcesOfDocument) : [resourceOf(root)];
}

/** Documents that have no kind are passed over. */
export function readManifests(text: BuildText): BuiltResource[] {
  return readTrees(text, 'resource', 'kubernetes').flatMap(resourcesOfDocument);
}

/** What `reader` makes of a file; nothing if the file is broken. */
export function readIfSound<T>(files: BuildFiles, path: string, reader: (text: BuildText) => T[]): T[] {
  try {
    return files.read(path, reader);
  } catch (error) {
    if (error instanceof BuildFailure) return [];
    throw error;
  }
}

/** Goes through a folder in the order of Go's `Walk`, which enters no link. `visit` says whether to enter a folder. */
export function walkFolder(loader: Loader, folder: string, visit: (path: string, isFolder: boolean) => boolean): void {
  for (const name of loader.namesIn(folder).toSorted(compareAsGo)) {
    const path = within(folder, name);
    const type = name === '.git' ? undefined : loader.typeOf(path);
    if (!type || (type === 'folder' && loader.realPath(path) !== path)) continue;
    if (visit(path, type === 'folder') && type === 'folder') walkFolder(loader, path, visit);
  }
}
