import type { Cursor } from '../../cursor/cursor.js';
import { dropKey } from '../../yaml/rearrange/keys.js';
import { reshapeLines } from '../reshape-lines.js';

/** Removes a field that Flux no longer read and the new version lacks. The field's comments stay. */
export function dropUnusedField(spec: Cursor, key: string): void {
  if (!spec.key(key).exists()) return;
  const { document } = spec.scope.draft;
  if (document.template || document.comments.length === 0) spec.key(key).remove();
  else reshapeLines(spec, [key], (map) => dropKey(map, key));
}
