/** Completes a path from a resource's own keys and its schema. Values from the file are never offered. */
import type { Cursor } from '../../cursor/cursor.js';
import { resolve } from '../../cursor/resolve.js';
import { parseAssignment, parsePath } from '../../path/parse.js';
import { printPath, AT_PATHS, type Step } from '../../path/path.js';
import { KyeditError } from '../../support/errors.js';

/** The typed path up to its last `.`, `[` or `::` that is not inside brackets or quotes. */
const SETTLED = /^((?:\[[^\]]*\]|"[^"]*"|\\.|[^["\\])*)(?=[.[])|^(?=[^.[]*$)/;

function cursorsAt(root: Cursor, text: string): Cursor[] {
  try {
    return text === '' ? [root] : resolve(root, parsePath(text));
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}

/** What the user would type next: `.` after a map, `[` after a list, `=` after a scalar that is being set. */
function suffixOf({ value, schema }: Cursor, assigns: boolean): string {
  const type = value && value.kind !== 'scalar' ? value.kind : schema?.type;
  if (type === 'map') return '.';
  return type === 'seq' || type === 'list' ? '[' : assigns ? '=' : '';
}

function stepsFrom(cursor: Cursor): [Step, Cursor][] {
  if (suffixOf(cursor, false) === '[') {
    return cursor.children().map((item, index) => {
      const name = item.key(cursor.schema?.listKey ?? 'name').text;
      return [name === undefined || /^\d+$/.test(name) ? { kind: 'index', index } : { kind: 'name', name }, item];
    });
  }
  const keys = new Set([...cursor.children().flatMap(({ name }) => name ?? []), ...(cursor.schema?.fieldNames ?? [])]);
  return [...keys].map((key) => [{ kind: 'key', key }, cursor.key(key)]);
}

function completeValue(root: Cursor, typed: string): string[] | undefined {
  let path: string;
  try {
    ({ path } = parseAssignment(typed));
  } catch {
    return undefined;
  }
  const choices = cursorsAt(root, path).flatMap(
    ({ schema }) => schema?.shape.enum ?? (schema?.type === 'boolean' ? ['true', 'false'] : []),
  );
  return choices.map((choice) => `${path}=${choice}`);
}

/** A path below the collection to which each verb adds. */
const ADDED_BY_VERB: Partial<Record<string, string>> = {
  env: '@container.env[+]',
  label: 'metadata.labels.new',
  annotate: 'metadata.annotations.new',
  volume: '@pod.volumes[+]',
};

/** The keys and named items beside which the verb, or else each of the operands' paths, would add one. */
export function completeNeighbour(root: Cursor, verb: string, operands: string[]): string[] {
  const paths = [ADDED_BY_VERB[verb] ?? operands.map((operand) => /^(\[[^\]]*\]|(?!:?=).)*/s.exec(operand)![0])].flat();
  return paths
    .flatMap((path) => cursorsAt(root, path))
    .flatMap((cursor) => {
      let { parent } = cursor;
      while (parent && !parent.exists()) parent = parent.parent;
      if (!parent || (ADDED_BY_VERB[verb] && parent !== cursor.parent)) return [];
      const listKey = parent.schema?.listKey ?? 'name';
      return parent.children().flatMap((member) => member.name ?? member.key(listKey).text ?? []);
    });
}

/** With `assigns`, a path to a scalar ends in `=`, and after that come the values that the schema lists. */
export function completePath(root: Cursor, typed: string, assigns: boolean): string[] {
  const values = assigns ? completeValue(root, typed) : undefined;
  if (values) return values;
  const opened = typed.lastIndexOf('::');
  let settled = SETTLED.exec(typed)?.[1] ?? '';
  if (opened >= settled.length) settled = typed.slice(0, opened + 2);
  const isOpening = settled === '' || settled.endsWith('::');

  const candidates = cursorsAt(root, settled).flatMap((cursor) =>
    stepsFrom(cursor).map(([step, child]) => {
      const isDotted =
        step.kind === 'key' &&
        cursor.schema?.isMapOfScalars &&
        typed[settled.length] === '.' &&
        /^[\w./-]+$/.test(step.key);
      const text = isDotted ? step.key : printPath([step]);
      const dot = text.startsWith('[') || (isOpening && !typed.startsWith('.')) ? '' : '.';
      return settled + dot + text + suffixOf(child, assigns);
    }),
  );
  const atPaths = settled === '' ? AT_PATHS.filter((name) => cursorsAt(root, `@${name}`).length > 0) : [];
  return [...candidates, ...atPaths.map((name) => `@${name}.`)];
}
