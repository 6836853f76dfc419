import type { Cursor } from '../../cursor/cursor.js';
import { move } from '../move.js';
import { membersOf } from '../spelled-out.js';

/** The alpha had its fields under `spec`. */
export function runtimeClass(root: Cursor): void {
  const spec = root.key('spec');
  for (const field of membersOf(spec)) move(field, root.key(field.name === 'runtimeHandler' ? 'handler' : field.name));
  spec.remove();
}
