import type { Cursor } from '../../cursor/cursor.js';
import type { Migration } from '../migration.js';
import { dropIdleField } from './dropped.js';
import { reshapePatches } from './patches.js';

export function fluxKustomization(root: Cursor, migration: Migration): void {
  const { file, resource } = root.scope;
  const spec = root.key('spec');
  const hasOldPatches = spec.key('patchesStrategicMerge').exists() || spec.key('patchesJson6902').exists();
  if (hasOldPatches) reshapePatches(spec, file?.buildOf(resource), migration);
  dropIdleField(spec, 'validation');
}
