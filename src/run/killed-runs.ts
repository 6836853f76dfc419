/** What a run does about a write that was killed among its targets. Call these before the files are read. */
import { abandonedJournals } from '../files/journal.js';
import { STDIN } from '../files/read.js';
import type { Reporter } from './options.js';

interface Options extends Pick<Reporter, 'onNote'> {
  dryRun?: boolean | string;
  inPlace?: boolean;
}

async function meet(targets: readonly string[], { onNote }: Options, mayWrite: boolean): Promise<void> {
  const journals = abandonedJournals();
  if (journals.length === 0) return;
  const { meetJournals } = await import('../files/recovery.js');
  for (const note of await meetJournals(journals, targets, mayWrite)) onNote(note);
}

/** Does nothing in a run that is to write no file. */
export async function recoverKilledRuns(targets: readonly string[], options: Options): Promise<void> {
  if (!options.dryRun && options.inPlace !== false && !targets.includes(STDIN)) await meet(targets, options, true);
}

export function warnOfKilledRuns(targets: readonly string[], options: Options): Promise<void> {
  return meet(targets, options, false);
}
