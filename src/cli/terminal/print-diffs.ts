import type { DiffReport } from '../../run/report.js';
import { escapeDocument } from './escape.js';
import { print, printVerbatim, say, wantsColour } from './output.js';

/** Small diffs are written together, as each write is a system call. */
const BATCH_CHARACTERS = 2 ** 16;

export async function printDiffs(reports: readonly DiffReport[]): Promise<void> {
  const paint = wantsColour() ? (await import('./colour.js')).colourDiff : undefined;
  const flush = paint ? printVerbatim : print;
  let batch = '';
  for (const { diff } of reports) {
    batch += diff && paint ? paint(escapeDocument(diff)) : diff;
    if (batch.length < BATCH_CHARACTERS) continue;
    flush(batch);
    batch = '';
  }
  flush(batch);
  if (reports.some(({ hidesSecrets }) => hidesSecrets))
    say('note: credentials are hidden in this diff; --show-secrets shows them');
}
