import { FLAG_WORDING } from '../../edit/flag-wording.js';
import { ADD_OPTIONS, addToKustomization } from '../../library/add/index.js';
import { ENTRY_FIELDS } from '../../library/add/listing.js';
import { presented } from '../../options/field.js';
import { defineCommand } from '../command.js';
import { EDIT_FLAGS, WRITE_FLAGS } from '../editing/flags.js';
import { runOnFiles } from '../editing/run-edit.js';

const { stdout, output, aliases, schemas } = EDIT_FLAGS;

export const command = defineCommand({
  summary: 'List files or folders in a kustomization',
  usage: 'DIR FILE... [options]',
  examples: ['kyedit add base base/cart.yaml', 'kyedit add overlays/staging cart-patch.yaml --under patches'],
  flags: {
    ...ENTRY_FIELDS,
    ...presented({ ...WRITE_FLAGS, stdout, output, aliases, schemas }, { group: 'Editing:' }),
  },
  run(invocation) {
    const { words, afterDashes, flags } = invocation;
    const [folder, ...paths] = [...words, ...afterDashes];
    if (folder === undefined || paths.length === 0)
      throw invocation.usageError('name the folder of a kustomization, and then what to list there');
    return runOnFiles(invocation, [], (run) =>
      addToKustomization(folder, paths, {
        ...invocation.optionsFor(ADD_OPTIONS),
        ...run,
        listChanges: flags.output === 'json' || flags.report !== undefined,
        wording: FLAG_WORDING,
      }),
    );
  },
});
