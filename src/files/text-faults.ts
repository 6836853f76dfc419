/** Faults in a file that is not read as YAML, each with its line and column. */
import { KyeditError, type Location } from '../support/errors.js';

/** `start` is where `text` begins, at the head of a line. */
function locationIn(text: string, offset: number, start: Location): Location {
  const lines = text.slice(0, offset).split('\n');
  return { file: start.file, line: (start.line ?? 1) + lines.length - 1, column: (lines.at(-1) ?? '').length + 1 };
}

/** Bytes that are not UTF-8 are carried as lone surrogates. */
export function requireUtf8Text(text: string, start: Location, hint: string): void {
  if (text.isWellFormed()) return;
  throw new KyeditError(
    'BAD_VALUE',
    `this is not UTF-8 text; ${hint}`,
    locationIn(text, text.search(/\p{Surrogate}/u), start),
  );
}

export function requireWholeLineEnds(text: string, file: string): void {
  const at = text.search(/\r(?!\n)/);
  if (at < 0) return;
  const reason = 'a carriage return with no line feed; save with LF or CRLF line ends';
  throw new KyeditError('SYNTAX', reason, locationIn(text, at, { file }));
}
