import { KyeditError, type Note } from '../errors.js';
import { readTextFile } from './read.js';

/** Reads `KEY=VALUE` lines as kubectl and Docker do: all after the `=` is the value, quotes too. */
export function readEnvFile(file: string, onNote: (note: Note) => void): [string, string][] {
  const lines = readTextFile(file)
    .text.replace(/^\ufeff/, '')
    .split(/\r?\n/);
  return lines.flatMap((text, at): [string, string][] => {
    if (/^\s*(#|$)/.test(text)) return [];
    const location = { file, line: at + 1, column: 1 };
    const [, key, value = ''] = /^\s*(?:export\s+)?([^\s=]+)=(.*)$/s.exec(text) ?? [];
    if (key === undefined) throw new KyeditError('BAD_VALUE', 'expected KEY=VALUE', location);
    if (/^(["']).*\1$/s.test(value)) {
      onNote({ level: 'warning', message: `the quotes are part of the value of ${key}, as with kubectl`, ...location });
    }
    return [[key, value]];
  });
}
