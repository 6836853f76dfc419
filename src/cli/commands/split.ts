import { FLAG_WORDING } from '../../edit/flag-wording.js';
import { SPLIT_FILES_OPTIONS, splitFiles, SPLITTING_OPTIONS } from '../../library/split/split-files.js';
import { presented } from '../../options/field.js';
import { count } from '../../support/messages.js';
import { TARGET_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { EDIT_FLAGS, WRITE_FLAGS } from '../editing/flags.js';
import { printReport } from '../editing/run-edit.js';
import { say } from '../terminal/output.js';

export const command = defineCommand({
  summary: 'Write each document or List item to a file of its own',
  usage: 'TARGET... --into DIR [options]',
  examples: [
    'kyedit split stack.yaml --into base',
    "kyedit split stack.yaml --into base --name '{namespace}/{kind}.yaml' -q",
  ],
  flags: {
    ...SPLITTING_OPTIONS,
    ...TARGET_FLAGS,
    ...presented({ ...WRITE_FLAGS, stdout: EDIT_FLAGS.stdout, output: EDIT_FLAGS.output }, { group: 'Writing:' }),
  },
  async run(invocation) {
    const { into, dryRun, check, stdout = false, output } = invocation.flags;
    const isPreview = Boolean(dryRun || check || stdout);
    const { files } = await invocation.printer.withNotesLast(async () => {
      const report = await splitFiles(targetsOf(invocation), {
        ...invocation.optionsFor(SPLIT_FILES_OPTIONS),
        dryRun: isPreview,
        listChanges: output === 'json' || invocation.flags.report !== undefined,
        wording: FLAG_WORDING,
      });
      await printReport(report, invocation, stdout);
      return report;
    });
    const done = files.every(({ fileChange }) => fileChange === 'created') ? 'made' : 'written';
    if (!stdout) say(`${count(files.length, 'file')} ${isPreview ? 'would be ' : ''}${done} in ${into}`);
  },
});
