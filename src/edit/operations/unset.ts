import { Cursor } from '../../cursor/cursor.js';
import { leadsIntoString } from '../../cursor/kept-strings.js';
import { ListsAsRead } from '../../cursor/lists-as-read.js';
import { parsePath } from '../../path/parse.js';
import { KyeditError } from '../../support/errors.js';
import { atExisting } from '../operation-helpers/at-existing.js';
import { defineOperation } from './definition.js';

export const unset = defineOperation({
  summary: 'Remove keys or items',
  examples: [
    'kyedit unset job.yaml spec.ttlSecondsAfterFinished',
    "kyedit unset job.yaml '@container.env[MODE]' --prune",
  ],
  fields: {
    path: {
      type: 'text-list',
      required: true,
      operand: 'PATH...',
      completes: 'paths',
      help: 'what to remove; indexes refer to the list as it was before any removal',
    },
    prune: { type: 'boolean', help: 'also remove the parents that become empty' },
    withComments: { type: 'boolean', help: 'also remove the comment lines directly above' },
    existing: { type: 'boolean', help: 'fail if the path does not exist' },
  },
  uses: ['container', 'base64'],
  prepare({ path: paths, prune, withComments, existing }) {
    if (paths.length === 0) throw new KyeditError('USAGE', 'unset needs a path');
    const hasIndexes = paths.length > 1 && paths.some((path) => /[[.]-?\d/.test(path));
    const listsAsRead = hasIndexes ? new ListsAsRead() : undefined;
    const remove = (cursor: Cursor): boolean =>
      cursor.remove({ pruneBelow: prune ? cursor.top : undefined, withComments });
    return paths.map((path) => {
      const { apply, ...part } = atExisting(path, remove, true);
      return {
        ...part,
        staysInString: !prune && leadsIntoString(parsePath(path)),
        isOptional: !existing,
        apply: (root) => apply(listsAsRead ? Cursor.root({ ...root.scope, listsAsRead }) : root),
      };
    });
  },
});
