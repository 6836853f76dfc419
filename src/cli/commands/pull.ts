import { PULL_FIELDS, PULL_OPTIONS, pullFiles } from '../../library/cluster/pull.js';
import { presented } from '../../options/field.js';
import { SERVER_OPTIONS } from '../../run/options.js';
import { TARGET_FLAGS, targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { EDIT_FLAGS, WRITE_FLAGS } from '../editing/flags.js';
import { runOnFiles } from '../editing/run-edit.js';

const { stdout, output } = EDIT_FLAGS;

export const command = defineCommand({
  summary: 'Copy changes made in the cluster back into the files',
  usage: 'TARGET... [options]',
  examples: ['kyedit pull stack.yaml', "kyedit pull '*.yaml' -s deploy --check"],
  flags: {
    ...PULL_FIELDS,
    ...TARGET_FLAGS,
    namespace: {
      ...TARGET_FLAGS.namespace,
      isUnsetIfEmpty: true,
      help: 'only objects in this namespace or with no namespace',
    },
    ...presented({ ...WRITE_FLAGS, stdout, output }, { group: 'Editing:' }),
    ...presented(SERVER_OPTIONS, { group: 'Cluster:' }),
  },
  run(invocation) {
    const targets = targetsOf(invocation);
    return runOnFiles(invocation, targets, (run) =>
      pullFiles(targets, { ...invocation.optionsFor(PULL_OPTIONS), ...run }),
    );
  },
});
