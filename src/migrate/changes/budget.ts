import type { Cursor } from '../../cursor/cursor.js';
import { isCollection } from '../../yaml/nodes.js';
import type { Migration } from '../migration.js';
import { hasTemplatedMembers, isSet } from '../spelled-out.js';

const isEmpty = (cursor: Cursor): boolean =>
  !isSet(cursor) || (isCollection(cursor.value) && cursor.value.entries.length === 0 && !hasTemplatedMembers(cursor));

/** An empty selector matched no pod, and now matches all. A missing selector matches no pod in both versions. */
export function budget(root: Cursor, { isPartial }: Migration): void {
  const selector = root.key('spec', 'selector');
  if (isPartial || selector.value?.kind !== 'map' || hasTemplatedMembers(selector)) return;
  if (!selector.children().every(isEmpty)) return;
  selector.report(
    'field-dropped',
    'the empty selector is removed: it matched no pod, and in policy/v1 would match every pod',
  );
  selector.remove();
}
