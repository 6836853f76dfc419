/** Manifests that a `.gitignore` keeps out of a folder's run. A Secret often is, and its absence shows only later. */
import { basename, resolve } from 'node:path';
import { isApiObject } from '../cluster/api/objects.js';
import { noteFor } from '../diagnostics/note.js';
import { readTextFile } from '../files/read.js';
import { filesBelow } from '../files/search.js';
import { isDataFile, isFolder } from '../files/targets.js';
import type { Wording } from '../options/wording.js';
import { documentsIn } from '../repository/documents.js';
import { resourcesOf } from '../schema/resource.js';
import { KyeditError, type Note } from '../support/errors.js';
import { count, listed } from '../support/messages.js';

function holdsManifest(name: string): boolean {
  try {
    const { text } = readTextFile(name);
    return text.includes('apiVersion') && documentsIn(text, name).flatMap(resourcesOf).some(isApiObject);
  } catch (error) {
    if (error instanceof KyeditError) return false;
    throw error;
  }
}

/** `ignored` are files and folders. `taken` are the run's files, which the user may have named in spite of that. */
export function warnOfIgnored(ignored: readonly string[], taken: readonly string[], { option }: Wording): Note[] {
  const paths = new Set(taken.map((name) => resolve(name)));
  const manifests = [...new Set(ignored)]
    .filter((name) => basename(name) !== 'node_modules')
    .flatMap((name) => (isFolder(name) ? filesBelow(name, isDataFile) : name))
    .filter((name) => !paths.has(resolve(name)) && holdsManifest(name));
  if (manifests.length === 0) return [];
  const hint = `name a file to include it, or pass ${option('exclude')} to skip it without a warning`;
  const message = `.gitignore leaves out ${count(manifests.length, 'manifest')}: ${listed(manifests)}; ${hint}`;
  return [noteFor('not-sent', message)];
}
