import { carry, carryAlone, ownsCommentsAbove } from '../yaml/carry.js';
import type { Value } from '../yaml/nodes.js';
import type { ExistingCursor } from './cursor.js';
import { requireRemovable } from './guards/template-guard.js';
import { isMergedIn } from './write.js';

/** Removes a value with its comments, and returns both for `set` elsewhere in the document. Aliases in it are spread. */
export function takeAway(from: ExistingCursor): Value {
  const { entry } = from;
  const { document } = from.scope.draft;
  if (entry.parent) requireRemovable(from, entry);
  const value = isMergedIn(from) ? carry(document, entry, 'style', false) : carryAlone(document, entry);
  from.remove({ withComments: ownsCommentsAbove(document, entry) });
  return value;
}
