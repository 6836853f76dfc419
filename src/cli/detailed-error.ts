import { KyeditError, type ErrorCode } from '../support/errors.js';

/** An error with lines below its message. A line break in a message may come from a file, so it is shown escaped. */
export class DetailedError extends KyeditError {
  constructor(
    code: ErrorCode,
    reason: string,
    readonly details: readonly string[],
  ) {
    super(code, reason);
  }
}
