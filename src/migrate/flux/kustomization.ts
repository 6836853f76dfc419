import type { Cursor } from '../../cursor/cursor.js';
import type { Migration } from '../migration.js';
import { dropUnusedField } from './unused-field.js';
import { reshapePatches } from './patches.js';

export function fluxKustomization(root: Cursor, migration: Migration): void {
  const spec = root.key('spec');
  reshapePatches(spec, migration);
  dropUnusedField(spec, 'validation');
}
