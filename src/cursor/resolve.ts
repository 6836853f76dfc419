/** Follows a path to the cursors that it names. */
import { AT_PATHS, type KeyStep, type Path, type Step } from '../path/path.js';
import type { KyeditError } from '../support/errors.js';
import { didYouMean, suggestionFor } from '../support/messages.js';
import { isAbsent } from '../yaml/lookup.js';
import { describeType, typeOf } from '../yaml/scalars.js';
import { atAnyDepth } from './any-depth.js';
import { followAtPath } from './at-paths.js';
import type { Cursor, ExistingCursor } from './cursor.js';
import { notYamlProblem, openEmbedded } from './embedded.js';
import { isActionOutput, actionOutputError, requireMembersInReach } from './guards/action-output.js';
import { bareKeysFrom, keyLength } from './guards/dotted-keys.js';
import { byNameInMissing } from './guards/missing-list.js';
import { requireOwnSpelling } from './guards/other-spellings.js';
import { byMatch, byName, spellAsAsked } from './list-items.js';
import { byKeyPattern, warnOfStarAmongItems } from './patterns.js';

function isList(cursor: Cursor): boolean {
  return isAbsent(cursor.value) || isActionOutput(cursor)
    ? cursor.schema?.type === 'list'
    : cursor.value?.kind === 'seq';
}

function byIndex(list: Cursor, index: number, isLast: boolean): Cursor[] {
  return list.scope.listsAsRead?.item(list, index, isLast) ?? [list.index(index)];
}

/** After `::` or a dot, `@pod` could be a key too. It counts as a key only if the map has that key. */
function atPathIn(cursor: Cursor, { key, quoted }: KeyStep): Step | undefined {
  const name = quoted ? undefined : AT_PATHS.find((known) => `@${known}` === key);
  return name && !cursor.key(key).exists() ? { kind: 'at-path', name } : undefined;
}

/** What a step that is written as a key means here, if it means something else. */
function reinterpret(cursor: Cursor, step: KeyStep): Step {
  if (/^\d+$/.test(step.key) && isList(cursor)) return { kind: 'index', index: Number(step.key) };
  return (step.key.startsWith('@') && atPathIn(cursor, step)) || step;
}

function follow(cursor: Cursor, step: Exclude<Step, { kind: 'key' | 'any-depth' }>, isLast: boolean): Cursor[] {
  switch (step.kind) {
    case 'name':
      if (isList(cursor)) return byName(cursor, step);
      if (step.isPattern) return byKeyPattern(cursor, step.name, step.addsKey);
      return isAbsent(cursor.value) ? byNameInMissing(cursor, step, isLast) : [cursor.key(step.name)];
    case 'index':
      return cursor.value?.kind === 'map' ? [cursor.key(String(step.index))] : byIndex(cursor, step.index, isLast);
    case 'match':
      return byMatch(cursor, step);
    case 'append':
      return [cursor.append()];
    case 'every': {
      requireMembersInReach(cursor);
      const members = cursor.children();
      if (isLast) warnOfStarAmongItems(cursor, members);
      return members;
    }
    case 'at-path':
      return followAtPath(cursor, step.name);
    case 'embedded':
      return [openEmbedded(cursor)];
  }
}

/** Each cursor that `path` names, whether or not it exists. `[*]`, `**` and a pattern can give none. */
export function resolve(cursor: Cursor, path: Path, at: number = 0): Cursor[] {
  for (let written = path[at]; written; written = path[at]) {
    const step = written.kind === 'key' ? reinterpret(cursor, written) : written;
    if (step.kind === 'any-depth') return atAnyDepth(cursor, path[at + 1], (start) => resolve(start, path, at + 1));
    if (step.kind !== 'key')
      return follow(cursor, step, at === path.length - 1).flatMap((next) => resolve(next, path, at + 1));
    const keys = bareKeysFrom(path, at);
    const length = keyLength(cursor, keys);
    const key = length === 1 ? step.key : keys.slice(0, length).join('.');
    const steps = path.slice(at, at + length) as KeyStep[];
    at += length;
    const starred = steps.find(({ isPattern }) => isPattern);
    if (starred) return byKeyPattern(cursor, key, starred.addsKey).flatMap((next) => resolve(next, path, at));
    cursor = cursor.key(key);
    requireOwnSpelling(cursor, steps);
  }
  return [cursor];
}

/** Explains where a path to something that does not exist leaves the document. */
export function notFound(cursor: Cursor): KyeditError {
  const produced = actionOutputError(cursor);
  if (produced) return produced;
  let missing = cursor;
  while (missing.parent && !missing.parent.exists()) missing = missing.parent;
  const { parent, name } = missing;
  const problem = `${spellAsAsked(cursor)} does not exist`;
  const { holder } = cursor.scope;
  if (holder && parent && !parent.parent && parent.text !== undefined)
    return cursor.error('NOT_FOUND', notYamlProblem(holder));
  if (parent?.parent && parent.value?.kind === 'scalar') {
    return cursor.error('NOT_FOUND', `${problem}: ${parent} is ${describeType(typeOf(parent.value))}`);
  }
  if (!parent || name === undefined || missing.schema) return cursor.error('NOT_FOUND', problem);
  const names = [...parent.children().flatMap((child) => child.name ?? []), ...(parent.schema?.fieldNames ?? [])];
  return cursor.error('NOT_FOUND', problem + didYouMean(name, names), suggestionFor(name, names));
}

/** What `path` names and what exists; an error if there is none. */
export function resolveExisting(root: Cursor, path: Path, text: string): ExistingCursor[] {
  const cursors = resolve(root, path);
  const existing = cursors.filter((cursor) => cursor.exists());
  if (existing.length === 0)
    throw cursors[0] ? notFound(cursors[0]) : root.error('NOT_FOUND', `nothing matches ${text}`);
  if (root.scope.aliases !== 'follow') return existing;
  // Several aliases may lead to one entry, which has to be edited once.
  return [...new Map(existing.map((cursor) => [cursor.entry, cursor])).values()];
}
