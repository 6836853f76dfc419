/** A command's files, and what a file that cannot be read means for the run. */
import { existsSync } from 'node:fs';
import { isAbsolute, join, sep } from 'node:path';
import { isError, KyeditError, noteOf, type Note } from '../errors.js';
import { displayName, readTextFile, STDIN, type TextFile } from '../files/read.js';
import { findTargets, type Target } from '../files/targets.js';
import type { Catalog } from '../schema/catalog.js';
import type { SourceOptions } from '../yaml/source.js';
import type { TargetFlags } from './arguments.js';
import { sayNotes } from './terminal/output.js';
import { startProgress } from './terminal/progress.js';
import { catalogFor } from './schemas.js';
import { tuneEngine } from './v8-flags.js';

export interface Input extends Target {
  file: TextFile | KyeditError;
}

/** Whether a file is under the `templates` folder of a chart. */
function isInChart(name: string): boolean {
  const path = isAbsolute(name) ? name : process.cwd() + sep + name;
  const chart = path.includes('templates') ? /^(.*)[\\/]templates[\\/]/.exec(path)?.[1] : undefined;
  return chart !== undefined && ['Chart.yaml', 'values.yaml'].some((file) => existsSync(join(chart, file)));
}

export function sourceOptionsOf(name: string): SourceOptions {
  if (name === STDIN) return { file: displayName(name) };
  return { file: name, format: /\.json$/i.test(name) ? 'json' : 'yaml', template: isInChart(name) || undefined };
}

function tryReading(name: string): TextFile | KyeditError {
  try {
    return readTextFile(name);
  } catch (error) {
    if (error instanceof KyeditError) return error;
    throw error;
  }
}

/** All files are read first, because a CRD in the last may be the schema of a resource in the first. */
export async function openInputs(
  names: readonly string[],
  flags: TargetFlags,
): Promise<{ inputs: Input[]; catalog: Catalog }> {
  const inputs = (await findTargets(names, flags.exclude)).map((target) => ({
    ...target,
    file: tryReading(target.name),
  }));
  const texts = inputs.flatMap(({ file }) => (file instanceof KyeditError ? [] : file.text));
  tuneEngine(texts.reduce((size, text) => size + text.length, 0));
  return { inputs, catalog: await catalogFor(flags, texts) };
}

export interface Reader {
  read(file: TextFile, options: SourceOptions, origin: Target['origin']): void;
  /** Whether the selection cannot concern this text. */
  rulesOut(text: string): boolean;
}

/** Returns how many files were skipped. */
export async function readEach(inputs: readonly Input[], flags: TargetFlags, reader: Reader): Promise<number> {
  const progress = await startProgress(inputs.length);
  const skipped: Note[] = [];
  try {
    for (const { name, origin, file } of inputs) {
      try {
        if (file instanceof KyeditError) throw file;
        reader.read(file, sourceOptionsOf(name), origin);
      } catch (error) {
        if (!isError(error, 'SYNTAX', 'LIMIT', 'ENCRYPTED', 'TEMPLATE', 'DUPLICATE_KEY', 'FILE')) throw error;
        const text = file instanceof KyeditError ? undefined : file.text;
        const isHarmless = origin !== 'named' && text !== undefined && reader.rulesOut(text);
        const maySkip = origin !== 'named' || text !== undefined;
        if (!isHarmless && !(flags.skipInvalid && maySkip)) {
          if (origin !== 'named') error.message += ' (--skip-invalid passes over such files)';
          throw error;
        }
        skipped.push(noteOf(error, 'note', 'skipped'));
      }
      progress.step();
    }
  } finally {
    progress.clear();
  }
  sayNotes(skipped);
  return skipped.length;
}
