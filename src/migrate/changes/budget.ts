import type { Cursor } from '../../cursor/cursor.js';
import { isCollection } from '../../yaml/nodes.js';
import type { Migration } from '../migration.js';
import { hasUnseenMembers, isSet } from '../spelled-out.js';

const isEmpty = (cursor: Cursor): boolean =>
  !isSet(cursor) || (isCollection(cursor.value) && cursor.value.entries.length === 0 && !hasUnseenMembers(cursor));

/** An empty selector chose no pod, and now chooses all. One that is missing chooses none in both. */
export function budget(root: Cursor, { isPartial }: Migration): void {
  const selector = root.key('spec', 'selector');
  if (isPartial || selector.value?.kind !== 'map' || hasUnseenMembers(selector)) return;
  if (!selector.children().every(isEmpty)) return;
  selector.report(
    'field-dropped',
    'the empty selector is removed: it chose no pod, and in policy/v1 it would choose every pod',
  );
  selector.remove();
}
