import type { Cursor } from '../../cursor/cursor.js';
import type { Migration } from '../migration.js';
import { reshapePatches } from './patches.js';
import { reshapeValuesFile } from './values-file.js';

export function helmRelease(root: Cursor, migration: Migration): void {
  reshapeValuesFile(root.key('spec', 'chart', 'spec'), migration);
  for (const renderer of root.key('spec', 'postRenderers').children()) {
    reshapePatches(renderer.key('kustomize'), migration);
  }
}
