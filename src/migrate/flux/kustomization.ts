import type { Cursor } from '../../cursor/cursor.js';
import type { Migration } from '../migration.js';
import { dropIdleField } from './dropped.js';
import { reshapePatches } from './patches.js';

export function fluxKustomization(root: Cursor, migration: Migration): void {
  const spec = root.key('spec');
  reshapePatches(spec, migration);
  dropIdleField(spec, 'validation');
}
