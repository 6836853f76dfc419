import { FLAG_WORDING } from '../../edit/flag-wording.js';
import { STDIN } from '../../files/read.js';
import { MOVE_FIELDS, MOVE_OPTIONS, moveResource } from '../../library/rename/index.js';
import { presented } from '../../options/field.js';
import { FILE_OPTIONS } from '../../run/options.js';
import { splitArguments, TARGET_FLAGS } from '../arguments.js';
import { defineCommand } from '../command.js';
import { EDIT_FLAGS, WRITE_FLAGS } from '../editing/flags.js';
import { closingLine, printReport } from '../editing/run-edit.js';
import { say } from '../terminal/output.js';

const { stdout, output, schemas } = EDIT_FLAGS;
const { namespace, all, aliases, force } = MOVE_FIELDS;

export const MV_FLAGS = {
  ...presented(
    { filename: TARGET_FLAGS.filename, ...FILE_OPTIONS, namespace, all },
    { group: 'Choosing files and objects:' },
  ),
  ...presented({ ...WRITE_FLAGS, stdout, output, aliases, schemas, force }, { group: 'Editing:' }),
};

export const command = defineCommand({
  summary: 'Rename a resource, or move a file or folder, and update what refers to it',
  usage: '(TARGET... KIND/NAME NEW | PATH NEW_PATH) [options]',
  examples: [
    'kyedit mv stack.yaml configmap/web settings',
    'kyedit mv stack.yaml namespace/shop store --dry-run',
    'kyedit mv job.yaml jobs/',
  ],
  completes: 'resources-of-targets',
  flags: MV_FLAGS,
  async run(invocation) {
    const { flags } = invocation;
    if (invocation.operands.length === 2 && flags.filename === undefined) {
      return (await import('./mv-path.js')).runOnPaths(invocation);
    }
    const { targets, operands } = splitArguments(invocation, { least: 2, most: 2 });
    const [subject = '', to = ''] = operands;
    const isPreview = Boolean(flags.dryRun || flags.check);
    const printsResult = flags.stdout || (targets.includes(STDIN) && !isPreview);
    const report = await invocation.printer.withNotesLast(async () => {
      const moved = await moveResource(targets, subject, to, {
        ...invocation.optionsFor(MOVE_OPTIONS),
        dryRun: isPreview,
        inPlace: !flags.stdout,
        listChanges: flags.output === 'json' || flags.report !== undefined,
        wording: FLAG_WORDING,
      });
      await printReport(moved, invocation, printsResult);
      return moved;
    });
    if (report.counts.searched) say(closingLine(report, !isPreview && !printsResult, invocation.printer));
  },
});
