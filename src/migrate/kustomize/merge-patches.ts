/** `patchesStrategicMerge` goes first in `patches`, as it ran first. */
import type { Cursor } from '../../cursor/cursor.js';
import type { BuiltResource } from '../../kustomize/resource.js';
import { typeOfBuilt } from '../../kustomize/tree/scalars.js';
import { builtAt, builtMembersAt, isNull } from '../../kustomize/tree/tree.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { wrapItems } from '../../yaml/rearrange/wrap.js';
import { needsPerson } from '../manual-step.js';
import { reshapeLines } from '../reshape-lines.js';
import { patchesAt, readPatchAt } from './settings.js';
import { requireSameWhenTrimmed } from './trimmed-patch.js';

const OLD = 'patchesStrategicMerge';

/** The old field made strings of a patch's labels and annotations, even of null. `patches` takes them as they are. */
function retypedMetadata({ root }: BuiltResource): string | undefined {
  for (const field of ['labels', 'annotations']) {
    const map = builtAt(root, 'metadata', field);
    if (map && isNull(map))
      return `the patch's null for ${field} does nothing here, and under patches removes them all`;
    for (const [key, value] of builtMembersAt(map)) {
      const name = `metadata.${field}.${key}`;
      if (isNull(value)) return `the patch's null for ${name} writes a string here, and under patches removes the key`;
      if (field === 'labels' && value.kind === 'scalar' && typeOfBuilt(value) !== 'string') {
        return `the patch's ${name} becomes a string here, but not under patches`;
      }
    }
  }
  return undefined;
}

/** The two fields differ only in how they read a patch, so no build is needed. */
export function requireSameMerges(holder: Cursor): void {
  for (const { item, patch } of patchesAt(holder, OLD)) {
    const body = readPatchAt(item, patch);
    const difference = body?.type === 'merge' && body.documents.map(retypedMetadata).find(Boolean);
    if (difference) throw needsPerson(item, `${difference}; quote or remove that value, or move the patch by hand`);
    requireSameWhenTrimmed(item, patch);
  }
}

export function mergePatches(root: Cursor): void {
  const keys = patchesAt(root, OLD).map(({ item, patch }) => {
    if (item.text === undefined) throw needsPerson(item, `${item} is neither a file's name nor a patch in a string`);
    return patch.inline ? 'patch' : 'path';
  });
  reshapeLines(root, [OLD, 'patches'], (map) => {
    if (keys.length > 0) wrapItems(map, OLD, (index) => keys[index] ?? 'path');
    joinLists(map, OLD, 'patches', 'first');
  });
}
