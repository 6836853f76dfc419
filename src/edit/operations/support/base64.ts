/** Values that are held in base64. */
import { isUtf8 } from 'node:buffer';
import { isBase64 } from '../../../schema/conform.js';
import { stringNode } from '../../../yaml/data.js';
import { isAbsent } from '../../../yaml/lookup.js';
import type { Value } from '../../../yaml/nodes.js';
import { hasAction } from '../../../yaml/template/actions.js';
import type { Cursor } from '../../cursor/cursor.js';

export function encodeBase64(cursor: Cursor, value: Value): Value {
  if (value.kind === 'scalar') return stringNode(Buffer.from(value.text).toString('base64'));
  throw cursor.error('BAD_VALUE', `${cursor.scope.wording.field('base64')} encodes text, not a list or a map`);
}

/** A word such as `password` is valid base64 too, but of a few bytes that are no text. */
function looksLikeWord(text: string): boolean {
  const bytes = Buffer.from(text, 'base64');
  return /^[^=]{1,39}$/.test(text) && !(isUtf8(bytes) && /^[\P{Control}\s]*$/u.test(bytes.toString()));
}

/** Refuses plain text in a field that holds base64. */
export function requireEncoded(cursor: Cursor, value: Value, mayBeWord: boolean): void {
  if (value.kind !== 'scalar' || isAbsent(value) || value.text === cursor.text) return;
  if (cursor.scope.draft.document.template && hasAction(value.text)) return;
  if (isBase64(value.text) && !(mayBeWord && looksLikeWord(value.text))) return;
  const { field } = cursor.scope.wording;
  const other = isBase64(value.text) ? `, or give it with ${field('yaml')} if it is base64 already` : '';
  const wayOut = `pass ${field('base64', true)} to encode it${other}`;
  throw cursor.error('WRONG_TYPE', `${cursor} holds base64, and this is plain text; ${wayOut}`);
}
