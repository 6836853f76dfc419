/** Reads the text of a patch, which may be of either kind. */
import { isJson } from '../../yaml/read/split.js';
import { BuildFailure } from '../failure.js';
import type { BuildFiles } from '../files.js';
import { resourcesIn, type BuiltResource } from '../resource.js';
import type { Patch } from '../settings/kustomization.js';
import { readSettings, readTrees, textInString, type BuildText } from '../tree/read.js';
import { isEmpty, type BuiltList } from '../tree/tree.js';

export type PatchBody =
  | { readonly type: 'merge'; readonly documents: readonly BuiltResource[] }
  | { readonly type: 'json'; readonly operations: BuiltList };

export function readPatchBody(text: BuildText): PatchBody {
  const first = readSettings(text, 'JSON patch');
  if (first.kind !== 'list' || isEmpty(first)) {
    return { type: 'merge', documents: resourcesIn(readTrees(text, 'patch', 'resource')) };
  }
  if (text.source.text.startsWith('[') && !isJson(text.source.text)) {
    throw new BuildFailure('a patch that starts with [ has to be JSON; quote its keys and strings', first.origin);
  }
  return { type: 'json', operations: first };
}

const inlineBodies = new WeakMap<Patch, PatchBody>();

/** `path` is the real path of the patch's file, unless the patch is inline. */
export function bodyOfPatch(patch: Patch, files: BuildFiles, path: string | undefined): PatchBody {
  if (path !== undefined) return files.read(path, readPatchBody);
  let body = inlineBodies.get(patch);
  if (!body) {
    const { text } = patch.inline!;
    body = readPatchBody(textInString(patch.inline!, patch.field === 'patches' ? text.trim() : text));
    inlineBodies.set(patch, body);
  }
  return body;
}
