/** With `create`, a named file that is not there is edited as an empty one. */
import { lstatSync } from 'node:fs';
import type { Wording } from '../../options/wording.js';
import type { Input } from '../../run/inputs.js';
import { KyeditError, systemCode } from '../../support/errors.js';

/** A link that leads nowhere is there, and stays an error. */
function isMissing(name: string): boolean {
  try {
    lstatSync(name);
    return false;
  } catch (error) {
    return systemCode(error) === 'ENOENT';
  }
}

export function emptyIfMissing(input: Input, { option }: Wording): Input {
  const { name, origin, file } = input;
  if (origin !== 'named' || !(file instanceof KyeditError) || !isMissing(name)) return input;
  // It may be an assignment where the file was forgotten, or a mistyped folder.
  if (!/^[^=]*(\.\w+|Kustomization)$/.test(name)) {
    const reason = `${option('create')} makes only a file with an extension, such as values.yaml`;
    throw new KyeditError('USAGE', reason, { file: name.replace(/=.*/s, '=...') });
  }
  return { ...input, file: { name, text: '', encoding: 'utf8', bytes: undefined } };
}
