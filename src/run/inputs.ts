/** A run's files, and what a file that cannot be read means for the run. */
import { resolve } from 'node:path';
import { noteForError } from '../diagnostics/note.js';
import { displayName, inodeOf, readTextFile, STDIN, type TextFile } from '../files/read.js';
import type { ReadFolders } from '../files/search.js';
import { StandardInput } from '../files/standard-input.js';
import { excluderIn, findTargets, type Target } from '../files/targets.js';
import { checkValue } from '../options/check.js';
import type { RepositoryFile } from '../repository/file.js';
import { listedAmong } from '../repository/listed-files.js';
import { Repository, type OpenFile } from '../repository/repository.js';
import type { Catalog } from '../schema/catalog.js';
import { isError, KyeditError, type Note } from '../support/errors.js';
import type { BuiltInput } from './built-input.js';
import { catalogFor, type SchemaChoice } from './catalog.js';
import { findConfig } from './config.js';
import { warnOfKilledRuns } from './killed-runs.js';
import type { Reporter } from './options.js';
import { misnamedConfigs, nestedRepositoryNote } from './search-notes.js';

/** Files, folders and globs. `-` is standard input. */
export type Targets = string | readonly string[];

export interface Input extends Omit<Target, 'path'> {
  file: TextFile | KyeditError;
  about: RepositoryFile;
}

type ReadTarget = Target & Pick<Input, 'file'>;

export interface InputOptions extends Reporter, SchemaChoice {
  exclude?: string[];
  skipInvalid?: boolean;
  /** The build to read instead of targets. */
  kustomize?: string;
  /** Whether the `exclude` of `.kyedit.yaml` holds for named files too. pre-commit names each file that changed. */
  excludesNamed?: boolean;
  /** Hears of each file and folder that a `.gitignore` leaves out. */
  onIgnored?(name: string): void;
}

export function namesOf(targets: Targets): string[] {
  return checkValue('the targets', { type: 'text-list', help: '' }, targets) as string[];
}

/** For a run on a build. */
export function requireNoTargets(targets: Targets, { wording }: Reporter): void {
  if (namesOf(targets).length === 0) return;
  throw new KyeditError('USAGE', `${wording.option('kustomize')} is used instead of files`);
}

function tryReading(name: string): TextFile | KyeditError {
  try {
    return readTextFile(name);
  } catch (error) {
    if (error instanceof KyeditError) return error;
    throw error;
  }
}

function textsOf(inputs: readonly ReadTarget[]): string[] {
  const texts: string[] = [];
  for (const { file } of inputs) if (!(file instanceof KyeditError)) texts.push(file.text);
  return texts;
}

/** Most runs have no note, so the index is made only when it is asked. */
function textsByName(inputs: readonly ReadTarget[]): (name: string | undefined) => string | undefined {
  let texts: Map<string | undefined, string> | undefined;
  return (name) => {
    texts ??= new Map(
      inputs.flatMap(({ file }) => (file instanceof KyeditError ? [] : [[displayName(file.name), file.text]])),
    );
    return texts.get(name);
  };
}

const sizeOf = (texts: readonly string[]): number => texts.reduce((size, text) => size + text.length, 0);

function repeatedAmong(texts: readonly string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(texts.filter((text) => seen.size === seen.add(text).size));
}

/** Only files with the same text can be hard links. As with symbolic links, a name that the user gave wins. */
function eachFileOnce(inputs: readonly ReadTarget[]): readonly ReadTarget[] {
  const repeated = repeatedAmong(inputs.length > 1 ? textsOf(inputs) : []);
  if (repeated.size === 0) return inputs;
  const files = new Map<string | ReadTarget, ReadTarget>();
  for (const input of inputs) {
    const isRepeated = !(input.file instanceof KyeditError) && repeated.has(input.file.text);
    const key = (isRepeated ? inodeOf(input.name) : undefined) ?? input;
    const known = files.get(key);
    if (!known || (input.origin === 'named' && known.origin !== 'named')) files.set(key, input);
  }
  return [...files.values()];
}

function openFilesAmong(inputs: readonly ReadTarget[]): OpenFile[] {
  const files: OpenFile[] = [];
  for (const { name, path, file } of inputs)
    if (!(file instanceof KyeditError)) files.push({ name, path, text: file.text });
  return files;
}

/** For commands that read the files themselves. It leaves out what `.kyedit.yaml` excludes. */
export async function findConfiguredTargets(names: string[], exclude: string[] | undefined): Promise<Target[]> {
  const config = findConfig();
  return findTargets(names, { exclude, isLeftOut: config && (await excluderIn(config.folder, config.exclude)) });
}

/** All files are read first, because a CRD in the last may be the schema of a resource in the first. */
export async function openInputs(
  targets: Targets,
  options: InputOptions,
): Promise<{ inputs: Input[]; catalog: Catalog; built?: BuiltInput }> {
  if (options.kustomize !== undefined) {
    requireNoTargets(targets, options);
    const { openBuild } = await import('./built-input.js');
    const built = await openBuild(options.kustomize, options);
    return { inputs: [built.input], catalog: built.catalog, built };
  }
  const names = namesOf(targets);
  await warnOfKilledRuns(names, options);
  const stdin = new StandardInput();
  stdin.claim('a target', new Set(names));
  stdin.claim('a schema', options.schemas ?? []);
  const unreadable = new Map<string, ReadTarget>();
  const config = findConfig();
  const isLeftOut = config && (await excluderIn(config.folder, config.exclude));
  const readFolders: ReadFolders = new Map();
  const notes = names.every((name) => name === STDIN) ? [] : misnamedConfigs();
  const all = await findTargets(names, {
    exclude: options.exclude,
    isLeftOut,
    onUnreadable({ name, origin }, file) {
      if (!unreadable.has(name)) unreadable.set(name, { name, origin, file });
    },
    onIgnored: options.onIgnored,
    onNested: (name, nesting) => notes.push(nestedRepositoryNote(name, nesting, options.wording)),
    listedAmong,
    readFolders,
  });
  for (const note of notes) options.onNote(note);
  const isTaken = ({ name, path }: Target): boolean => name === STDIN || !isLeftOut?.(path ?? resolve(name));
  const found = options.excludesNamed && isLeftOut ? all.filter(isTaken) : all;
  const read = eachFileOnce(found.map(({ name, origin, path }) => ({ name, origin, path, file: tryReading(name) })));
  const repository = new Repository(openFilesAmong(read), config?.ignore, readFolders);
  const inputs = [...read, ...unreadable.values()].map(({ name, origin, path, file }) => ({
    name,
    origin,
    file,
    about: repository.file(name, path),
  }));
  options.sink.addTexts(textsByName(inputs));
  const texts = textsOf(inputs);
  options.onProgress?.({ done: 0, files: inputs.length, characters: sizeOf(texts) });
  return { inputs, catalog: await catalogFor(options, texts, config) };
}

export interface Reader {
  /** May return a note that says why the file was skipped. */
  read(file: TextFile, input: Input): Note | void;
  /** Asked of a file in a folder that cannot be read: whether that has to stop the run. */
  mayConcern(text: string): boolean;
}

function maySkip({ origin, file }: Input, options: InputOptions, reader: Reader): boolean {
  if (file instanceof KyeditError) return origin !== 'named' && options.skipInvalid === true;
  return options.skipInvalid === true || (origin !== 'named' && !reader.mayConcern(file.text));
}

/** Hands each file to the reader. Returns how many were skipped. */
export function readEach(inputs: readonly Input[], options: InputOptions, reader: Reader): number {
  const characters = sizeOf(textsOf(inputs));
  const skipped: Note[] = [];
  inputs.forEach((input, at) => {
    const { origin, file } = input;
    try {
      if (file instanceof KyeditError) throw file;
      const note = reader.read(file, input);
      if (note) skipped.push(note);
    } catch (error) {
      if (!isError(error, 'SYNTAX', 'LIMIT', 'ENCRYPTED', 'TEMPLATE', 'DUPLICATE_KEY', 'FILE')) throw error;
      if (!maySkip(input, options, reader)) {
        if (origin !== 'named') error.message += ` (${options.wording.option('skipInvalid', true)} skips such files)`;
        throw error;
      }
      skipped.push(noteForError('skipped-file', error, 'skipped'));
    }
    options.onProgress?.({ done: at + 1, files: inputs.length, characters });
  });
  for (const note of skipped) options.onNote(note);
  return skipped.length;
}
