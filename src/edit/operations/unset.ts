import type { CommonFields, Definition } from './definition.js';
import { atExisting } from './support/at-existing.js';

export interface UnsetOperation extends CommonFields {
  op: 'unset';
  path: string;
  /** Also removes the parents that this empties. */
  prune?: boolean;
  /** Also removes the comment lines directly above. */
  withComments?: boolean;
  /** Makes a missing path an error. */
  existing?: boolean;
}

export const unset: Definition<UnsetOperation> = {
  fields: { path: 'text', prune: 'boolean', withComments: 'boolean', existing: 'boolean' },
  required: ['path'],
  prepare: ({ path, prune, withComments, existing }) => ({
    ...atExisting(path, (cursor) => cursor.remove({ pruneBelow: prune ? cursor.top : undefined, withComments }), true),
    isOptional: !existing,
  }),
};
