/** For scripts and tests: writes the code of each error to the file that `KYEDIT_ERROR_LOG` names. */
import { appendFileSync } from 'node:fs';
import { systemCode, type ErrorCode } from '../support/errors.js';
import { say } from './terminal/output.js';

/** `COMMAND_LINE` is for arguments that do not parse, such as an unknown flag. The library has no such error. */
export function logErrorCode(code: ErrorCode | 'COMMAND_LINE'): void {
  const file = process.env.KYEDIT_ERROR_LOG;
  if (!file) return;
  try {
    appendFileSync(file, `${code}\n`);
  } catch (error) {
    say(`kyedit: cannot write ${file} (${systemCode(error)}); correct KYEDIT_ERROR_LOG`);
  }
}
