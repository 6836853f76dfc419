import { isError, type KyeditError } from '../errors.js';
import { parseAssignment, parsePath } from '../path/parse.js';
import { Cursor } from './cursor/cursor.js';
import { resolve } from './cursor/resolve.js';
import type { Scope } from './cursor/scope.js';
import { equalTo } from './expected-value.js';

/** Returns the error to throw if it does not hold for the scope's resource. */
export type Precondition = (scope: Scope) => KyeditError | undefined;

function parsePrecondition(condition: string): Precondition {
  const { path: pathText, value: text, isYaml } = parseAssignment(condition);
  const path = parsePath(pathText);
  const holds = equalTo(pathText, text, isYaml);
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

export function parsePreconditions(conditions: string | readonly string[] = []): Precondition[] {
  return [conditions].flat().map(parsePrecondition);
}

export function firstFailure(preconditions: readonly Precondition[], scope: Scope): KyeditError | undefined {
  return preconditions.length === 0 ? undefined : preconditions.map((failure) => failure(scope)).find(Boolean);
}
