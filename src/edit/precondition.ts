import type { KyeditError } from '../errors.js';
import { isError } from '../errors.js';
import { parseAssignment, parsePath } from '../path/parse.js';
import { parseValue, plainNode, sameData } from '../yaml/data.js';
import type { Value } from '../yaml/nodes.js';
import { typeOf } from '../yaml/scalars.js';
import { Cursor } from './cursor/cursor.js';
import { resolve } from './cursor/resolve.js';
import type { Scope } from './cursor/scope.js';

/** Gives the error to throw if an edit goes to this resource after all. */
export type Precondition = (scope: Scope) => KyeditError | undefined;

/** `PATH=TEXT` holds if the value is spelled so or means the same; `PATH:=YAML` compares as data. */
export function parsePrecondition(condition: string): Precondition {
  const { path: pathText, value: text, isYaml } = parseAssignment(condition);
  const path = parsePath(pathText);
  const wanted = isYaml ? parseValue(text, `the condition on ${pathText}`) : plainNode(text);
  const holds = (value: Value | undefined): boolean => {
    if (!value) return false;
    if (isYaml || value.kind !== 'scalar') return sameData(value, wanted);
    return value.text === text || (typeOf(value) !== 'string' && sameData(value, wanted));
  };
  return (scope) => {
    const root = Cursor.root({ ...scope, isQuery: true, closers: undefined });
    let cursors: Cursor[] = [];
    try {
      cursors = resolve(root, path);
    } catch (error) {
      if (!isError(error, 'NOT_FOUND', 'WRONG_KIND')) throw error;
    }
    const failed = cursors.length === 0 ? root : cursors.find((cursor) => !holds(cursor.value));
    const why = failed !== root && failed?.entry ? 'has another value' : 'does not exist';
    return failed?.error('PRECONDITION', `the precondition does not hold: ${pathText} ${why}`);
  };
}
