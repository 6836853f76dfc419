/** What `mv PATH NEW_PATH` and `cp` share. */
import { FLAG_WORDING } from '../../edit/flag-wording.js';
import type { PathsReport } from '../../library/paths/conclude.js';
import type { Wording } from '../../options/wording.js';
import { count } from '../../support/messages.js';
import { say } from '../terminal/output.js';
import { printReport } from './run-edit.js';

/** Calls `relocate` with the options that the flags come to, and prints its report. */
export async function runRelocation(
  invocation: Parameters<typeof printReport>[1],
  done: 'moved' | 'copied',
  relocate: (run: { dryRun: boolean; wording: Wording }) => Promise<PathsReport>,
): Promise<void> {
  const dryRun = Boolean(invocation.flags.dryRun || invocation.flags.check);
  const { files } = await invocation.printer.withNotesLast(async () => {
    const report = await relocate({ dryRun, wording: FLAG_WORDING });
    await printReport(report, invocation, false);
    return report;
  });
  const relocated = files.filter(({ from }) => from !== undefined).length;
  const others = `${count(files.length - relocated, 'other file')} ${dryRun ? 'would change' : 'changed'}`;
  say(`${count(relocated, 'file')} ${dryRun ? 'would be ' : ''}${done}, ${others}`);
}
