/** `patches` trims an inline patch, which the old fields did not. A `|` value at the end then loses its line break. */
import type { Cursor } from '../../cursor/cursor.js';
import type { Patch } from '../../kustomize/settings/kustomization.js';
import { sameBuilt } from '../../kustomize/tree/scalars.js';
import type { BuiltValue } from '../../kustomize/tree/tree.js';
import { needsPerson } from '../manual-step.js';
import { readPatchAt } from './settings.js';

function rootsOf(item: Cursor, patch: Patch): BuiltValue[] {
  const body = readPatchAt(item, patch);
  return body?.type === 'json' ? [body.operations] : (body?.documents.map(({ root }) => root) ?? []);
}

export function requireSameWhenTrimmed(item: Cursor, patch: Patch): void {
  if (!patch.inline) return;
  const trimmed = rootsOf(item, { ...patch, field: 'patches' });
  if (rootsOf(item, patch).every((root, at) => sameBuilt(root, trimmed[at]))) return;
  throw needsPerson(item, 'patches trims an inline patch, which would change a value here; put the patch in a file');
}
