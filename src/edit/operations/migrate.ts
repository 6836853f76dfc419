import { migrateWithNested, successorOfList } from '../../migrate/resource.js';
import { unreadableOldVersions } from '../../migrate/unreadable.js';
import { KyeditError } from '../../support/errors.js';
import { defineOperation } from './definition.js';

export const migrate = defineOperation({
  summary: 'Move resources off removed API versions, keeping their meaning',
  examples: ['kyedit migrate job.yaml', 'kyedit migrate job.yaml --check'],
  fields: {},
  uses: [],
  prepare: () => ({
    isEverywhere: true,
    isOptional: true,
    // An old version has no schema, so every fault that the resource had would look new.
    keepsValid: true,
    // A file that cannot be read stops nothing, as `review` names what is old in it.
    needsOneOf: [],
    // The items of an old DeploymentList take their version from it.
    reachesBeyondItem: (list) => successorOfList(list) !== undefined,
    review: unreadableOldVersions,
    apply(root) {
      const { draft } = root.scope;
      const { revision } = draft;
      const noteCount = draft.notes.length;
      migrateWithNested(root);
      if (draft.revision === revision && draft.notes.length === noteCount) {
        throw new KyeditError('NOT_FOUND', 'no version or field is out of date');
      }
    },
  }),
});
