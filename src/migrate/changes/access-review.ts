import type { Cursor } from '../../cursor/cursor.js';
import { move } from '../move.js';

export function accessReview(root: Cursor): void {
  move(root.key('spec', 'group'), root.key('spec', 'groups'));
}
