import { Editor } from '../edit/editor.js';
import { decodeBase64 } from '../edit/cursor/embedded.js';
import type { CommonFields } from '../edit/operations/definition.js';
import type { Operation } from '../edit/operations/index.js';
import { Lookup, Query, type QueryOptions } from '../edit/query.js';
import { KyeditError, type Note } from '../errors.js';
import { Catalog } from '../schema/catalog.js';
import { crdFinder } from '../schema/sources.js';
import { requireJsonForm, toData, type Data } from '../yaml/data.js';
import { Source, type SourceOptions } from '../yaml/source.js';

interface TextOptions extends Omit<SourceOptions, 'placeOf'> {
  /** Hears notes and warnings, such as how many aliases follow a change. */
  onNote?(note: Note): void;
}

export interface EditOptions extends CommonFields, TextOptions {
  /** Edits a SOPS-encrypted document, although that breaks its checksum. */
  force?: boolean;
}

export interface GetOptions extends QueryOptions, TextOptions {}

const packaged = new Catalog();

/** CRDs in the text count, as they do among a command's files. */
const catalogFor = (text: string): Catalog =>
  text.includes('CustomResourceDefinition') ? new Catalog(crdFinder([text])) : packaged;

function requireText(...texts: unknown[]): void {
  if (texts.some((text) => typeof text !== 'string'))
    throw new KyeditError('USAGE', 'a text or path has to be a string');
}

/** Applies the operations in order and returns the new text, or throws a `KyeditError`. */
export function edit(text: string, operations: readonly Operation[], options: EditOptions = {}): string {
  requireText(text);
  const editor = new Editor(operations, options, catalogFor(text));
  const result = editor.edit(text, options);
  for (const note of [...result.notes, ...editor.finish(options.file)]) options.onNote?.(note);
  return result.text;
}

/** Every value that the path names in the selected documents, as Kubernetes reads it. */
export function getAll(text: string, path: string, options: GetOptions = {}): Data[] {
  requireText(text, path);
  const query = new Query(options, catalogFor(text));
  const lookup = new Lookup(path);
  const values: Data[] = [];
  query.visit(new Source(text, options), [lookup.firstKey], (root) => {
    for (const cursor of lookup.in(root)) {
      requireJsonForm(cursor.scope.draft.document, cursor.value!);
      values.push(cursor.scope.base64 ? decodeBase64(cursor).toString() : toData(cursor.value!));
    }
  });
  for (const note of query.notes) options.onNote?.(note);
  return values;
}

/** The one value at the path, or undefined if there is none. A path with `[*]` gives an array of what it finds. */
export function get(text: string, path: string, options: GetOptions = {}): Data | undefined {
  const values = getAll(text, path, options);
  if (new Lookup(path).path.some((step) => step.kind === 'every')) return values;
  if (values.length < 2) return values[0];
  const reason = `${path} has ${values.length} values; select one document, or call getAll`;
  throw new KyeditError('AMBIGUOUS', reason, { file: options.file });
}
