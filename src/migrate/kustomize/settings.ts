/** The map that is being migrated, as the build model reads a kustomization. */
import type { Cursor } from '../../cursor/cursor.js';
import { resolveIn } from '../../files/paths.js';
import { BuildFailure } from '../../kustomize/failure.js';
import { BuildFiles } from '../../kustomize/files.js';
import { diskLoader } from '../../kustomize/disk-loader.js';
import { bodyOfPatch, type PatchBody } from '../../kustomize/patches/load.js';
import type { Kustomization, Patch } from '../../kustomize/settings/kustomization.js';
import { readKustomization } from '../../kustomize/settings/read.js';
import { readSettings, textInString, textOfFile } from '../../kustomize/tree/read.js';
import { printAsGoJson } from '../../kustomize/tree/scalars.js';
import { builtAt, builtItemsAt, type BuiltValue } from '../../kustomize/tree/tree.js';
import { isDataMap, toData, type Data } from '../../yaml/data.js';
import { contextOf, fileOf } from '../builds/lookup.js';

/** Flux's old fields hold their patches as data, where kustomize has text. */
const asText = (patch: Data): Data => (typeof patch === 'string' ? patch : printAsGoJson(patch));

/** `holder` is a kustomization, the `spec` of a Flux Kustomization, or the `kustomize` of a post-renderer. */
export function settingsAt(holder: Cursor): Kustomization {
  const data = holder.value && toData(holder.value);
  const settings = isDataMap(data) ? data : {};
  const { patchesStrategicMerge: merges, patchesJson6902: jsonPatches } = settings;
  if (Array.isArray(merges)) settings.patchesStrategicMerge = merges.map(asText);
  for (const entry of Array.isArray(jsonPatches) ? jsonPatches : []) {
    if (isDataMap(entry) && entry.patch) entry.patch = asText(entry.patch);
  }
  const root = readSettings(textOfFile('', '', printAsGoJson(settings)));
  const [kustomization, namespace] = [readKustomization(root, false), builtAt(root, 'targetNamespace')];
  return namespace?.kind === 'scalar' ? { ...kustomization, namespace } : kustomization;
}

/** The entries of a list of patches, each with its cursor. */
export function patchesAt(holder: Cursor, field: Patch['field']): { item: Cursor; patch: Patch }[] {
  const patches = settingsAt(holder).patches.filter((patch) => patch.field === field);
  const items = holder.key(field).children();
  return patches.flatMap((patch, at) => (items[at] ? { item: items[at], patch } : []));
}

/** Undefined if the patch is remote, missing or broken. */
export function readPatchAt({ scope }: Cursor, patch: Patch): PatchBody | undefined {
  const files = fileOf(scope)?.repository.builder.files ?? new BuildFiles(diskLoader());
  try {
    if (!patch.path) return patch.inline && bodyOfPatch(patch, files, undefined);
    const folder = contextOf(scope)?.kustomization.folder;
    const path = folder && files.loader.realPath(resolveIn(folder, patch.path.text));
    return path && files.loader.typeOf(path) === 'file' ? bodyOfPatch(patch, files, path) : undefined;
  } catch (error) {
    if (error instanceof BuildFailure) return undefined;
    throw error;
  }
}

/** Undefined if the JSON patch cannot be read. Any YAML will do in an inline patch, though kustomize is stricter. */
export function operationsAt(item: Cursor, patch: Patch): readonly BuiltValue[] | undefined {
  const body = readPatchAt(item, patch);
  if (body) return body.type === 'json' ? body.operations.items : [];
  try {
    return patch.inline && builtItemsAt(readSettings(textInString(patch.inline)));
  } catch (error) {
    if (error instanceof BuildFailure) return undefined;
    throw error;
  }
}
