/** How a string has to be written so that every reader takes it for that string. */
import { readPlain } from '../scalars.js';

const UNPRINTABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]/u;
const EVERY_UNPRINTABLE = new RegExp(UNPRINTABLE, 'gu');

/** What some YAML 1.1 or 1.2 reader retypes although Kubernetes does not. */
const RETYPED_ELSEWHERE = new RegExp(
  '^(?:' +
    [
      '[-+]?[0-9][0-9_]*(?::[0-5]?[0-9])+(?:\\.[0-9_]*)?',
      '[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:(?:[Tt]|\\s+)[0-9]{1,2}:[0-9]{1,2}:[0-9]{1,2}.*)?',
      '[-+]?(?:[0-9][0-9_]*)?(?:\\.[0-9_]*)?(?:[eE][-+]?[0-9]+)?',
      '[-+]?0(?:x[0-9a-fA-F_]+|o[0-7_]+|b[01_]+)',
      '=|<<',
    ].join('|') +
    ')$',
);
const BREAKS_PLAIN = /^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?: |$)|^(?:---|\.\.\.)|:(?:\s|$)|\s#|\s$|[\n\t]/;
const BREAKS_PLAIN_IN_FLOW = /[,[\]{}?]|^:/;

/** Most keys and many values are like this. No word of four letters or more but these three is retyped. */
const PLAIN_WORD = /^(?!(?:true|false|null)$|e[-\d])[a-z][\w./-]{3,}$/i;

export function canBePlain(text: string, inFlow: boolean): boolean {
  if (PLAIN_WORD.test(text)) return true;
  if (BREAKS_PLAIN.test(text) || UNPRINTABLE.test(text) || (inFlow && BREAKS_PLAIN_IN_FLOW.test(text))) return false;
  return readPlain(text).type === 'string' && !RETYPED_ELSEWHERE.test(text);
}

export function canBeSingleQuoted(text: string): boolean {
  return !text.includes('\n') && !UNPRINTABLE.test(text);
}

/** Readers disagree about a block whose last line holds only white space. */
export function canBeBlock(text: string): boolean {
  const content = text.trimEnd();
  return content !== '' && !UNPRINTABLE.test(text) && !/\n[ \t]/.test(text.slice(content.length));
}

/** Valid as JSON too. Kubernetes alters or rejects some characters that JSON leaves raw. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    EVERY_UNPRINTABLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
