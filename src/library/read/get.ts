/** Reads values from a text. */
import { decodedValue } from '../../cursor/embedded.js';
import { PATH_FIELDS } from '../../edit/operations/definition.js';
import { Lookup, Query } from '../../edit/query.js';
import { SELECTION_FIELDS } from '../../edit/select/selection.js';
import type { Given } from '../../options/field.js';
import { isPlural } from '../../path/path.js';
import { Repository } from '../../repository/repository.js';
import { catalogOfText } from '../../run/catalog.js';
import { checkOptions, REPORTING_OPTIONS, requireText, TEXT_OPTIONS } from '../../run/options.js';
import { KyeditError } from '../../support/errors.js';
import { requireJsonForm, toData, type Data } from '../../yaml/data.js';
import { Source } from '../../yaml/source.js';
import { EDIT_OPTIONS } from '../edit/edit.js';

const GET_OPTIONS = { ...SELECTION_FIELDS, ...PATH_FIELDS, ...TEXT_OPTIONS, ...REPORTING_OPTIONS };
export type GetOptions = Given<typeof GET_OPTIONS>;

function readValues(caller: string, text: string, path: string, given: GetOptions): Data[] {
  requireText('the text', text);
  requireText('the path', path);
  const options = checkOptions(caller, GET_OPTIONS, given, EDIT_OPTIONS);
  options.sink.useOnlyText(text);
  const query = new Query(options, catalogOfText(text));
  const lookup = new Lookup(path);
  const values: Data[] = [];
  query.visit(
    new Source(text, options),
    [lookup.firstKey],
    (root) => {
      for (const cursor of lookup.in(root)) {
        requireJsonForm(cursor.scope.draft.document, cursor.value);
        values.push(toData(cursor.scope.base64 ? decodedValue(cursor) : cursor.value));
      }
    },
    { file: new Repository().file(options.file) },
  );
  query.selector.checkExclusions().forEach(options.onNote);
  for (const note of query.notes) options.onNote(note);
  return values;
}

/** Every value that the path names in the selected documents, as Kubernetes reads it. */
export function getAll(text: string, path: string, options: GetOptions = {}): Data[] {
  return readValues('getAll', text, path, options);
}

/** The one value at the path, or undefined if there is none. A path with `[*]` or `**` gives an array of what it finds. */
export function get(text: string, path: string, options: GetOptions = {}): Data | undefined {
  const values = readValues('get', text, path, options);
  if (isPlural(new Lookup(path).path)) return values;
  if (values.length < 2) return values[0];
  const reason = `${path} has ${values.length} values; select one document, or call getAll`;
  throw new KyeditError('AMBIGUOUS', reason, { file: options.file });
}
