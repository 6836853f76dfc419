import { Cursor } from '../cursor/cursor.js';
import { resolve } from '../cursor/resolve.js';
import type { Scope } from '../cursor/scope.js';
import { isError, KyeditError } from '../support/errors.js';
import { parseCondition } from './select/parse-condition.js';
import { valueTest } from './select/value-test.js';

/** Returns the error to throw if it does not hold for the scope's resource. */
export type Precondition = (scope: Scope) => KyeditError | undefined;

function parsePrecondition(condition: string): Precondition {
  const parts = parseCondition(condition);
  const { path, pathText, isNegated } = parts;
  if (parts.value === undefined) {
    throw new KyeditError('USAGE', 'expected PATH=VALUE, PATH!=VALUE or PATH>NUMBER; quote a value that holds spaces');
  }
  const test = valueTest(parts, false);
  return (scope) => {
    const root = Cursor.root({ ...scope, isQuery: true, closers: undefined });
    let cursors: Cursor[] = [];
    try {
      cursors = resolve(root, path);
    } catch (error) {
      if (!isError(error, 'NOT_FOUND', 'WRONG_KIND')) throw error;
    }
    const passes = (cursor: Cursor): boolean => cursor.exists() && test(cursor.value);
    if (isNegated) {
      return cursors.find(passes)?.error('PRECONDITION', `the precondition does not hold: ${pathText} has that value`);
    }
    const failed = cursors.length === 0 ? root : cursors.find((cursor) => !passes(cursor));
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
