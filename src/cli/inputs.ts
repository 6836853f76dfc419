/** Goes through a command's files, and decides what a file that cannot be read means for the run. */
import { isError, type Note } from '../errors.js';
import { displayName, readTextFile, STDIN, type TextFile } from '../files/read.js';
import type { Target } from '../files/targets.js';
import type { SourceOptions } from '../yaml/source.js';
import type { TargetFlags } from './arguments.js';
import { sayNotes } from './output.js';
import { startProgress } from './progress.js';

export function sourceOptionsOf(name: string): SourceOptions {
  return { file: displayName(name), format: name === STDIN ? undefined : /\.json$/i.test(name) ? 'json' : 'yaml' };
}

export interface Reader {
  read(file: TextFile, options: SourceOptions): void;
  /** Whether the selection cannot concern this text. */
  rulesOut(text: string): boolean;
}

/** Returns how many files were skipped. */
export async function readEach(targets: readonly Target[], flags: TargetFlags, reader: Reader): Promise<number> {
  const progress = await startProgress(targets.length);
  const skipped: Note[] = [];
  try {
    for (const { name, origin } of targets) {
      let file: TextFile | undefined;
      try {
        file = readTextFile(name);
        reader.read(file, sourceOptionsOf(name));
      } catch (error) {
        const isInvalid = isError(error, 'SYNTAX', 'LIMIT', 'ENCRYPTED', 'TEMPLATE', 'DUPLICATE_KEY', 'FILE');
        if (!isInvalid) throw error;
        const isHarmless = origin !== 'named' && file !== undefined && reader.rulesOut(file.text);
        if (!isHarmless && !(flags.skipInvalid && (origin !== 'named' || file))) {
          if (origin !== 'named') error.message += ' (--skip-invalid passes over such files)';
          throw error;
        }
        const { line, column, reason } = error;
        skipped.push({ level: 'note', message: `skipped: ${reason}`, file: error.file, line, column });
      }
      progress.step();
    }
  } finally {
    progress.clear();
  }
  sayNotes(skipped);
  return skipped.length;
}
