/** The course that all reading commands share. */
import type { Cursor } from '../edit/cursor.js';
import { Query } from '../edit/query.js';
import { findTargets } from '../files/targets.js';
import { Source } from '../yaml/source.js';
import { selectionOf, type TargetFlags } from './arguments.js';
import { readEach } from './inputs.js';
import { sayNotes } from './output.js';
import { catalogFor } from './schemas.js';

export interface QueryFlags extends TargetFlags {
  container?: string;
}

/** Maps each selected resource to some results. A file that is skipped gives none at all. */
export async function queryFiles<T>(
  names: string[],
  flags: QueryFlags,
  ask: (root: Cursor, paths: number[]) => T[],
  firstKeys?: (string | undefined)[],
): Promise<T[]> {
  const options = { ...selectionOf(flags), container: flags.container, schema: flags.schema !== false };
  const query = new Query(options, await catalogFor(flags));
  const results: T[][] = [];
  await readEach(await findTargets(names, flags.exclude), flags, {
    rulesOut: (text) => query.selector.rulesOut(text),
    read(file, sourceOptions) {
      const found: T[] = [];
      for (const [root, paths] of query.roots(new Source(file.text, sourceOptions), firstKeys)) {
        for (const result of ask(root, paths)) found.push(result);
      }
      results.push(found);
    },
  });
  sayNotes(query.notes);
  return results.flat();
}
