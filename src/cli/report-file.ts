/** `--report FILE`: what a run did, as JSON for a script. It never holds a secret. */
import { accessSync, constants, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { StrictRefusal } from '../diagnostics/sink.js';
import { fileError } from '../files/file-error.js';
import { writtenCount } from '../files/written-count.js';
import { declareFields } from '../options/field.js';
import type { FilesReport } from '../run/report.js';
import { KyeditError, type Note } from '../support/errors.js';
import { print } from './terminal/output.js';

export const REPORT_FLAG = declareFields({
  report: {
    type: 'text',
    placeholder: 'file',
    completes: 'files',
    help: 'write the changes, notes and counts as JSON, even if the command fails',
  },
});

const STDOUT_NAME = '-';
const REPORT_START = '{\n  "changes": ';

/** What a command adds to its report. */
export interface RunResult {
  edit?: FilesReport & { counts?: object };
  /** The objects that were sent to a cluster, and the objects that the cluster refused. */
  applied?: readonly object[];
  refusals?: readonly KyeditError[];
  job?: object;
}

function describeError(error: unknown): object {
  // The text of an unforeseen error may quote anything.
  if (!(error instanceof KyeditError)) return { message: 'internal error' };
  const { code, reason: message, file, line, column } = error;
  return { code, message, file, line, column };
}

/** A flag that lacks its value takes the next word, which may be a manifest. */
function isUsersFile(name: string, inputs: readonly string[]): boolean {
  const text = readFileSync(name, 'utf8');
  if (text === '' || text.startsWith(REPORT_START)) return false;
  return (
    /\.ya?ml$/i.test(name) || text.includes('apiVersion') || inputs.some((input) => resolve(input) === resolve(name))
  );
}

function requireWritable(name: string, inputs: readonly string[]): void {
  if (name === '') throw new KyeditError('USAGE', '--report needs the name of a file');
  try {
    const stats = statSync(name, { throwIfNoEntry: false });
    if (stats?.isDirectory() || /[\\/]$/.test(name))
      throw new KyeditError('USAGE', `--report needs a file, and ${name} is a folder`);
    if (stats?.isFile() && isUsersFile(name, inputs))
      throw new KyeditError(
        'USAGE',
        `--report would overwrite ${name}, which is not a kyedit report; name another file`,
      );
    accessSync(stats ? name : dirname(name), constants.W_OK);
  } catch (error) {
    throw error instanceof KyeditError ? error : fileError(error, 'write', name);
  }
}

export class ReportFile {
  private readonly result: RunResult = {};

  /** Refuses a file that cannot be written, before the run changes anything. `inputs` may name files of the run. */
  constructor(
    private readonly name: string,
    inputs: readonly string[],
  ) {
    if (name !== STDOUT_NAME) requireWritable(name, inputs);
  }

  add(result: RunResult): void {
    Object.assign(this.result, result);
  }

  write(printed: readonly Note[], error?: unknown): void {
    const { edit, applied, refusals, job } = this.result;
    const notes = error instanceof StrictRefusal ? [...new Set([error.note, ...printed])] : printed;
    const warnings = notes.filter(({ level }) => level === 'warning').length;
    const changedFiles = edit?.files.filter(({ isChanged }) => isChanged).length ?? writtenCount();
    const rest = {
      notes,
      counts: { changedFiles, ...edit?.counts, warnings, notes: notes.length - warnings },
      applied,
      refusals: refusals?.map(describeError),
      job,
      error: error === undefined ? undefined : describeError(error),
    };
    // The changes come as text, in which each number is spelled as in its file.
    const changes = edit ? [...edit.changesAsJsonPieces({ showSecrets: false })].join('') : '[]';
    const text = `${REPORT_START}${changes.replaceAll('\n', '\n  ')},${JSON.stringify(rest, undefined, 2).slice(1)}\n`;
    if (this.name === STDOUT_NAME) return print(text);
    try {
      writeFileSync(this.name, text);
    } catch (failure) {
      throw fileError(failure, 'write', this.name);
    }
  }
}
