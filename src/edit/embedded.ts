/** YAML or JSON that is held in a string, opened as a document of its own. */
import { isUtf8 } from 'node:buffer';
import type { Place } from '../errors.js';
import type { Path } from '../path/path.js';
import { isBase64 } from '../schema/conform.js';
import { resourceAt } from '../schema/resource.js';
import { stringNode } from '../yaml/data.js';
import { Draft } from '../yaml/draft.js';
import { isAbsent } from '../yaml/lookup.js';
import { isFresh } from '../yaml/nodes.js';
import { sourceOffsets } from '../yaml/revise-scalar.js';
import { describeType, typeOf } from '../yaml/scalars.js';
import { Source } from '../yaml/source.js';
import { applySplices } from '../yaml/splice.js';
import { Cursor } from './cursor.js';

export function decodeBase64(place: Cursor): Buffer {
  const text = place.text ?? '';
  if ((place.value && place.value.kind !== 'scalar') || !isBase64(text))
    throw place.error('BAD_VALUE', `${place} is not base64`);
  return Buffer.from(text, 'base64');
}

function heldText(place: Cursor): string {
  const { value, scope, schema } = place;
  if (!isAbsent(value) && typeOf(value!) !== 'string') {
    throw place.error('WRONG_SHAPE', `:: goes into a string, but ${place} is ${describeType(typeOf(value!))}`);
  }
  if (scope.base64) {
    const bytes = decodeBase64(place);
    if (isUtf8(bytes)) return bytes.toString();
    throw place.error('BAD_VALUE', `${place} holds binary data`);
  }
  if (schema?.name === 'bytes') throw place.error('BAD_VALUE', `${place} is base64; pass --base64 to go into it`);
  return place.text ?? '';
}

/** Errors inside point at the file's own lines, where the string's text can be traced to them. */
function placesWithin(place: Cursor): (offset: number) => Place {
  const { value, scope } = place;
  const { document } = scope.draft;
  return (offset) => {
    const isTraceable = value?.kind === 'scalar' && !isFresh(value) && !scope.base64;
    const at = isTraceable ? sourceOffsets(document.text, value)[offset] : undefined;
    return at === undefined ? place.place : document.source.placeOf(document.offset + at);
  };
}

/** The root of the document in the string. What is edited there is written back when the scope's `closers` run. */
export function openEmbedded(place: Cursor): Cursor {
  const { scope } = place;
  const text = heldText(place);
  const format = /\.json$/i.test(place.name ?? '') ? 'json' : /\.ya?ml$/i.test(place.name ?? '') ? 'yaml' : undefined;
  const source = new Source(text, {
    format,
    file: scope.draft.document.source.options.file,
    placeOf: placesWithin(place),
  });
  const document = source.only();
  const draft = new Draft(document);
  const prefix: Path = [...place.path, { kind: 'embedded' }];
  scope.closers?.push(() => {
    const splices = draft.finish();
    scope.draft.notes.push(...draft.notes);
    if (splices.length === 0) return;
    const result = applySplices(text, splices);
    const value = stringNode(scope.base64 ? Buffer.from(result).toString('base64') : result);
    // The changes inside have been reported, each under its own path.
    place.set(Object.assign(value, { isRevision: !scope.base64 }), { isReported: true });
  });
  return Cursor.root({ ...scope, draft, resource: resourceAt(document, document.holder), base64: false, prefix });
}
