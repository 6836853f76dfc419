/** The course that all reading commands share. */
import type { Cursor } from '../edit/cursor/cursor.js';
import { Query } from '../edit/query.js';
import { Source } from '../yaml/source.js';
import { selectionOf, type TargetFlags } from './arguments.js';
import { inCluster, type ClusterFlags } from './cluster-options.js';
import { openInputs, readEach, type Input } from './inputs.js';
import { sayNotes } from './terminal/output.js';

export interface QueryFlags extends TargetFlags, ClusterFlags {
  container?: string;
  base64?: boolean;
}

async function liveInput(reference: string, flags: ClusterFlags): Promise<Input> {
  const { LiveObject } = await import('../cluster/live.js');
  return inCluster(flags, async (client) => {
    const live = await LiveObject.locate(client, reference);
    const { name } = live;
    return { name, origin: 'named', file: { name, text: await live.fetch(), encoding: 'utf8', bytes: undefined } };
  });
}

/** Maps each selected resource to some results. A file that is skipped gives none at all. */
export async function queryFiles<T>(
  names: string[],
  flags: QueryFlags,
  ask: (root: Cursor, paths: number[]) => T[],
  firstKeys: (string | undefined)[] = [undefined],
): Promise<T[]> {
  const options = {
    ...selectionOf(flags),
    container: flags.container,
    base64: flags.base64,
    schema: flags.schema !== false,
  };
  const { inputs, catalog } = await openInputs(names, flags);
  if (flags.live !== undefined) {
    inputs.push(await liveInput(flags.live, flags));
    options.namespace = undefined;
  }
  const query = new Query(options, catalog);
  const results: T[][] = [];
  await readEach(inputs, flags, {
    rulesOut: (text) => query.selector.rulesOut(text),
    read(file, sourceOptions) {
      const found: T[] = [];
      query.visit(new Source(file.text, sourceOptions), firstKeys, (root, paths) => {
        for (const result of ask(root, paths)) found.push(result);
      });
      results.push(found);
    },
  });
  sayNotes(query.notes);
  return results.flat();
}
