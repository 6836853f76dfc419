/** Follows a path to the places that it names. */
import type { Path, Step } from '../../path/path.js';
import { choicesFor, didYouMean } from '../../messages.js';
import { isAbsent } from '../../yaml/lookup.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import type { KyeditError } from '../../errors.js';
import type { Cursor } from './cursor.js';
import { openEmbedded } from './embedded.js';
import { followAtPath } from './at-paths.js';

const CONTAINER_LISTS = new Set(['containers', 'initContainers', 'ephemeralContainers']);

function isList(cursor: Cursor): boolean {
  return isAbsent(cursor.value) ? cursor.schema?.type === 'list' : cursor.value!.kind === 'seq';
}

/** As `list[FIELD=VALUE]`: for an edit, exactly one place. */
export function byField(list: Cursor, field: string, value: string): Cursor[] {
  const items = list.matching(field, value);
  if (items.length === 1 || list.scope.isQuery) return items;
  const lines = items.map((item) => list.scope.draft.document.locationOf(item.entry!).line).join(', ');
  throw items[1]!.error('AMBIGUOUS', `${items[0]} matches the items on lines ${lines}; pick one by its index`);
}

function byName(list: Cursor, name: string): Cursor[] {
  const first = list.index(0).value;
  if (first ? first.kind === 'scalar' : list.schema?.items?.type === 'string') {
    const found = list.children().filter((item) => item.text === name);
    return found.length > 0 ? found : [list.append()];
  }
  const items = byField(list, list.schema?.listKey ?? 'name', name);
  if (items[0]!.entry || list.scope.isQuery || !CONTAINER_LISTS.has(list.name ?? '')) return items;
  list.requireKnown();
  const names = list.children().flatMap((item) => item.key('name').text ?? []);
  const way = `[name=${name}] adds one`;
  throw list.error('NOT_FOUND', `${list} has no container ${name}${choicesFor(name, names)} (${way})`);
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

/** Each place that `path` names, whether or not it exists. Only `[*]` can give none. */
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
export function notFound(cursor: Cursor, way: string = ''): KyeditError {
  let missing = cursor;
  while (!missing.parent!.entry) missing = missing.parent!;
  const parent = missing.parent!;
  let hint = '';
  if (parent.value?.kind === 'scalar' && parent.parent) hint = `: ${parent} is ${describeType(typeOf(parent.value))}`;
  else if (missing.name !== undefined && !missing.schema) {
    const present = parent.children().flatMap((child) => child.name ?? []);
    hint = didYouMean(missing.name, [...present, ...(parent.schema?.fieldNames ?? [])]);
  }
  return cursor.error('NOT_FOUND', `${cursor} does not exist${hint}${way}`);
}

/** The places that `path` names and that exist, each once; an error if there is none. */
export function resolveExisting(root: Cursor, path: Path, text: string): Cursor[] {
  const cursors = resolve(root, path);
  const existing = [
    ...new Map(cursors.filter((cursor) => cursor.entry).map((cursor) => [cursor.entry, cursor])).values(),
  ];
  if (existing.length > 0) return root.scope.aliases === 'follow' ? existing : cursors.filter((cursor) => cursor.entry);
  throw cursors[0] ? notFound(cursors[0]) : root.error('NOT_FOUND', `nothing matches ${text}`);
}
