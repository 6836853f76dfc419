import { defineOperation } from './definition.js';
import { atExisting } from './support/at-existing.js';

export const unset = defineOperation({
  summary: 'Remove keys or items',
  examples: [
    'kyedit unset job.yaml spec.ttlSecondsAfterFinished',
    "kyedit unset job.yaml '@container.env[MODE]' --prune",
  ],
  fields: {
    path: { type: 'text', required: true, operand: 'PATH...', completes: 'paths', help: 'what to remove' },
    prune: { type: 'boolean', help: 'also remove the parents that become empty' },
    withComments: { type: 'boolean', help: 'also remove the comment lines directly above' },
    existing: { type: 'boolean', help: 'a missing path is an error' },
  },
  uses: ['container', 'base64'],
  prepare: ({ path, prune, withComments, existing }) => ({
    ...atExisting(path, (cursor) => cursor.remove({ pruneBelow: prune ? cursor.top : undefined, withComments }), true),
    isOptional: !existing,
  }),
});
