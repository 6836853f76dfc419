/** Takes a value out of its place with its comments, for `set` elsewhere in the document. */
import { carry, carryAlone, ownsCommentsAbove } from '../yaml/carry.js';
import {
  anchorsIn,
  isAttached,
  isCollection,
  isFresh,
  staysFlow,
  visit,
  type Alias,
  type Value,
} from '../yaml/nodes.js';
import type { Cursor, ExistingCursor } from './cursor.js';
import { requireRemovable } from './guards/template-guard.js';
import { isMergedIn } from './write.js';

export function nearestWritten(cursor: Cursor): Cursor {
  return !cursor.parent || (cursor.exists() && !isFresh(cursor.entry)) ? cursor : nearestWritten(cursor.parent);
}

/** False if the move would make a conditional value unconditional, or the other way round. */
export function isInSameBranch(from: ExistingCursor, to: Cursor): boolean {
  const { template } = from.scope.draft.document;
  const { value } = nearestWritten(to);
  if (!template || isFresh(from.entry) || !isCollection(value) || isFresh(value)) return true;
  return template.branchAt(from.entry.start) === template.branchOf(value);
}

/** Removes an entry whose text, with its anchors, is written elsewhere. */
export function removeCarried(from: ExistingCursor, withComments: boolean): void {
  const { scope, entry } = from;
  scope.changeLog?.record(from, entry.value, undefined);
  scope.draft.removeCarried(entry, withComments);
  from.lastEntry = undefined;
}

/** Aliases in the value are spread, and an anchor that is still used is refused. */
export function takeAway(from: ExistingCursor): Value {
  const { entry } = from;
  const { document } = from.scope.draft;
  if (entry.parent) requireRemovable(from, entry);
  const value = isMergedIn(from) ? carry(document, entry, 'style', false) : carryAlone(document, entry);
  from.remove({ withComments: ownsCommentsAbove(document, entry) });
  return value;
}

/** Whether every alias would still follow its anchor, if the value's lines stood at `offset`. */
function keepsAliasOrder({ entry }: ExistingCursor, offset: number): boolean {
  const inner: Alias[] = [];
  visit(entry.value, (node) => node.kind === 'alias' && inner.push(node));
  const outer = anchorsIn(entry.value).flatMap(({ aliases }) => aliases.filter((alias) => isAttached(alias, entry)));
  const isAbove = ({ target: { node } }: Alias): boolean => !isAttached(node, entry) || node.start < offset;
  return inner.every(isAbove) && outer.every(({ start }) => start > offset);
}

function isBorrowed(cursor: Cursor): boolean {
  const { parent } = cursor;
  if (!parent || !cursor.exists()) return false;
  return isMergedIn(cursor) || parent.entry?.value.kind === 'alias' || isBorrowed(parent);
}

/** As `takeAway`, but anchors and aliases go along where they can stand at `to`, which has its slot by now. */
export function takeAwayFor(from: ExistingCursor, to: Cursor): Value {
  const { entry } = from;
  const { document } = from.scope.draft;
  const holder = nearestWritten(to);
  const members = isCollection(holder.value) ? holder.value.entries : [];
  let added = to;
  while (added.parent && added.parent !== holder) added = added.parent;
  const next = members.slice(added.slot?.index ?? members.length).find((member) => !isFresh(member));
  const offset = next ? next.start - 1 : (holder.entry?.end ?? 0);
  const isInBrackets = staysFlow(holder.value) || holder.entry?.parent?.flow === true;
  if (isFresh(entry) || isInBrackets || isBorrowed(from) || !keepsAliasOrder(from, offset)) return takeAway(from);
  requireRemovable(from, entry);
  const value = carry(document, entry, 'text');
  removeCarried(from, ownsCommentsAbove(document, entry));
  return value;
}
