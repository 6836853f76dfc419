import { isUtf8 } from 'node:buffer';
import { KyeditError } from '../../errors.js';
import { parsePath } from '../../path/parse.js';
import { isBase64 } from '../../schema/conform.js';
import { copyOf, fromData, parseValue, stringNode } from '../../yaml/data.js';
import { isAbsent } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { fitsBlock, fitsPlain, fitsSingleQuotes } from '../../yaml/print/quoting.js';
import { hasAction } from '../../yaml/template/actions.js';
import type { Cursor } from '../cursor/cursor.js';
import { notFound, resolve } from '../cursor/resolve.js';
import { retypingWarning, typeText } from '../cursor/infer-type.js';
import type { CommonFields, Definition } from './definition.js';
import { firstKeyOf } from './support/at-existing.js';

export const STYLES = ['plain', 'single', 'double', 'literal', 'folded', 'flow', 'block'] as const;
export type Style = (typeof STYLES)[number];

/** Give one of `value`, `text` and `yaml`. */
export interface SetOperation extends CommonFields {
  op: 'set';
  path: string;
  /** Data with a type of its own. */
  value?: unknown;
  /** Text that is typed as in `PATH=TEXT`. */
  text?: string;
  /** A value written in YAML, as in `PATH:=YAML`. */
  yaml?: string;
  /** Makes `text` a string whatever it looks like. */
  string?: boolean;
  style?: Style;
  existing?: boolean;
  ifMissing?: boolean;
}

function applyStyle(cursor: Cursor, value: Value, style: Style): void {
  const refuse = (why: string): never => {
    throw cursor.error('BAD_VALUE', `${cursor} cannot be written in ${style} style: ${why}`);
  };
  let container = cursor.parent;
  while (container && isAbsent(container.value)) container = container.parent;
  const inFlow = container?.value?.kind !== 'scalar' && container?.value?.flow && container.value.entries.length > 0;
  if (inFlow && ['literal', 'folded', 'block'].includes(style)) refuse('it is inside a flow collection');
  if (style === 'flow' || style === 'block') {
    if (value.kind === 'scalar') return refuse('that is for lists and maps, which := gives');
    value.flow = style === 'flow';
  } else if (value.kind !== 'scalar') refuse('that is for scalars; use flow or block');
  else if (style === 'plain') {
    if (value.style !== 'plain' && !fitsPlain(value.text, Boolean(inFlow))) refuse('this string needs quotes');
  } else if (style === 'single' && !fitsSingleQuotes(value.text))
    refuse('line breaks and control characters need double');
  else if (style !== 'single' && style !== 'double' && !fitsBlock(value.text))
    refuse('this string needs double quotes');
  else value.style = style;
}

function valueFromText(cursor: Cursor, text: string, { string, style }: SetOperation): Value {
  if (string || (style && style !== 'plain')) return stringNode(text);
  const value = style === 'plain' ? typeText(text, cursor.schema, undefined) : cursor.typed(text);
  const isNew = cursor.text !== text || value.style !== 'plain';
  const warning = isNew ? retypingWarning(value, cursor.value, cursor.name) : undefined;
  if (warning)
    cursor.note(
      'warning',
      `${cursor}: ${cursor.scope.isSecret ? 'the value may not be read as it is typed' : warning}`,
    );
  return value;
}

function encoded(cursor: Cursor, value: Value): Value {
  if (value.kind === 'scalar') return stringNode(Buffer.from(value.text).toString('base64'));
  throw cursor.error('BAD_VALUE', '--base64 encodes text, not a list or a map');
}

/** A word such as `password` is valid base64 too, but of a few bytes that are no text. */
function requireEncoded(cursor: Cursor, value: Value, mayBeWord: boolean): void {
  if (value.kind !== 'scalar' || isAbsent(value) || value.text === cursor.text) return;
  if (cursor.scope.draft.document.template && hasAction(value.text)) return;
  const bytes = Buffer.from(value.text, 'base64');
  const isWord =
    mayBeWord && /^[^=]{1,39}$/.test(value.text) && !(isUtf8(bytes) && /^[\P{Control}\s]*$/u.test(bytes.toString()));
  if (isBase64(value.text) && !isWord) return;
  const other = isBase64(value.text) ? ', or give it with := if it is base64 already' : '';
  throw cursor.error(
    'WRONG_TYPE',
    `${cursor} holds base64, and this is plain text; pass --base64 to encode it${other}`,
  );
}

export const set: Definition<SetOperation> = {
  fields: {
    path: 'text',
    value: 'any',
    text: 'text',
    yaml: 'text',
    string: 'boolean',
    style: STYLES,
    existing: 'boolean',
    ifMissing: 'boolean',
  },
  required: ['path'],
  prepare(operation) {
    const { text, yaml, value, style, existing, ifMissing } = operation;
    if ([text, yaml, value].filter((given) => given !== undefined).length !== 1) {
      throw new KyeditError('USAGE', 'set needs exactly one of value, text and yaml');
    }
    if (existing && ifMissing) throw new KyeditError('USAGE', '--existing and --if-missing exclude each other');
    const path = parsePath(operation.path);
    const given = yaml === undefined ? fromData(value ?? null) : parseValue(yaml, `the value of ${operation.path}`);

    function setAt(cursor: Cursor): void {
      if (existing && !cursor.entry) throw notFound(cursor);
      if (ifMissing && cursor.entry) return;
      let fresh = text === undefined ? copyOf(given) : valueFromText(cursor, text, operation);
      if (cursor.scope.base64) fresh = encoded(cursor, fresh);
      else if (cursor.schema?.name === 'bytes') requireEncoded(cursor, fresh, text !== undefined);
      if (style) applyStyle(cursor, fresh, style);
      cursor.set(fresh, { ownCopy: true, restyle: style !== undefined });
    }
    return {
      firstKey: firstKeyOf(path),
      apply(root) {
        const cursors = resolve(root, path);
        if (cursors.length === 0) throw root.error('NOT_FOUND', `nothing matches ${operation.path}`);
        cursors.forEach(setAt);
      },
    };
  },
};
