/** Reads values and comments from files, or from a live object. */
import { isUtf8 } from 'node:buffer';
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { decodeBase64, decodedValue } from '../../cursor/embedded.js';
import { typeText } from '../../cursor/typing/infer-type.js';
import { Lookup } from '../../edit/query.js';
import { decodeUtf8 } from '../../files/encoding.js';
import { declareFields, type Given } from '../../options/field.js';
import { hasPattern, isPlural } from '../../path/path.js';
import type { Targets } from '../../run/inputs.js';
import { checkOptions, requireText, type CheckedOptions } from '../../run/options.js';
import { fileOf, QUERY_OPTIONS, queryFiles, questionOf } from '../../run/query.js';
import { unusedOptionWarnings, SERVER_NAMES } from '../../run/unused-options.js';
import { KyeditError } from '../../support/errors.js';
import { lineOwner, readComment } from '../../yaml/comments.js';
import { fromData, requireJsonForm, stringNode, toData, type Data } from '../../yaml/data.js';
import { isAbsent } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printExcerpt } from '../../yaml/print/excerpt.js';
import { printJson } from '../../yaml/print/flow.js';
import { printOnOneLine } from '../../yaml/print/one-line.js';
import { describeType, readScalar, typeOf, type TypeName } from '../../yaml/scalars.js';
import type { Document } from '../../yaml/source.js';

export const VALUE_OPTIONS = declareFields({
  keys: { type: 'boolean', help: "print a map's keys instead of its value" },
  count: { type: 'boolean', help: 'the size of a map or list, or the number of scalars that a wildcard finds' },
  default: { type: 'text', placeholder: 'text', help: 'print this for a missing path, and exit 0' },
  type: {
    type: ['string', 'int', 'integer', 'number', 'float', 'bool', 'boolean', 'null', 'list', 'map'],
    help: 'fail if the value has another type',
  },
});

export const GET_FROM_FILES_OPTIONS = declareFields({
  ...QUERY_OPTIONS,
  ...VALUE_OPTIONS,
  output: { type: ['raw', 'yaml', 'json'], help: 'give the text that is printed, not the data' },
});
export type GetFromFilesOptions = Given<typeof GET_FROM_FILES_OPTIONS>;

type Output = GetFromFilesOptions['output'] | 'line';
type ValueOptions = Omit<CheckedOptions<typeof GET_FROM_FILES_OPTIONS>, 'output'> & { output?: Output };

const TYPE_NAMES: Record<string, TypeName> = { int: 'integer', float: 'number', bool: 'boolean' };

export interface FoundValue {
  /** Undefined for a `default` that stands in for all files. */
  file: string | undefined;
  /** The data or, with `output`, the text that is printed for it. */
  value: Data;
  isCollection: boolean;
}

export interface FoundValues<T> {
  values: T[];
  /** For each path that matched nothing, the reason. */
  missing: KyeditError[];
}

function present(value: Value, output: Output, document?: Document): Data {
  if (output === 'line') return printOnOneLine(value);
  if (output === undefined || output === 'json') {
    if (document) requireJsonForm(document, value);
    return output === undefined ? toData(value) : `${printJson(value)}\n`;
  }
  if (output === 'yaml' || value.kind !== 'scalar') {
    return ((document && printExcerpt(document, value)) ?? printYaml(value)).toWellFormed();
  }
  const reading = readScalar(value);
  const text = reading.type === 'string' ? reading.value : reading.type === 'null' ? 'null' : value.text;
  return (text.endsWith('\n') ? text : `${text}\n`).toWellFormed();
}

function requireType(cursor: ExistingCursor, given: string): void {
  const wanted = TYPE_NAMES[given] ?? given;
  const type = typeOf(cursor.value);
  if (type === wanted || (type === 'integer' && wanted === 'number')) return;
  throw cursor.error('WRONG_TYPE', `${cursor} is ${describeType(type)}, not ${describeType(wanted)}`);
}

function valueOf(cursor: ExistingCursor, output: Output): Data {
  if (!cursor.scope.base64) return present(cursor.value, output, cursor.scope.draft.document);
  if (cursor.value.kind === 'map') return present(decodedValue(cursor), output);
  const bytes = decodeBase64(cursor);
  // Binary data goes out as it is, with no line break added.
  return output === 'raw' && !isUtf8(bytes) ? decodeUtf8(bytes) : present(stringNode(bytes.toString()), output);
}

function keysOf(cursor: ExistingCursor): Value[] {
  if (isAbsent(cursor.value)) return [];
  if (cursor.value.kind !== 'seq') requireType(cursor, 'map');
  return cursor.children().map(({ name }, index) => (name === undefined ? fromData(index) : stringNode(name)));
}

function sizeOf(cursor: ExistingCursor): number {
  if (cursor.value.kind !== 'scalar' || isAbsent(cursor.value)) return cursor.children().length;
  throw cursor.error('WRONG_TYPE', `${cursor} is ${describeType(typeOf(cursor.value))}, not a map or a list`);
}

interface Reading {
  value: Data;
  isCollection: boolean;
  isDefault?: boolean;
  /** Undefined for what is derived from values. */
  cursor?: Cursor;
}

function defaultOf({ default: text, output }: ValueOptions): Reading[] {
  if (text === undefined) return [];
  return [{ value: present(typeText(text, undefined, undefined), output), isCollection: false, isDefault: true }];
}

const derived = (value: Value, output: Output): Reading => ({ value: present(value, output), isCollection: false });

/** What one path gives in one resource. */
export function valuesAt(root: Cursor, lookup: Lookup, options: ValueOptions): Reading[] {
  const { output, type, keys, count, wording } = options;
  if (keys && count)
    throw new KyeditError('USAGE', `${wording.option('keys')} and ${wording.option('count')} cannot be used together`);
  const cursors = options.default === undefined ? lookup.in(root) : lookup.inEachItem(root);
  if (type) for (const cursor of cursors) if (cursor) requireType(cursor, type);
  const countsMatches =
    count &&
    (isPlural(lookup.path) || hasPattern(lookup.path)) &&
    cursors.some((cursor) => cursor?.value.kind === 'scalar' && !isAbsent(cursor.value));
  if (countsMatches) return [derived(fromData(cursors.filter(Boolean).length), output)];
  const readings: Reading[] = [];
  for (const cursor of cursors) {
    if (!cursor) readings.push(...defaultOf(options));
    else if (keys) for (const key of keysOf(cursor)) readings.push(derived(key, output));
    else if (count) readings.push(derived(fromData(sizeOf(cursor)), output));
    else readings.push({ value: valueOf(cursor, output), isCollection: cursor.value.kind !== 'scalar', cursor });
  }
  return readings;
}

function warnOfUnusedOptions(options: CheckedOptions<typeof QUERY_OPTIONS>, lookups: Lookup[]): void {
  const notes =
    options.live === undefined
      ? unusedOptionWarnings(options, SERVER_NAMES, `without ${options.wording.option('live')}`)
      : [];
  if (![lookups.map(({ text }) => text), options.where ?? []].flat().some((text) => text.includes('@container')))
    notes.push(...unusedOptionWarnings(options, ['container'], 'without @container'));
  notes.forEach(options.onNote);
}

/** The values at the paths, in each selected resource. */
export async function getFromFiles(
  targets: Targets,
  paths: string | readonly string[],
  given: GetFromFilesOptions = {},
): Promise<FoundValues<FoundValue>> {
  const options = checkOptions('getFromFiles', GET_FROM_FILES_OPTIONS, given);
  for (const path of [paths].flat()) requireText('a path', path);
  const lookups = [paths].flat().map((path) => new Lookup(path));
  warnOfUnusedOptions(options, lookups);
  const values = await queryFiles(
    targets,
    options,
    (root, asked) => {
      const found: FoundValue[] = [];
      for (const at of asked) {
        for (const { value, isCollection, cursor = root } of valuesAt(root, lookups[at]!, options))
          found.push({ file: fileOf(cursor), value, isCollection });
      }
      return found;
    },
    questionOf(lookups),
  );
  const defaults = defaultOf(options).map(({ value, isCollection }) => ({ file: undefined, value, isCollection }));
  return {
    values: values.length > 0 ? values : lookups.flatMap(() => defaults),
    missing:
      options.default === undefined ? lookups.filter(({ isFound }) => !isFound).map(({ absence }) => absence) : [],
  };
}

export const GET_COMMENTS_OPTIONS = declareFields({
  ...QUERY_OPTIONS,
  above: { type: 'boolean', help: 'the comment lines above, not the comment at the end of the line' },
});

export type GetCommentsOptions = Given<typeof GET_COMMENTS_OPTIONS>;

/** The comments at a path, without their `#`. */
export async function getComments(
  targets: Targets,
  path: string,
  given: GetCommentsOptions = {},
): Promise<FoundValues<string>> {
  requireText('the path', path);
  const options = checkOptions('getComments', GET_COMMENTS_OPTIONS, given);
  if (options.kustomize !== undefined)
    throw new KyeditError(
      'USAGE',
      `a build has no comments; name a file instead of ${options.wording.option('kustomize')}`,
    );
  const lookup = new Lookup(path);
  const commentAt = ({ entry, scope: { draft } }: ExistingCursor): string | undefined =>
    options.above
      ? readComment(draft.document, lineOwner(draft.document, entry), 'aboveComment')
      : readComment(draft.document, entry, 'lineComment');
  const values = await queryFiles(
    targets,
    options,
    (root) => lookup.in(root).flatMap((cursor) => commentAt(cursor) ?? []),
    questionOf([lookup]),
  );
  return { values, missing: lookup.isFound ? [] : [lookup.absence] };
}
