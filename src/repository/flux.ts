/** Which local folder a Flux Kustomization builds. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { foldersUpFrom, gitRootOf, isWithin } from '../files/search.js';
import { inOneSpelling } from '../files/spelling.js';
import { isFolder } from '../files/targets.js';
import { groupOf, type Resource } from '../schema/resource.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { FLUX_GROUP, KUSTOMIZATION_NAMES, referencesIn, type Kustomization, type Use } from './kustomization.js';

const FLUX_FILE_FIELDS: Record<string, Use> = { 'components.*': 'component' };

/** `path` starts at the root of the source. That is the git root, or else the nearest folder that fits, as of an OCI artifact. */
function folderBuilt(file: string, spec: Value): string | undefined {
  const path = textAt(spec, 'path') ?? '.';
  const gitRoot = gitRootOf(dirname(file));
  if (join('/', path) !== join('/')) {
    const above = foldersUpFrom(dirname(file)).slice(0, -1);
    const roots = gitRoot === undefined ? above : [gitRoot, ...above.filter((folder) => isWithin(gitRoot, folder))];
    return roots.map((root) => inOneSpelling(resolve(join(root, path)))).find(isFolder);
  }
  // Every source has a root, so it takes another sign that this one is meant.
  const root = gitRoot ?? process.cwd();
  const isOwn =
    textAt(spec, 'sourceRef', 'name') === 'flux-system' ||
    KUSTOMIZATION_NAMES.some((name) => existsSync(join(root, name)));
  return isOwn ? root : undefined;
}

/** Undefined for any other resource, and for one whose `path` is not here. */
export function fluxKustomization(
  file: string,
  { apiVersion, kind, entry, document }: Resource,
): Kustomization | undefined {
  const settings = kind === 'Kustomization' && groupOf(apiVersion) === FLUX_GROUP && valueAt(entry.value, 'spec');
  const folder = settings ? folderBuilt(file, settings) : undefined;
  if (!settings || folder === undefined) return undefined;
  const references = referencesIn(settings, folder, FLUX_FILE_FIELDS);
  references.push({ use: 'resource', field: 'path', path: folder, node: valueAt(settings, 'path') ?? settings });
  return { tool: 'flux', file, folder, document, settings, references, transformers: [] };
}
