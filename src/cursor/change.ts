/** What `set`, `remove` and `rename` mean at a cursor: what is checked, what counts as a change, and who hears of it. */
import { noteFor } from '../diagnostics/note.js';
import { stringNode } from '../yaml/data.js';
import { isCollection, type Value } from '../yaml/nodes.js';
import { placeComments } from '../yaml/place-comments.js';
import { inheritStyle } from '../yaml/print/inherit-style.js';
import { distantDescription } from '../yaml/splice/chart-comments.js';
import { spellAsTyped } from '../yaml/template/as-typed.js';
import type { ChildCursor, Cursor, ExistingCursor } from './cursor.js';
import { requireNotActionOutput, warnIfActionStillWrites } from './guards/action-output.js';
import { warnOfConditions } from './guards/conditions.js';
import { requireNoBareAction, warnOfNestedList } from './guards/doubtful-shapes.js';
import { isSameAsWritten, warnOfReplacing } from './guards/replacing.js';
import { requireResourceFor } from './guards/resource-keys.js';
import { requireConforming } from './guards/schema-guard.js';
import { hasMembersFromActions, requireNoDuplicate, requireRemovable } from './guards/template-guard.js';
import { requireConformingValues } from './guards/values-guard.js';
import { checkAddedItem, itemsToAdd, requireWholeItem } from './list-items.js';
import { settleTypes } from './typing/infer-type.js';
import { settleValuesTypes } from './typing/values-types.js';
import { isMergedIn, ownEntry, write, type WriteOptions } from './write.js';

export interface SetOptions extends WriteOptions {
  /** Write the value here even if an alias or a merge already gives the same one. */
  ownCopy?: boolean;
  /** The change has been reported in another form. */
  isReported?: boolean;
  /** The value's types were asked for, even where a chart's values call for a string. */
  keepsTypes?: boolean;
}

export interface RemoveOptions {
  /** Removes the parents that this empties, up to but without the given one. */
  pruneBelow?: Cursor;
  withComments?: boolean;
}

function isAlreadySet(cursor: ExistingCursor, value: Value, { restyle = false, ownCopy }: SetOptions): boolean {
  if (!isSameAsWritten(value, cursor.value, restyle)) return false;
  const isBorrowed = cursor.entry.value.kind === 'alias' || isMergedIn(cursor);
  return !isBorrowed || !ownCopy || cursor.scope.aliases === 'follow';
}

export function setValue(cursor: Cursor, value: Value, options: SetOptions): boolean {
  const { scope, value: old } = cursor;
  settleValuesTypes(cursor, value, options.keepsTypes ?? false);
  settleTypes(value, cursor.schema, old);
  if (scope.draft.document.template) spellAsTyped(value, old);
  else requireNoBareAction(cursor, value);
  requireConforming(cursor, value);
  requireConformingValues(cursor, value, false);
  requireWholeItem(cursor, value);
  if (scope.patchGuard && !cursor.exists()) {
    requireResourceFor(cursor);
    scope.patchGuard.requireCreatable(cursor);
  }
  if (cursor.exists() && isAlreadySet(cursor, value, options)) {
    if (value.carried && !isMergedIn(cursor)) placeComments(scope.draft, cursor.entry, value);
    return false;
  }
  if (!options.isReported) scope.changeLog?.record(cursor, old, value);
  if (cursor.exists()) warnOfReplacing(cursor, value);
  warnOfNestedList(cursor, value);
  const addedItems = itemsToAdd(cursor);
  write(cursor, value, options);
  if ((value.carried || value.kind !== 'scalar') && cursor.entry) placeComments(scope.draft, cursor.entry, value);
  addedItems.forEach(checkAddedItem);
  warnOfConditions(cursor);
  return true;
}

/** Whether this is the parent's only member, so that the parent can be removed instead. */
function mayPruneParent(cursor: ChildCursor & ExistingCursor, limit: Cursor): boolean {
  const { parent } = cursor;
  const node = parent.entry?.value;
  const isOnlyMember = isCollection(node) && node.entries.length === 1 && !isMergedIn(cursor);
  const isShared = (node?.props?.anchor?.aliases.length ?? 0) > 0;
  return isOnlyMember && !isShared && !hasMembersFromActions(parent) && parent.path.length > limit.path.length;
}

function noteDescriptionLeft(cursor: ExistingCursor): void {
  const { document, notes } = cursor.scope.draft;
  const at = distantDescription(document, cursor.entry);
  if (at === undefined) return;
  const message = `this @param line stays, as it is not directly above ${cursor}`;
  notes.push(noteFor('comment-left', message, document.source.locationOf(document.offset + at)));
}

export function removeEntry(cursor: Cursor, options: RemoveOptions): boolean {
  if (!cursor.exists()) {
    requireNotActionOutput(cursor);
    return false;
  }
  if (!cursor.isChild()) throw cursor.error('WRONG_SHAPE', 'the root of a document cannot be removed');
  if (options.pruneBelow && mayPruneParent(cursor, options.pruneBelow)) return cursor.parent.remove(options);
  const { scope, entry } = cursor;
  requireRemovable(cursor, entry);
  scope.changeLog?.record(cursor, entry.value, undefined);
  noteDescriptionLeft(cursor);
  scope.listsAsRead?.recordRemoval(cursor);
  scope.draft.remove(ownEntry(cursor, 'spread'), options.withComments);
  cursor.lastEntry = undefined;
  warnIfActionStillWrites(cursor);
  if (cursor.name !== undefined && cursor.exists())
    cursor.report('shared-value', `${cursor} now has the value that << merges in`);
  return true;
}

export function renameKey(cursor: Cursor, to: string): void {
  if (cursor.name === undefined || !cursor.isChild() || !cursor.exists()) {
    throw cursor.error('WRONG_SHAPE', `${cursor} is not a key of a map, so it has no name`);
  }
  if (cursor.name === to) return;
  const { scope, value } = cursor;
  const target = cursor.parent.key(to);
  if (target.exists()) throw target.error('CONFLICT', `${target} exists already; unset it first`);
  requireConforming(target, value);
  requireNoDuplicate(target, value);
  warnOfConditions(cursor);
  requireConformingValues(target, value, true);
  scope.changeLog?.record(cursor, value, undefined);
  scope.changeLog?.record(target, undefined, value);
  const entry = ownEntry(cursor, 'spread');
  const key = stringNode(to);
  if (entry.key) inheritStyle(key, entry.key);
  scope.draft.rename(entry, key);
  cursor.lastEntry = undefined;
}
