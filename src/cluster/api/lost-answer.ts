/** What became of a write whose answer never came. */
import { isDeepStrictEqual } from 'node:util';
import type { KyeditError } from '../../support/errors.js';
import type { Data } from '../../yaml/data.js';
import { dataAt } from '../apply/field-set.js';
import { unstoredChangesOf, type FieldChange } from '../apply/stored-changes.js';
import { ApiError, NetworkError } from './api-error.js';

/** A gateway may answer 5xx after the server has stored the write. */
export function mayHaveLanded(error: unknown): error is NetworkError | ApiError {
  return error instanceof NetworkError || (error instanceof ApiError && error.status >= 500);
}

/** After a cut or a timeout, the server may still be at work on the request. */
export function mayStillLand(error: unknown): error is NetworkError | ApiError {
  return error instanceof NetworkError || (error instanceof ApiError && error.status === 504);
}

export function unknownOutcome(cause: KyeditError, hint: string): NetworkError {
  return new NetworkError(`${cause.reason}; ${hint}`, false);
}

/** `unknown` if another writer has changed the same fields meanwhile. */
export function outcomeOf(changes: readonly FieldChange[], before: Data, now: Data): 'landed' | 'missed' | 'unknown' {
  if (changes.every(({ path }) => isDeepStrictEqual(dataAt(now, path), dataAt(before, path)))) return 'missed';
  const { ignored, altered } = unstoredChangesOf(changes, before, now);
  const leavesExtra = changes.some(({ path, wanted }) => {
    const stored = dataAt(now, path);
    if (wanted === undefined) return stored !== undefined;
    return Array.isArray(wanted) && Array.isArray(stored) && stored.length > wanted.length;
  });
  return ignored.length > 0 || altered.length > 0 || leavesExtra ? 'unknown' : 'landed';
}
