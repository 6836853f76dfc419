import { unifiedDiff, type Edited } from './diff.js';
import { print, say, wantsColour } from './output.js';

export async function printDiffs(edits: readonly Edited[], showSecrets: boolean = false): Promise<void> {
  const diffs = edits.map((edit) => unifiedDiff(edit, showSecrets));
  const paint = (await wantsColour()) ? (await import('./colour.js')).colourDiff : (text: string) => text;
  print(diffs.map((diff) => diff.text && paint(diff.text)).join(''));
  if (diffs.some((diff) => diff.hidesSecrets))
    say('note: credentials are hidden in this diff; --show-secrets shows them');
}
