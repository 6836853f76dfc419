import { rm } from '../../edit/operations/rm.js';
import { presented } from '../../options/field.js';
import { targetsOf } from '../arguments.js';
import { defineCommand } from '../command.js';
import { CLUSTER_FLAGS } from '../editing/flags.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

const verb = describeVerb(rm);

export const command = defineCommand({
  ...verb,
  usage: 'TARGET... -s KIND[/NAME] [options]',
  // They are accepted only so that the refusal can say why.
  flags: { ...verb.flags, ...presented(CLUSTER_FLAGS, { isHidden: true }) },
  run: (invocation) => runEdit(invocation, targetsOf(invocation), [{ op: 'rm' }]),
});
