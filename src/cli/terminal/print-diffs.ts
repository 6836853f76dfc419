import type { DiffReport } from '../../library/report.js';
import { print, say, wantsColour } from './output.js';

/** Small diffs are written together, as each write is a system call. */
const BATCH_CHARACTERS = 2 ** 16;

export async function printDiffs(reports: readonly DiffReport[]): Promise<void> {
  const paint = wantsColour() ? (await import('./colour.js')).colourDiff : (text: string) => text;
  let batch = '';
  for (const { diff } of reports) {
    batch += diff && paint(diff);
    if (batch.length < BATCH_CHARACTERS) continue;
    print(batch);
    batch = '';
  }
  print(batch);
  if (reports.some(({ hidesSecrets }) => hidesSecrets))
    say('note: credentials are hidden in this diff; --show-secrets shows them');
}
