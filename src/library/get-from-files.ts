/** Reads values and comments from files, or from a live object. */
import { isUtf8 } from 'node:buffer';
import type { ExistingCursor } from '../edit/cursor/cursor.js';
import { decodeBase64 } from '../edit/cursor/embedded.js';
import { typeText } from '../edit/cursor/infer-type.js';
import { Lookup } from '../edit/query.js';
import type { KyeditError } from '../errors.js';
import { decodeUtf8 } from '../files/encoding.js';
import { declareFields, type Given } from '../options/field.js';
import { lineOwner, readComment } from '../yaml/comments.js';
import { requireJsonForm, stringNode, toData, type Data } from '../yaml/data.js';
import type { Value } from '../yaml/nodes.js';
import { printYaml } from '../yaml/print/block.js';
import { printExcerpt } from '../yaml/print/excerpt.js';
import { printJson } from '../yaml/print/flow.js';
import { describeType, readScalar, typeOf, type TypeName } from '../yaml/scalars.js';
import type { Document } from '../yaml/source.js';
import { idleWarnings, SERVER_NAMES } from './idle-options.js';
import type { Targets } from './inputs.js';
import { checkOptions, requireText, type Settled } from './options.js';
import { QUERY_OPTIONS, queryFiles, questionOf } from './query.js';

export const VALUE_OPTIONS = declareFields({
  output: {
    type: ['raw', 'yaml', 'json'],
    short: '-o',
    placeholder: 'format',
    help: 'bare text (the default), YAML, or JSON as Kubernetes reads it',
  },
  default: { type: 'text', placeholder: 'text', help: 'print this for a missing path, and exit 0' },
  type: {
    type: ['string', 'int', 'integer', 'number', 'float', 'bool', 'boolean', 'null', 'list', 'map'],
    help: 'a value of another type is an error',
  },
});

export const GET_FROM_FILES_OPTIONS = { ...QUERY_OPTIONS, ...VALUE_OPTIONS };
export type GetFromFilesOptions = Given<typeof GET_FROM_FILES_OPTIONS>;
type Output = GetFromFilesOptions['output'];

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
  const bytes = decodeBase64(cursor);
  // Binary data goes out as it is, with no line break added.
  return output === 'raw' && !isUtf8(bytes) ? decodeUtf8(bytes) : present(stringNode(bytes.toString()), output);
}

function warnOfIdle(options: Settled<typeof QUERY_OPTIONS>, lookups: Lookup[]): void {
  const notes =
    options.live === undefined ? idleWarnings(options, SERVER_NAMES, `without ${options.wording.option('live')}`) : [];
  if (!lookups.some(({ text }) => text.includes('@container')))
    notes.push(...idleWarnings(options, ['container'], 'without @container'));
  notes.forEach(options.onNote);
}

/** The values at the paths, in each selected resource. */
export async function getFromFiles(
  targets: Targets,
  paths: string | readonly string[],
  given: GetFromFilesOptions = {},
): Promise<FoundValues<FoundValue>> {
  const options = checkOptions('getFromFiles', GET_FROM_FILES_OPTIONS, given);
  const { output, type } = options;
  for (const path of [paths].flat()) requireText('a path', path);
  const lookups = [paths].flat().map((path) => new Lookup(path));
  warnOfIdle(options, lookups);
  const fallback = options.default === undefined ? undefined : typeText(options.default, undefined, undefined);
  const defaultIn = (file?: string): FoundValue[] =>
    fallback ? [{ file, value: present(fallback, output), isCollection: false }] : [];
  const values = await queryFiles(
    targets,
    options,
    (root, asked) => {
      const { file } = root.scope.draft.document.source.options;
      const found: FoundValue[] = [];
      for (const at of asked) {
        const lookup = lookups[at]!;
        for (const cursor of fallback ? lookup.inEachItem(root) : lookup.in(root)) {
          if (!cursor) {
            found.push(...defaultIn(file));
            continue;
          }
          if (type) requireType(cursor, type);
          found.push({ file, value: valueOf(cursor, output), isCollection: cursor.value.kind !== 'scalar' });
        }
      }
      return found;
    },
    questionOf(lookups),
  );
  return {
    values: values.length > 0 ? values : lookups.flatMap(() => defaultIn()),
    missing: fallback ? [] : lookups.filter(({ isFound }) => !isFound).map(({ absence }) => absence),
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
