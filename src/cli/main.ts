import { CommanderError } from 'commander';
import { dieOf, Interruption } from '../files/signals.js';
import { writtenCount } from '../files/written-count.js';
import { asLimitError, KyeditError } from '../support/errors.js';
import { requireUtf8Arguments } from './argument-bytes.js';
import { DetailedError } from './detailed-error.js';
import { logErrorCode } from './error-log.js';
import { onInputSize } from '../support/input-size.js';
import { withCommandFirst } from './leading-flags.js';
import { buildProgram, loadCommand } from './program.js';
import { say } from './terminal/output.js';
import { setV8Flags } from './v8-flags.js';

export { withDefaultV8Flags } from './v8-flags.js';

/** A failure otherwise means that no file changed, and invites the same edit again. */
function sayWhatWasWritten(): void {
  const count = writtenCount();
  if (count === 0) return;
  say(
    `kyedit: ${count === 1 ? '1 file was' : `${count} files were`} written before this error; do not repeat the edit`,
  );
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    if (error.exitCode !== 0) logErrorCode('COMMAND_LINE');
    return;
  }
  process.exitCode = error instanceof KyeditError && error.code === 'PRECONDITION' ? 1 : 2;
  if (error instanceof KyeditError) say(error.file === undefined ? `kyedit: ${error.message}` : error.message);
  else if (process.env.KYEDIT_DEBUG) throw error;
  else say(`kyedit: internal error: ${String(error).split('\n')[0]!.slice(0, 200)}; KYEDIT_DEBUG=1 shows where`);
  if (error instanceof DetailedError) for (const line of error.details) say(line);
  sayWhatWasWritten();
  if (error instanceof KyeditError) logErrorCode(error.code);
  if (error instanceof Interruption) dieOf(error.signal);
}

export async function main(): Promise<void> {
  const words = process.argv.slice(2);
  onInputSize(setV8Flags);
  try {
    if (words[0] !== '__complete') requireUtf8Arguments(words);
    const ordered = await withCommandFirst(words, loadCommand);
    await (await buildProgram(ordered)).parseAsync(ordered, { from: 'user' });
  } catch (error) {
    fail(asLimitError(error));
  }
  // All output is written by now. Left to itself, Node would wait for V8 to finish optimising code that no longer runs.
  process.exit();
}
