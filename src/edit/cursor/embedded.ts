/** YAML or JSON that is held in a string, opened as a document of its own. */
import { isUtf8 } from 'node:buffer';
import type { Location } from '../../errors.js';
import type { Path } from '../../path/path.js';
import { isBase64 } from '../../schema/conform.js';
import { resourceAt } from '../../schema/resource.js';
import { stringNode } from '../../yaml/data.js';
import { Draft } from '../../yaml/draft.js';
import { isAbsent } from '../../yaml/lookup.js';
import { isFresh } from '../../yaml/nodes.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import { Source } from '../../yaml/source.js';
import { sourceOffsets } from '../../yaml/splice/revise-scalar.js';
import { applySplices } from '../../yaml/splice/splice.js';
import { Cursor } from './cursor.js';

export function decodeBase64(cursor: Cursor): Buffer {
  const text = cursor.text ?? '';
  if ((cursor.value && cursor.value.kind !== 'scalar') || !isBase64(text))
    throw cursor.error('BAD_VALUE', `${cursor} is not base64`);
  return Buffer.from(text, 'base64');
}

function heldText(cursor: Cursor): string {
  const { value, scope, schema } = cursor;
  if (value && !isAbsent(value) && typeOf(value) !== 'string') {
    throw cursor.error('WRONG_SHAPE', `:: goes into a string, but ${cursor} is ${describeType(typeOf(value))}`);
  }
  if (scope.base64) {
    const bytes = decodeBase64(cursor);
    if (isUtf8(bytes)) return bytes.toString();
    throw cursor.error('BAD_VALUE', `${cursor} holds binary data`);
  }
  if (schema?.name === 'bytes')
    throw cursor.error('BAD_VALUE', `${cursor} is base64; pass ${scope.wording.field('base64', true)} to go into it`);
  return cursor.text ?? '';
}

/** Errors inside point at the file's own lines, where the string's text can be traced to them. */
function locationsWithin(cursor: Cursor): (offset: number) => Location {
  const { value, scope } = cursor;
  const { document } = scope.draft;
  return (offset) => {
    const isTraceable = value?.kind === 'scalar' && !isFresh(value) && !scope.base64;
    const at = isTraceable ? sourceOffsets(document.text, value)[offset] : undefined;
    return at === undefined ? cursor.location : document.source.locationOf(document.offset + at);
  };
}

/** The root of the document in the string. What is edited there is written back when the scope's `closers` run. */
export function openEmbedded(cursor: Cursor): Cursor {
  const { scope } = cursor;
  const text = heldText(cursor);
  const format = /\.json$/i.test(cursor.name ?? '') ? 'json' : /\.ya?ml$/i.test(cursor.name ?? '') ? 'yaml' : undefined;
  const source = new Source(text, {
    format,
    file: scope.draft.document.source.options.file,
    locationOf: locationsWithin(cursor),
  });
  const document = source.only();
  const draft = new Draft(document);
  const prefix: Path = [...cursor.path, { kind: 'embedded' }];
  scope.closers?.push(() => {
    const splices = draft.finish();
    scope.draft.notes.push(...draft.notes);
    if (splices.length === 0) return;
    const result = applySplices(text, splices);
    const value = stringNode(scope.base64 ? Buffer.from(result).toString('base64') : result);
    // The changes inside have been reported, each under its own path.
    cursor.set(Object.assign(value, { isRevision: !scope.base64 }), { isReported: true });
  });
  return Cursor.root({
    ...scope,
    draft,
    resource: resourceAt(document, document.holder),
    base64: false,
    prefix,
    holder: cursor,
    outermost: scope.outermost ?? scope.resource,
  });
}
