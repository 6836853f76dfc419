import { unifiedDiff, type Edited } from '../../diff/unified.js';
import { print, say, wantsColour } from './output.js';

const BATCH_CHARACTERS = 2 ** 16;

export async function printDiffs(edits: readonly Edited[], showSecrets: boolean = false): Promise<void> {
  const paint = (await wantsColour()) ? (await import('./colour.js')).colourDiff : (text: string) => text;
  let batch = '';
  let hidesSecrets = false;
  for (const edit of edits) {
    const diff = unifiedDiff(edit, showSecrets);
    hidesSecrets ||= diff.hidesSecrets;
    batch += diff.text && paint(diff.text);
    if (batch.length < BATCH_CHARACTERS) continue;
    print(batch);
    batch = '';
  }
  print(batch);
  if (hidesSecrets) say('note: credentials are hidden in this diff; --show-secrets shows them');
}
