/** Merges values as Helm does with several `-f` files. */
import { droppedNullsNote } from '../../edit/dropped-nulls.js';
import { withAddedComments } from '../../edit/merge-comments.js';
import { inLayoutOf, mergeValues, valuesOf, withImports, type Importing } from '../../edit/merge-values.js';
import type { Opened, OpenFile } from '../../edit/recipe/imports.js';
import { requireUtf8 } from '../../edit/recipe/stray-bytes.js';
import { openFile } from '../../files/open-file.js';
import { displayName } from '../../files/read.js';
import { StandardInput } from '../../files/standard-input.js';
import { declareFields, type Given } from '../../options/field.js';
import { Repository } from '../../repository/repository.js';
import { findConfiguredTargets, namesOf, type Targets } from '../../run/inputs.js';
import {
  checkOptions,
  EXCLUDE_OPTION,
  REPORTING_OPTIONS,
  requireText,
  type CheckedOptions,
} from '../../run/options.js';
import { isEncrypted } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { isAbsent } from '../../yaml/lookup.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { isJson } from '../../yaml/read/split.js';
import { Source } from '../../yaml/source.js';

export const MERGING_OPTIONS = declareFields({
  imports: { type: 'boolean', help: 'resolve the top-level imports of each file' },
  keepNulls: { type: 'boolean', help: "keep every null, as Helm does, so that it removes the chart's default" },
  output: {
    type: ['yaml', 'json'],
    short: '-o',
    placeholder: 'format',
    help: 'print this format, whatever the first file is',
  },
});

const MERGE_OPTIONS = { ...MERGING_OPTIONS, ...REPORTING_OPTIONS };
export const MERGE_FILES_OPTIONS = { ...MERGE_OPTIONS, ...EXCLUDE_OPTION };
export type MergeOptions = Given<typeof MERGE_OPTIONS>;
export type MergeFilesOptions = Given<typeof MERGE_FILES_OPTIONS>;

interface ValuesFile {
  source: Source;
  name: string;
  identity: string;
}

/** The first file gives the layout, so it has to be one document. Each document of a later file is a layer. */
function layersOf(files: ValuesFile[]): Opened[] {
  return files.flatMap(({ source, name, identity }, at) => {
    const documents = at === 0 ? [source.only()] : [...source.documents()].filter(({ root }) => !isAbsent(root));
    return documents.map((document) => ({ document: requireUtf8(document), name, identity, importers: [] }));
  });
}

function mergeAll(
  files: ValuesFile[],
  { imports, output, keepNulls = false, onNote, wording }: CheckedOptions<typeof MERGE_OPTIONS>,
  stdin: StandardInput,
): string {
  const openImport: OpenFile = (name) => {
    stdin.claim('an import', [name]);
    return openFile(name);
  };
  const layers = layersOf(files);
  const first = layers[0]?.document;
  if (!first) throw new KyeditError('USAGE', 'there is no file to merge');
  for (const { document } of layers) {
    if (!isEncrypted(document.root)) continue;
    throw document.error('ENCRYPTED', 'this is encrypted with SOPS; pipe it through sops -d', document.root);
  }
  const documents = imports ? [] : layers.map(({ document }) => document);
  const importing: Importing = { open: openImport, keepNulls, onDocument: (document) => documents.push(document) };
  const values = layers
    .map((layer) => (imports ? withImports(layer, importing) : valuesOf(layer.document)))
    .reduce((base, over) => mergeValues(base, over, keepNulls));
  for (const document of keepNulls ? [] : documents) {
    const note = droppedNullsNote(document, values, wording);
    if (note) onNote(note);
  }
  if (output === 'json') return `${printJson(values)}\n`;
  const others = documents.filter((document) => document !== first);
  // The layout is edited in place, so what the first file had is read anew.
  const text = output === 'yaml' && isJson(first.text) ? printYaml(values) : inLayoutOf(first, values);
  return withAddedComments(text, first.source.read(first.index), others);
}

/** The later text wins. The result has the layout of the first, and the comments of what the others add. */
export function merge(texts: readonly string[], options: MergeOptions = {}): string {
  if (!Array.isArray(texts)) throw new KyeditError('USAGE', 'the texts have to be a list');
  const files = texts.map((text: string, at) => {
    const name = `text ${at + 1}`;
    requireText(name, text);
    return { source: new Source(text, { file: name }), name, identity: name };
  });
  return mergeAll(files, checkOptions('merge', MERGE_OPTIONS, options), new StandardInput());
}

export async function mergeFiles(targets: Targets, given: MergeFilesOptions = {}): Promise<string> {
  const options = checkOptions('mergeFiles', MERGE_FILES_OPTIONS, given);
  const names = namesOf(targets);
  const stdin = new StandardInput();
  stdin.claim('a file to merge', names);
  // Each name is looked up alone, since a file that is given twice counts twice.
  const found = await Promise.all(names.map((name) => findConfiguredTargets([name], options.exclude)));
  const files = found.flat().map(({ name }) => {
    const { text, identity } = openFile(name);
    const source = new Source(text, { ...new Repository().file(name).sourceOptions, template: undefined });
    return { source, name: displayName(name), identity };
  });
  return mergeAll(files, options, stdin);
}
