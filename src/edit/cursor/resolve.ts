/** Follows a path to the cursors that it names. */
import type { KyeditError } from '../../errors.js';
import { choicesFor, didYouMean, suggestionFor } from '../../messages.js';
import type { Path, Step } from '../../path/path.js';
import { isAbsent } from '../../yaml/lookup.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import { followAtPath } from './at-paths.js';
import type { Cursor, ExistingCursor } from './cursor.js';
import { openEmbedded } from './embedded.js';
import { requireKnown } from './schema-guard.js';

const CONTAINER_LISTS = new Set(['containers', 'initContainers', 'ephemeralContainers']);

function isList(cursor: Cursor): boolean {
  return isAbsent(cursor.value) ? cursor.schema?.type === 'list' : cursor.value?.kind === 'seq';
}

/** As `list[FIELD=VALUE]`: for an edit, exactly one item. */
export function byField(list: Cursor, field: string, value: string): [Cursor, ...Cursor[]] {
  const items = list.matching(field, value);
  const [first, second] = items;
  if (!second || list.scope.isQuery) return items;
  const lines = items
    .flatMap(({ entry }) => (entry ? list.scope.draft.document.locationOf(entry).line : []))
    .join(', ');
  throw second.error('AMBIGUOUS', `${first} matches the items on lines ${lines}; pick one by its index`);
}

function byName(list: Cursor, name: string): Cursor[] {
  const first = list.index(0).value;
  if (first ? first.kind === 'scalar' : list.schema?.items?.type === 'string') {
    const found = list.children().filter((item) => item.text === name);
    return found.length > 0 ? found : [list.append()];
  }
  const items = byField(list, list.schema?.listKey ?? 'name', name);
  if (items[0].exists() || list.scope.isQuery || !CONTAINER_LISTS.has(list.name ?? '')) return items;
  requireKnown(list);
  const names = list.children().flatMap((item) => item.key('name').text ?? []);
  const way = `[name=${name}] adds one`;
  throw list.error(
    'NOT_FOUND',
    `${list} has no container ${name}${choicesFor(name, names)} (${way})`,
    suggestionFor(name, names),
  );
}

const isBare = (step: Step | undefined): boolean => step?.kind === 'key' && !step.quoted;

/** Under a map of scalars, the bare keys from `at` on spell one key with dots in it. */
function dottedKey(map: Cursor, first: Cursor, path: Path, at: number): string[] | undefined {
  if (!isBare(path[at]) || !isBare(path[at + 1]) || first.value?.kind === 'map' || !map.schema?.isMapOfScalars)
    return undefined;
  const keys: string[] = [];
  while (isBare(path[at])) keys.push((path[at++] as Extract<Step, { kind: 'key' }>).key);
  // A Service's selector is a plain map, which would take a Deployment's path for a label.
  if (keys[0] === 'matchLabels' && !map.scope.isQuery)
    throw map.error('UNKNOWN_FIELD', `${map} holds labels directly, with no matchLabels`);
  return keys;
}

function follow(cursor: Cursor, step: Exclude<Step, { kind: 'key' }>): Cursor[] {
  switch (step.kind) {
    case 'name':
      return isList(cursor) ? byName(cursor, step.name) : [cursor.key(step.name)];
    case 'index':
      return [cursor.value?.kind === 'map' ? cursor.key(String(step.index)) : cursor.index(step.index)];
    case 'match':
      return byField(cursor, step.field, step.value);
    case 'append':
      return [cursor.append()];
    case 'every':
      return cursor.children();
    case 'at-path':
      return [followAtPath(cursor, step.name)];
    case 'embedded':
      return [openEmbedded(cursor)];
  }
}

/** Each cursor that `path` names, whether or not it exists. Only `[*]` can give none. */
export function resolve(cursor: Cursor, path: Path, at: number = 0): Cursor[] {
  for (let step = path[at]; step; step = path[at]) {
    if (step.kind !== 'key') return follow(cursor, step).flatMap((next) => resolve(next, path, at + 1));
    const child = /^\d+$/.test(step.key) && isList(cursor) ? cursor.index(Number(step.key)) : cursor.key(step.key);
    const keys = dottedKey(cursor, child, path, at);
    cursor = keys ? cursor.key(keys.join('.')) : child;
    at += keys?.length ?? 1;
  }
  return [cursor];
}

/** Explains where a path to something that does not exist leaves the document. */
export function notFound(cursor: Cursor): KyeditError {
  let missing = cursor;
  while (missing.parent && !missing.parent.exists()) missing = missing.parent;
  const { parent, name } = missing;
  const problem = `${cursor} does not exist`;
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
