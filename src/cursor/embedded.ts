/** YAML or JSON that is held in a string, opened as a document of its own. */
import { isUtf8 } from 'node:buffer';
import { isBase64 } from '../schema/conform.js';
import { resourceAt } from '../schema/resource.js';
import { isError, KyeditError, type Location } from '../support/errors.js';
import { mapNode, stringNode } from '../yaml/data.js';
import { Draft } from '../yaml/draft.js';
import { isAbsent } from '../yaml/lookup.js';
import { isFresh, type Value } from '../yaml/nodes.js';
import { describeType, typeOf } from '../yaml/scalars.js';
import { Source, type Document } from '../yaml/source.js';
import { sourceOffsets } from '../yaml/splice/revise-scalar.js';
import { applySplices } from '../yaml/splice/splice.js';
import { Cursor, type ExistingCursor } from './cursor.js';

export function decodeBase64(cursor: Cursor): Buffer {
  const text = cursor.text ?? '';
  if ((cursor.value && cursor.value.kind !== 'scalar') || !isBase64(text))
    throw cursor.error('BAD_VALUE', `${cursor} is not base64`);
  return Buffer.from(text, 'base64');
}

/** The text that a value holds in base64 or, for a map such as a Secret's `data`, each key with its text. */
export function decodedValue(cursor: Cursor): Value {
  if (cursor.value?.kind !== 'map') return stringNode(decodeBase64(cursor).toString());
  return mapNode(
    cursor.children().map((member) => {
      const bytes = decodeBase64(member);
      const isText = isUtf8(bytes);
      if (!isText)
        member.report(
          'bad-encoding',
          `${member} holds binary data, and stays in base64; get that key alone to print the bytes`,
        );
      return [member.name ?? '', stringNode(bytes.toString(isText ? 'utf8' : 'base64'))];
    }),
  );
}

/** For a string such as an INI file or a script. */
export function notYamlProblem(holder: Cursor): string {
  return `${holder} holds text that is not YAML or JSON, so :: cannot go into it; replace edits any text`;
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

function documentIn(cursor: Cursor, isEncoded: boolean): Document {
  try {
    return sourceIn(cursor, isEncoded).only();
  } catch (error) {
    if (!isError(error, 'SYNTAX', 'TEMPLATE')) throw error;
    throw new KyeditError(error.code, `${notYamlProblem(cursor)} (${error.reason})`, error);
  }
}

function passNotesOn(drafts: Draft[], { scope }: Cursor): void {
  for (const { notes } of drafts) for (const note of notes.splice(0)) scope.draft.notes.push(note);
}

function writeBack(cursor: Cursor, source: Source, drafts: Draft[], isEncoded: boolean): void {
  const splices = drafts.flatMap((draft) => draft.finish());
  passNotesOn(drafts, cursor);
  if (splices.length === 0) return;
  const result = applySplices(source.text, splices);
  const value = stringNode(isEncoded ? Buffer.from(result).toString('base64') : result);
  // The changes inside have been reported, each under its own path.
  cursor.set(Object.assign(value, { isRevision: !isEncoded }), { isReported: true });
}

function rootWithin(cursor: Cursor, draft: Draft, isEncoded: boolean): ExistingCursor {
  const { scope } = cursor;
  return Cursor.root({
    ...scope,
    draft,
    resource: resourceAt(draft.document, draft.document.holder),
    base64: scope.base64 && !isEncoded,
    prefix: [...cursor.path, { kind: 'embedded' }],
    holder: cursor,
    outermost: scope.outermost ?? scope.resource,
    keptStrings: undefined,
  });
}

/**
 * The root of the one document in the string, as `::` opens it. The scope's `closers` write the document back, unless
 * the string is kept open.
 */
export function openEmbedded(cursor: Cursor): ExistingCursor {
  const { base64: isEncoded = false, keptStrings, closers } = cursor.scope;
  const kept = keptStrings?.at(cursor);
  const draft = kept?.draft ?? new Draft(documentIn(cursor, isEncoded));
  const write = (): void => writeBack(cursor, draft.document.source, [draft], isEncoded);
  const isKept = kept !== undefined || keptStrings?.keep(cursor, { draft, writeBack: write });
  closers?.push(isKept ? () => passNotesOn([draft], cursor) : write);
  return rootWithin(cursor, draft, isEncoded);
}

/** The root of each document in a string that is not encoded; none if it is not YAML. */
export function documentsInString(cursor: Cursor): ExistingCursor[] {
  try {
    const source = sourceIn(cursor, false);
    const drafts = [...source.documents()].map((document) => new Draft(document));
    cursor.scope.closers?.push(() => writeBack(cursor, source, drafts, false));
    return drafts.map((draft) => rootWithin(cursor, draft, false));
  } catch (error) {
    if (error instanceof KyeditError) return [];
    throw error;
  }
}
