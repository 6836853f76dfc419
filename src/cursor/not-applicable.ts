import { isError, type KyeditError } from '../support/errors.js';

/** Such an error says that this resource cannot take the edit, though another one may. */
export function isNotApplicable(error: unknown): error is KyeditError {
  return isError(error, 'UNKNOWN_FIELD', 'WRONG_KIND', 'WRONG_SHAPE', 'NOT_FOUND');
}
