/** Text on the right of `=` that was likely meant as something other than that string. */
import type { Cursor } from '../../cursor/cursor.js';
import { valuesPlaceOf } from '../../cursor/typing/values-place.js';
import { isAbsent } from '../../yaml/lookup.js';
import { isCollection, makeCollection, type Collection, type Value } from '../../yaml/nodes.js';
import { hasAction } from '../../yaml/template/actions.js';

const KIND_NAMES = { seq: 'a list', map: 'a map' };
const EMPTY_COLLECTION = /^(\[\s*\]|\{\s*\})$/;
const IN_QUOTES = /^ ?"[^"]*"$|^ ?'[^']*'$/;

/** By the value that is there, else by the schema, else by the chart's own values. */
function collectionKindAt(cursor: Cursor): Collection['kind'] | undefined {
  const { value, schema } = cursor;
  if (!isAbsent(value)) return isCollection(value) ? value.kind : undefined;
  if (schema?.type === 'list' || schema?.type === 'map') return schema.type === 'list' ? 'seq' : 'map';
  const inChart = valuesPlaceOf(cursor)?.default;
  return isCollection(inChart) ? inChart.kind : undefined;
}

/** `[]` where a list belongs, or `{}` where a map does. */
export function emptyCollectionFor(cursor: Cursor, text: string): Collection | undefined {
  const kind = EMPTY_COLLECTION.test(text) ? collectionKindAt(cursor) : undefined;
  if (kind === undefined) return undefined;
  if (text.startsWith('[') === (kind === 'seq')) return makeCollection(kind);
  const hint = `${kind === 'seq' ? '[]' : '{}'} empties the value, and ${cursor.scope.wording.field('yaml')} sets a value of another type`;
  throw cursor.error('WRONG_TYPE', `${cursor} is ${KIND_NAMES[kind]}; ${hint}`);
}

/** As in Helm's `--set a=1,b.c=2`, where the document has `b.c`. */
function holdsNextAssignment(cursor: Cursor, text: string): boolean {
  const path = /^[^=,]*,(\w+(?:\.\w+)*)=/.exec(text)?.[1];
  return path !== undefined && cursor.top.key(...path.split('.')).exists();
}

/** For text that becomes a string where no string was asked for. It never quotes the text. */
export function warnOfDoubtfulText(cursor: Cursor, text: string): void {
  if (text === cursor.text || hasAction(text) || cursor.scope.base64) return;
  const { field } = cursor.scope.wording;
  const warn = (problem: string): void =>
    cursor.report('doubtful-value', `${cursor} ${problem}, or pass ${field('string', true)} to set exactly this text`);
  const isUntyped = (): boolean => isAbsent(cursor.value) && (cursor.schema?.type ?? 'any') === 'any';
  const isFlow = /^(\[.*\]|\{.*\})$/s.test(text);
  if (isFlow && (collectionKindAt(cursor) ?? (EMPTY_COLLECTION.test(text) && isUntyped())))
    warn(`becomes a string; give a list or a map with ${field('yaml')}`);
  else if (IN_QUOTES.test(text) && !IN_QUOTES.test(cursor.text ?? ''))
    warn('gets the quotes as part of its text; leave them out');
  else if (/^=[^=]/.test(text) && !cursor.text?.startsWith('=')) warn('gets a value that starts with =; write one =');
  else if (/^ [^\s]+$/.test(text) && !cursor.text?.startsWith(' '))
    warn('gets a value that starts with a space; write no space after =');
  else if (holdsNextAssignment(cursor, text))
    warn('gets a second assignment as part of its text; give each assignment as a separate argument');
}

/** For a value that was given as no text at all, as by an unset variable or an empty pipe. */
export function warnOfEmptyValue(cursor: Cursor, value: Value): void {
  if (cursor.exists() && (isAbsent(value) ? isAbsent(cursor.value) : cursor.text === '')) return;
  const [result, spelling] = isAbsent(value) ? ['null', 'null'] : ['an empty string', '""'];
  const hint = `if that is meant, give ${spelling} with ${cursor.scope.wording.field('yaml')}`;
  cursor.report(
    'empty-value',
    `the value is empty, as from an unset variable, so ${cursor} becomes ${result}; ${hint}`,
  );
}
