/** YAML as JSON, and JSON as YAML. */
import { candidatesIn } from '../../edit/select/candidates.js';
import { SELECTION_FIELDS, Selector } from '../../edit/select/selection.js';
import { declareFields, type Given } from '../../options/field.js';
import { openInputs, readEach, type Targets } from '../../run/inputs.js';
import {
  checkOptions,
  FILE_OPTIONS,
  KUSTOMIZE_OPTION,
  REPORTING_OPTIONS,
  requireText,
  TEXT_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { Catalog } from '../../schema/catalog.js';
import { KyeditError, withinStringLimit } from '../../support/errors.js';
import { requireJsonForm } from '../../yaml/data.js';
import { findEntry } from '../../yaml/lookup.js';
import { isLazy, type Node } from '../../yaml/nodes.js';
import { printYaml } from '../../yaml/print/block.js';
import { printJson } from '../../yaml/print/flow.js';
import { Source, type Document } from '../../yaml/source.js';
import { strayByteWarnings } from '../../yaml/warnings.js';
import { listAsJson, listAsYaml } from './convert-list.js';

export const CONVERSION_OPTIONS = declareFields({
  output: { type: ['json', 'yaml'], short: '-o', placeholder: 'format', help: 'what to print (default: json)' },
  indent: { type: 'integer', help: 'spaces for each level; 0 gives a line of JSON for each document (default: 2)' },
});

const SHARED_OPTIONS = { ...CONVERSION_OPTIONS, ...SELECTION_FIELDS, ...REPORTING_OPTIONS };
const CONVERT_OPTIONS = { ...SHARED_OPTIONS, ...TEXT_OPTIONS };
export const CONVERT_FILES_OPTIONS = { ...SHARED_OPTIONS, ...FILE_OPTIONS, ...KUSTOMIZE_OPTION };
export type ConvertOptions = Given<typeof CONVERT_OPTIONS>;
export type ConvertFilesOptions = Given<typeof CONVERT_FILES_OPTIONS>;

const MAX_INDENT = 9;

const joinOutput = (pieces: string[]): string => withinStringLimit(() => pieces.join(''));

class Converter {
  readonly selector: Selector;
  /** The output, which may be longer than a string can be. */
  readonly pieces: string[] = [];
  private readonly isJson: boolean;
  private readonly indent: number;

  constructor(private readonly options: CheckedOptions<typeof SHARED_OPTIONS>) {
    this.isJson = options.output !== 'yaml';
    this.indent = options.indent ?? 2;
    const least = this.isJson ? 0 : 1;
    if (this.indent < least || this.indent > MAX_INDENT) {
      throw new KyeditError('USAGE', `${options.wording.option('indent')} goes from ${least} to ${MAX_INDENT}`);
    }
    this.selector = new Selector(options, new Catalog());
  }

  /** Adds the selected documents to the output. */
  convert(source: Source): void {
    const pieces: string[] = [];
    for (const document of source.documents()) {
      if (document.template)
        throw document.error('TEMPLATE', 'a Helm template has to be rendered first', document.root);
      for (const note of strayByteWarnings(document)) this.options.onNote(note);
      for (const root of this.rootsOf(document)) {
        if (!this.isJson && this.pieces.length + pieces.length > 0) pieces.push('---\n');
        withinStringLimit(() => {
          for (const piece of this.printed(document, root)) pieces.push(piece);
        });
      }
    }
    // A file that fails halfway may be skipped, and then adds nothing.
    for (const piece of pieces) this.pieces.push(piece);
  }

  private printed(document: Document, root: Node): Iterable<string> {
    const { isJson, indent } = this;
    const items = root.kind === 'map' ? findEntry(root, 'items') : undefined;
    if (items?.parent === root && items.value.kind === 'seq' && items.value.entries.some(({ value }) => isLazy(value)))
      return (isJson ? listAsJson : listAsYaml)(document, items.parent, items.value, indent);
    requireJsonForm(document, root);
    return [isJson ? `${printJson(root, indent)}\n` : printYaml(root, indent)];
  }

  /** With no selection, a List stays whole, and a document that is only a `---` is null. */
  private *rootsOf(document: Document): Generator<Node> {
    const { root, text } = document;
    if (this.selector.isGiven) for (const { entry } of candidatesIn(document, [this.selector])) yield entry.value;
    else if (root.start < root.end || root.props || /^---/m.test(text)) yield root;
  }
}

/** Keeps the order of keys and every digit. */
export function convert(text: string, given: ConvertOptions = {}): string {
  requireText('the text', text);
  const options = checkOptions('convert', CONVERT_OPTIONS, given);
  options.sink.useOnlyText(text);
  const converter = new Converter(options);
  converter.convert(new Source(text, options));
  converter.selector.checkExclusions().forEach(options.onNote);
  return joinOutput(converter.pieces);
}

export async function convertFiles(targets: Targets, given: ConvertFilesOptions = {}): Promise<string> {
  return joinOutput(await convertFilesInPieces(targets, given));
}

/** For output of any length. */
export async function convertFilesInPieces(targets: Targets, given: ConvertFilesOptions = {}): Promise<string[]> {
  const options = checkOptions('convertFiles', CONVERT_FILES_OPTIONS, given);
  const converter = new Converter(options);
  const { inputs } = await openInputs(targets, { ...options, schema: false });
  readEach(inputs, options, {
    mayConcern: (text) => !converter.selector.rulesOut(text),
    read(file, { about }) {
      converter.convert(new Source(file.text, about.sourceOptions));
    },
  });
  converter.selector.checkExclusions().forEach(options.onNote);
  return converter.pieces;
}
