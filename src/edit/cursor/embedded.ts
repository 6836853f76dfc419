/** YAML or JSON that is held in a string, opened as a document of its own. */
import { isUtf8 } from 'node:buffer';
import { KyeditError, type Location } from '../../errors.js';
import { isBase64 } from '../../schema/conform.js';
import { resourceAt } from '../../schema/resource.js';
import { stringNode } from '../../yaml/data.js';
import { Draft } from '../../yaml/draft.js';
import { isAbsent } from '../../yaml/lookup.js';
import { isFresh } from '../../yaml/nodes.js';
import { describeType, typeOf } from '../../yaml/scalars.js';
import { Source, type Document } from '../../yaml/source.js';
import { sourceOffsets } from '../../yaml/splice/revise-scalar.js';
import { applySplices } from '../../yaml/splice/splice.js';
import { Cursor, type ExistingCursor } from './cursor.js';

export function decodeBase64(cursor: Cursor): Buffer {
  const text = cursor.text ?? '';
  if ((cursor.value && cursor.value.kind !== 'scalar') || !isBase64(text))
    throw cursor.error('BAD_VALUE', `${cursor} is not base64`);
  return Buffer.from(text, 'base64');
}

function heldText(cursor: Cursor, isEncoded: boolean): string {
  const { value, scope, schema } = cursor;
  if (value && !isAbsent(value) && typeOf(value) !== 'string') {
    throw cursor.error('WRONG_SHAPE', `:: goes into a string, but ${cursor} is ${describeType(typeOf(value))}`);
  }
  if (isEncoded) {
    const bytes = decodeBase64(cursor);
    if (isUtf8(bytes)) return bytes.toString();
    throw cursor.error('BAD_VALUE', `${cursor} holds binary data`);
  }
  if (schema?.name === 'bytes')
    throw cursor.error('BAD_VALUE', `${cursor} is base64; pass ${scope.wording.field('base64', true)} to go into it`);
  return cursor.text ?? '';
}

/** Errors inside point at the file's own lines, where the string's text can be traced to them. */
function locationsWithin(cursor: Cursor, isEncoded: boolean): (offset: number) => Location {
  const { value, scope } = cursor;
  const { document } = scope.draft;
  return (offset) => {
    const isTraceable = value?.kind === 'scalar' && !isFresh(value) && !isEncoded;
    const at = isTraceable ? sourceOffsets(document.text, value)[offset] : undefined;
    return at === undefined ? cursor.location : document.source.locationOf(document.offset + at);
  };
}

function sourceIn(cursor: Cursor, isEncoded: boolean): Source {
  const name = cursor.name ?? '';
  return new Source(heldText(cursor, isEncoded), {
    format: /\.json$/i.test(name) ? 'json' : /\.ya?ml$/i.test(name) ? 'yaml' : undefined,
    file: cursor.scope.draft.document.source.options.file,
    locationOf: locationsWithin(cursor, isEncoded),
  });
}

/** What is edited below the roots that this returns is written back when the scope's `closers` run. */
function openDocuments(cursor: Cursor, source: Source, documents: Document[], isEncoded: boolean): ExistingCursor[] {
  const { scope } = cursor;
  const drafts = documents.map((document) => new Draft(document));
  scope.closers?.push(() => {
    const splices = drafts.flatMap((draft) => draft.finish());
    scope.draft.notes.push(...drafts.flatMap(({ notes }) => notes));
    if (splices.length === 0) return;
    const result = applySplices(source.text, splices);
    const value = stringNode(isEncoded ? Buffer.from(result).toString('base64') : result);
    // The changes inside have been reported, each under its own path.
    cursor.set(Object.assign(value, { isRevision: !isEncoded }), { isReported: true });
  });
  return drafts.map((draft) =>
    Cursor.root({
      ...scope,
      draft,
      resource: resourceAt(draft.document, draft.document.holder),
      base64: scope.base64 && !isEncoded,
      prefix: [...cursor.path, { kind: 'embedded' }],
      holder: cursor,
      outermost: scope.outermost ?? scope.resource,
    }),
  );
}

/** The root of the one document in the string, as `::` opens it. */
export function openEmbedded(cursor: Cursor): ExistingCursor {
  const isEncoded = cursor.scope.base64 === true;
  const source = sourceIn(cursor, isEncoded);
  return openDocuments(cursor, source, [source.only()], isEncoded)[0]!;
}

/** The root of each document in a string that is not encoded; none if it is not YAML. */
export function documentsInString(cursor: Cursor): ExistingCursor[] {
  try {
    const source = sourceIn(cursor, false);
    return openDocuments(cursor, source, [...source.documents()], false);
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
