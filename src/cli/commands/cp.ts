import { COPY_FIELDS, COPY_FOLDER_OPTIONS, copyFolder } from '../../library/paths/copy-folder.js';
import { presented } from '../../options/field.js';
import { defineCommand } from '../command.js';
import { EDIT_FLAGS, WRITE_FLAGS } from '../editing/flags.js';
import { runRelocation } from '../editing/relocate.js';

export const command = defineCommand({
  summary: 'Start an app or an overlay from a copy of a sibling',
  usage: 'DIR NEW_DIR [--rename OLD=NEW] [options]',
  arguments: '<dir> <new-dir>',
  examples: ['kyedit cp overlays/staging overlays/qa --rename staging=qa'],
  completes: 'files',
  flags: {
    ...COPY_FIELDS,
    ...presented(
      { ...WRITE_FLAGS, output: EDIT_FLAGS.output, aliases: COPY_FOLDER_OPTIONS.aliases },
      { group: 'Writing:' },
    ),
  },
  run(invocation) {
    const [folder = '', newFolder = ''] = invocation.operands;
    return runRelocation(invocation, 'copied', (run) =>
      copyFolder(folder, newFolder, { ...invocation.optionsFor(COPY_FOLDER_OPTIONS), ...run }),
    );
  },
});
