/** Looks into a resource for a change of shape, which cannot reach what a template's action writes. */
import type { Cursor, ExistingCursor } from '../cursor/cursor.js';
import { isAbsent } from '../yaml/lookup.js';
import { isCollection } from '../yaml/nodes.js';
import { isEmptyValue, unreadableField } from '../yaml/rearrange/keys.js';
import { hasAction } from '../yaml/template/actions.js';
import { needsPerson } from './manual-step.js';

/** Whether the value is there, and not null. */
export function isSet(cursor: Cursor): cursor is ExistingCursor {
  return !isAbsent(cursor.value);
}

/** Whether an action, or a placeholder such as Flux's `${PORT}`, decides the scalar. */
export function isUndecided({ text = '' }: Cursor): boolean {
  return hasAction(text) || /\$[{(]/.test(text);
}

/** Whether an action or a placeholder writes the collection here, or some of its members. */
export function hasTemplatedMembers(cursor: Cursor): boolean {
  const { value, scope } = cursor;
  const { template } = scope.draft.document;
  if (!isCollection(value)) return isUndecided(cursor);
  return template !== undefined && template.producersIn(value).length + template.unplacedIn(value).length > 0;
}

/** The cursor itself, if all the members of its map or list can be seen. */
export function spelledOut<C extends Cursor>(cursor: C): C {
  if (!hasTemplatedMembers(cursor)) return cursor;
  throw needsPerson(
    cursor,
    `an action writes ${cursor} or a part of it; give the action's output the new shape by hand`,
  );
}

/** The items of a list, or the values of a map; none if the collection is missing. */
export function membersOf(cursor: Cursor): ExistingCursor[] {
  const { value } = spelledOut(cursor);
  if (value?.kind === 'scalar' && !isEmptyValue(value)) throw needsPerson(cursor, unreadableField(String(cursor)));
  return cursor.children();
}

/** Removes a field that seems to hold nothing. A value of an unexpected type is refused, and never dropped. */
export function removeEmpty(cursor: Cursor): void {
  const holdsData = (inner: Cursor): boolean => Boolean(inner.text) || inner.children().some(holdsData);
  if (holdsData(cursor)) throw needsPerson(cursor, unreadableField(String(cursor)));
  cursor.remove();
}
