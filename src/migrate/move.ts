/** Puts values at other paths, with their comments, their spelling and their actions. */
import type { Cursor, ExistingCursor } from '../cursor/cursor.js';
import { indexForNew, requireRemovable } from '../cursor/guards/template-guard.js';
import { isInSameBranch, removeCarried } from '../cursor/take-away.js';
import { isMergedIn, openCollection } from '../cursor/write.js';
import { carry, opensDocument } from '../yaml/carry.js';
import { fromData, mapNode, stringNode, type Data } from '../yaml/data.js';
import type { Entry, Value } from '../yaml/nodes.js';
import { placeComments } from '../yaml/place-comments.js';
import { needsPerson } from './manual-step.js';
import { isSet } from './spelled-out.js';

/** Where a new entry goes among its neighbours: at an index, or before or after a neighbour. By default, last. */
export type Position = { at: number } | { before: Cursor } | { after: Cursor };

function indexOf(position: Position | undefined, entries: Entry[]): number | undefined {
  if (!position || 'at' in position) return position?.at;
  const { entry } = 'before' in position ? position.before : position.after;
  const index = entry ? entries.indexOf(entry) : -1;
  return index < 0 ? undefined : index + Number('after' in position);
}

/** Adds a key that is not set, or an item with `list.append()`, and any missing parent maps. */
export function put(to: Cursor, value: Value, position?: Position): void {
  if (!to.isChild()) throw to.error('WRONG_SHAPE', 'the root of a document cannot be added');
  const { parent, name, scope } = to;
  if (name !== undefined && !parent.exists() && parent.name !== undefined) {
    return put(parent, mapNode([[name, value]]), position);
  }
  if (isSet(to)) throw needsPerson(to, `${to} is set beside the old field that it replaces; keep only one of the two`);
  if (to.exists()) to.remove();
  const container = openCollection(parent, name === undefined ? 'seq' : 'map');
  const index = indexForNew(to, container, value, indexOf(position, container.entries));
  scope.changeLog?.record(to, undefined, value);
  to.lastEntry = scope.draft.insert(container, name === undefined ? undefined : stringNode(name), value, index);
  placeComments(scope.draft, to.lastEntry, value);
}

/** Writes what the old version meant by leaving a field out. */
export function putDefault(to: Cursor, data: Data, position?: Position): void {
  if (!isSet(to)) put(to, fromData(data), position);
}

/** A copy of the value with its text and comments, for `put`, alone or within new maps and lists. Edit within the value first. */
export function carried(from: ExistingCursor): Value {
  if (isMergedIn(from)) throw needsPerson(from, `${from} is merged in with <<; write the field in the map itself`);
  requireRemovable(from, from.entry);
  return carry(from.scope.draft.document, from.entry, 'text', !opensDocument(from.entry));
}

/** Removes what has been `carried` and `put` elsewhere. */
export function removeMoved(from: ExistingCursor): void {
  removeCarried(from, !opensDocument(from.entry));
}

export function requireSameBranch(from: ExistingCursor, to: Cursor): void {
  if (isInSameBranch(from, to)) return;
  throw needsPerson(from, `${from} has to become ${to}, but an if, with or range is around only one of the two`);
}

/** The step on the way down to `from` that is a member of the collection in which `to` makes its first new entry. */
function neighbourOf(from: Cursor, to: Cursor): Cursor {
  let container = to.parent;
  while (container && !container.exists()) container = container.parent;
  let neighbour = from;
  while (neighbour.parent && neighbour.parent.value !== container?.value) neighbour = neighbour.parent;
  return neighbour;
}

/** Moves a value, by default to the position of the old key. Returns false if there is no value. */
export function move(from: Cursor, to: Cursor, position?: Position): boolean {
  if (!from.exists()) return false;
  if (!position && from.name !== undefined && to.name !== undefined && from.parent?.value === to.parent?.value) {
    if (isSet(to))
      throw needsPerson(to, `${to} is set beside ${from.name}, which it replaces; keep only one of the two`);
    to.remove();
    from.rename(to.name);
    return true;
  }
  requireSameBranch(from, to);
  const value = carried(from);
  put(to, value, position ?? { before: neighbourOf(from, to) });
  removeMoved(from);
  return true;
}
