/** The course that all reading functions share: ask each selected resource of some files, or of a live object. */
import type { Cursor } from '../cursor/cursor.js';
import { noteFor } from '../diagnostics/note.js';
import { wordsOfExisting } from '../edit/operation-helpers/at-existing.js';
import { PATH_FIELDS } from '../edit/operations/definition.js';
import { Query, type Lookup } from '../edit/query.js';
import { mayHoldAny } from '../edit/select/required-words.js';
import { SELECTION_FIELDS } from '../edit/select/selection.js';
import { declareFields } from '../options/field.js';
import { Repository } from '../repository/repository.js';
import { A_RESOURCE } from '../schema/resource.js';
import { Source } from '../yaml/source.js';
import { inCluster } from './connection.js';
import { openInputs, readEach, type Input, type Targets } from './inputs.js';
import {
  CLUSTER_OPTIONS,
  FILE_OPTIONS,
  KUSTOMIZE_OPTION,
  REPORTING_OPTIONS,
  SCHEMAS_OPTION,
  type CheckedOptions,
} from './options.js';

export const LIVE_OPTION = declareFields({
  live: { type: 'text', placeholder: 'kind/name', help: 'read this object from the cluster instead of files' },
});

export const QUERY_OPTIONS = {
  ...CLUSTER_OPTIONS,
  ...LIVE_OPTION,
  ...FILE_OPTIONS,
  ...KUSTOMIZE_OPTION,
  ...SELECTION_FIELDS,
  ...PATH_FIELDS,
  ...SCHEMAS_OPTION,
  ...REPORTING_OPTIONS,
};

type QueryOptions = CheckedOptions<typeof QUERY_OPTIONS> & { nested?: boolean };

/** `firstKeys` and `needsAll` are as in `Query`, and `needsOneOf` as for an operation. */
interface Question {
  firstKeys?: (string | undefined)[];
  needsOneOf?: string[];
  needsAll?: string[];
}

export function questionOf(lookups: readonly Lookup[]): Question {
  const words = lookups.map(({ path }) => wordsOfExisting(path));
  const needsOneOf = words.every((some) => some !== undefined) ? words.flat() : undefined;
  return { firstKeys: lookups.map(({ firstKey }) => firstKey), needsOneOf };
}

/** In a build, each value has its own file. */
export function fileOf(cursor: Cursor): string | undefined {
  const { file, locationOf } = cursor.scope.draft.document.source.options;
  return locationOf ? cursor.location.file : file;
}

async function liveInput(reference: string, options: QueryOptions): Promise<Input> {
  const { LiveObject } = await import('../cluster/apply/live.js');
  return inCluster(options, async (client) => {
    const live = await LiveObject.locate(client, reference);
    const { name } = live;
    return {
      name,
      origin: 'named',
      about: new Repository().file(name),
      file: { name, text: await live.fetch(), encoding: 'utf8', bytes: undefined },
    };
  });
}

/**
 * Maps each selected resource to some results. A file that is skipped gives none at all. By default it is about resources alone.
 */
export async function queryFiles<T>(
  targets: Targets,
  options: QueryOptions,
  ask: (root: Cursor, paths: number[]) => T[],
  { firstKeys = [undefined], needsOneOf, needsAll }: Question = { needsOneOf: A_RESOURCE },
): Promise<T[]> {
  const { inputs, catalog } = await openInputs(targets, options);
  if (options.live !== undefined) inputs.push(await liveInput(options.live, options));
  // For a live object, the namespace has said where to look.
  const query = new Query(
    { ...options, needsAll, namespace: options.live === undefined ? options.namespace : undefined },
    catalog,
  );
  const results: T[][] = [];
  let isMatched = false;
  readEach(inputs, options, {
    mayConcern: (text) => !query.rulesOut(text) && mayHoldAny(text, needsOneOf),
    read(file, { about, origin }) {
      const found: T[] = [];
      query.visit(
        new Source(file.text, about.sourceOptions),
        firstKeys,
        (root, paths) => {
          isMatched = true;
          for (const result of ask(root, paths)) found.push(result);
        },
        { file: about, isFound: origin !== 'named' },
      );
      results.push(found);
    },
  });
  const { selector } = query;
  for (const note of [...query.notes, ...selector.checkExclusions()]) options.onNote(note);
  // A listing has no exit status that says so.
  if (!isMatched && selector.isGiven && needsOneOf === A_RESOURCE)
    options.onNote(noteFor('nothing-to-do', selector.describeNoMatch(options.wording.option)));
  return results.flat();
}
