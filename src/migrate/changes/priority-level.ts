import type { Cursor } from '../../cursor/cursor.js';
import { fromData } from '../../yaml/data.js';
import { move } from '../move.js';
import { spelledOut } from '../spelled-out.js';

const KEEPS_ZERO = 'flowcontrol.k8s.io/v1beta3-preserve-zero-concurrency-shares';

export function priorityLevel(root: Cursor): void {
  const limited = spelledOut(spelledOut(root.key('spec')).key('limited'));
  const shares = limited.key('nominalConcurrencyShares');
  move(limited.key('assuredConcurrencyShares'), shares);
  // In the betas 0 meant the default, unless this annotation said otherwise. The new version forbids the annotation.
  const meantZero = root.key('metadata', 'annotations', KEEPS_ZERO).remove({ pruneBelow: root.key('metadata') });
  if (shares.text === '0' && !meantZero) shares.set(fromData(30));
}
