/** Values that are held in base64. */
import { isUtf8 } from 'node:buffer';
import type { Cursor } from '../../cursor/cursor.js';
import { isBase64 } from '../../schema/conform.js';
import { isPlaceholder } from '../../schema/placeholders.js';
import { stringNode } from '../../yaml/data.js';
import { isAbsent } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { hasAction } from '../../yaml/template/actions.js';

export function encodeBase64(cursor: Cursor, value: Value): Value {
  if (value.kind === 'scalar') return stringNode(Buffer.from(value.text).toString('base64'));
  throw cursor.error('BAD_VALUE', `${cursor.scope.wording.field('base64')} encodes text, not a list or a map`);
}

/** A word such as `password` is valid base64 too, but of a few bytes that are no text. */
function looksLikeWord(text: string): boolean {
  const bytes = Buffer.from(text, 'base64');
  return /^[^=]{1,39}$/.test(text) && !(isUtf8(bytes) && /^[\P{Control}\s]*$/u.test(bytes.toString()));
}

/** What to say of plain text in a field that holds base64, if that is what `value` is. */
export function plainTextProblem(cursor: Cursor, value: Value, mayBeWord: boolean): string | undefined {
  if (value.kind !== 'scalar' || isAbsent(value) || value.text === cursor.text) return undefined;
  if (isPlaceholder(value.text) || (cursor.scope.draft.document.template && hasAction(value.text))) return undefined;
  if (isBase64(value.text) && !(mayBeWord && looksLikeWord(value.text))) return undefined;
  const flag = cursor.scope.wording.field('base64', true);
  return `${cursor} holds base64, and this is plain text; pass ${flag} to encode it`;
}

/** Refuses plain text in a field that holds base64. */
export function requireEncoded(cursor: Cursor, value: Value, mayBeWord: boolean): void {
  const problem = plainTextProblem(cursor, value, mayBeWord);
  if (problem === undefined) return;
  const isValid = value.kind === 'scalar' && isBase64(value.text);
  const other = isValid ? `, or give it with ${cursor.scope.wording.field('yaml')} if it is base64 already` : '';
  throw cursor.error('WRONG_TYPE', problem + other);
}
