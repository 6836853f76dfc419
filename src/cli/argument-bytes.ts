/** Node turns each byte of an argument that is not UTF-8 into U+FFFD, which an edit would then write. */
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { KyeditError } from '../support/errors.js';

const COMMAND_LINE = '/proc/self/cmdline';

/** Only the original bytes show whether a U+FFFD was typed or made by Node, and only Linux offers those bytes. */
export function requireUtf8Arguments(words: readonly string[]): void {
  if (!words.some((word) => word.includes('\ufffd')) || !existsSync(COMMAND_LINE)) return;
  const originals = readFileSync(COMMAND_LINE, 'latin1').split('\0').slice(0, -1).slice(-words.length);
  const at = originals.findIndex((original) => !isUtf8(Buffer.from(original, 'latin1')));
  // The argument is not quoted, as it may be a secret.
  if (at >= 0)
    throw new KyeditError('BAD_VALUE', `argument ${at + 1} is not UTF-8; convert it, for example with iconv`);
}
