/** Does the shell's work on Windows, for commands that take plain files of any name and not targets. */
import { basename, dirname, join } from 'node:path';
import { matchesGlob } from '../support/glob-match.js';
import { entriesOf } from './search.js';
import { IS_WINDOWS } from './windows.js';

/** As in `dir`, only the last part may hold `*` and `?`. A name that matches nothing stays, to be reported as missing. */
export function withWildcardsExpanded(name: string, isWindows: boolean = IS_WINDOWS): string[] {
  if (!isWindows || !/[*?]/.test(basename(name))) return [name];
  const matches = entriesOf(dirname(name)).filter(
    (entry) => !entry.isDirectory() && matchesGlob(basename(name), entry.name),
  );
  return matches.length > 0 ? matches.map((entry) => join(dirname(name), entry.name)).sort() : [name];
}
