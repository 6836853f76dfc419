import { noteFor } from '../diagnostics/note.js';
import { KyeditError, type Note } from '../support/errors.js';
import { displayName, readTextFile } from './read.js';
import { requireUtf8Text, requireWholeLineEnds } from './text-faults.js';

/** Reads `KEY=VALUE` lines as kubectl and Docker do: all after the `=` is the value, quotes too. */
export function readEnvFile(name: string, onNote: (note: Note) => void): [string, string][] {
  const file = displayName(name);
  const whole = readTextFile(name).text.replace(/^\ufeff/, '');
  requireWholeLineEnds(whole, file);
  const lines = whole.split(/\r?\n/);
  return lines.flatMap((text, at): [string, string][] => {
    if (/^\s*(#|$)/.test(text)) return [];
    const location = { file, line: at + 1, column: 1 };
    requireUtf8Text(text, location, 'convert the file, for example with iconv');
    const [, key, value = ''] = /^\s*(?:export\s+)?([^\s=]+)=(.*)$/s.exec(text) ?? [];
    if (key === undefined) throw new KyeditError('BAD_VALUE', 'expected KEY=VALUE', location);
    if (/^(["']).*\1$/s.test(value)) {
      onNote(noteFor('doubtful-value', `the quotes are part of the value of ${key}, as with kubectl`, location));
    }
    return [[key, value]];
  });
}
