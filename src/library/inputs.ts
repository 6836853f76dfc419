/** A run's files, and what a file that cannot be read means for the run. */
import { isError, KyeditError, noteOf, type Note } from '../errors.js';
import { readTextFile, type TextFile } from '../files/read.js';
import { StandardInput } from '../files/standard-input.js';
import { findTargets, type Target } from '../files/targets.js';
import { checkValue } from '../options/check.js';
import { sourceOptionsOf } from '../repository/source-options.js';
import type { Catalog } from '../schema/catalog.js';
import type { SourceOptions } from '../yaml/source.js';
import { catalogFor, type SchemaChoice } from './catalog.js';
import type { Reporter } from './options.js';

/** Files, folders and globs. `-` is standard input. */
export type Targets = string | readonly string[];

export interface Input extends Target {
  file: TextFile | KyeditError;
}

export interface InputOptions extends Reporter, SchemaChoice {
  exclude?: string[];
  skipInvalid?: boolean;
}

export function namesOf(targets: Targets): string[] {
  return checkValue('the targets', { type: 'text-list', help: '' }, targets) as string[];
}

function tryReading(name: string): TextFile | KyeditError {
  try {
    return readTextFile(name);
  } catch (error) {
    if (error instanceof KyeditError) return error;
    throw error;
  }
}

const textsOf = (inputs: readonly Input[]): string[] =>
  inputs.flatMap(({ file }) => (file instanceof KyeditError ? [] : file.text));

const sizeOf = (inputs: readonly Input[]): number => textsOf(inputs).reduce((size, text) => size + text.length, 0);

/** Hard links show only once the files are open. As with symbolic links, a name that the user gave wins. */
function eachFileOnce(inputs: readonly Input[]): Input[] {
  const files = new Map<string, Input>();
  for (const input of inputs) {
    const inode = input.file instanceof KyeditError ? undefined : input.file.inode;
    const key = inode === undefined ? `name ${input.name}` : `inode ${inode}`;
    const known = files.get(key);
    if (!known || (input.origin === 'named' && known.origin !== 'named')) files.set(key, input);
  }
  return [...files.values()];
}

/** All files are read first, because a CRD in the last may be the schema of a resource in the first. */
export async function openInputs(
  targets: Targets,
  options: InputOptions,
): Promise<{ inputs: Input[]; catalog: Catalog }> {
  const names = namesOf(targets);
  const stdin = new StandardInput();
  stdin.claim('a target', new Set(names));
  stdin.claim('a schema', options.schemas ?? []);
  const unreadable: Input[] = [];
  const found = await findTargets(names, options.exclude, (folder, error) =>
    unreadable.push({ ...folder, file: error }),
  );
  const inputs = eachFileOnce([
    ...found.map((target) => ({ ...target, file: tryReading(target.name) })),
    ...unreadable,
  ]);
  options.onProgress?.({ done: 0, files: inputs.length, characters: sizeOf(inputs) });
  return { inputs, catalog: await catalogFor(options, textsOf(inputs)) };
}

export interface Reader {
  read(file: TextFile, options: SourceOptions, origin: Target['origin']): void;
  /** Whether the selection cannot concern this text. */
  rulesOut(text: string): boolean;
}

function maySkip({ origin, file }: Input, options: InputOptions, reader: Reader): boolean {
  if (file instanceof KyeditError) return origin !== 'named' && options.skipInvalid === true;
  return options.skipInvalid === true || (origin !== 'named' && reader.rulesOut(file.text));
}

/** Hands each file to the reader. Returns how many were skipped. */
export function readEach(inputs: readonly Input[], options: InputOptions, reader: Reader): number {
  const characters = sizeOf(inputs);
  const skipped: Note[] = [];
  inputs.forEach((input, at) => {
    const { name, origin, file } = input;
    try {
      if (file instanceof KyeditError) throw file;
      reader.read(file, sourceOptionsOf(name), origin);
    } catch (error) {
      if (!isError(error, 'SYNTAX', 'LIMIT', 'ENCRYPTED', 'TEMPLATE', 'DUPLICATE_KEY', 'FILE')) throw error;
      if (!maySkip(input, options, reader)) {
        if (origin !== 'named')
          error.message += ` (${options.wording.option('skipInvalid', true)} passes over such files)`;
        throw error;
      }
      skipped.push(noteOf(error, 'note', 'skipped'));
    }
    options.onProgress?.({ done: at + 1, files: inputs.length, characters });
  });
  for (const note of skipped) options.onNote(note);
  return skipped.length;
}
