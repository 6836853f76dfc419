/** Tells a kustomize patch from a whole resource, by what the kustomizations around it say. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { KyeditError } from '../errors.js';
import { readTextFile } from '../files/read.js';
import { itemsAt, textAt } from '../yaml/lookup.js';
import { Source } from '../yaml/source.js';

const KUSTOMIZATIONS = ['kustomization.yaml', 'kustomization.yml', 'Kustomization'];

function patchesListedIn(file: string): string[] {
  try {
    const { root } = new Source(readTextFile(file).text).only();
    const items = ['patches', 'patchesStrategicMerge', 'patchesJson6902'].flatMap((key) => itemsAt(root, key));
    return items
      .flatMap((item) => textAt(item) ?? textAt(item, 'path') ?? [])
      .map((name) => resolve(dirname(file), name));
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}

/** Those of `files` that a kustomization in or above any of their folders lists as a patch. */
export function findPatches(files: readonly string[]): Set<string> {
  const folders = new Set<string>();
  for (const file of files) {
    for (let folder = dirname(resolve(file)); !folders.has(folder); folder = dirname(folder)) folders.add(folder);
  }
  const kustomizations = [...folders]
    .flatMap((folder) => KUSTOMIZATIONS.map((name) => join(folder, name)))
    .filter(existsSync);
  const listed = new Set(kustomizations.flatMap(patchesListedIn));
  return new Set(files.filter((file) => listed.has(resolve(file))));
}
