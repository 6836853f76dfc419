import { replace } from '../../edit/operations/replace.js';
import { splitArguments, startsWithTarget } from '../arguments.js';
import { defineCommand } from '../command.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

const OPERANDS = 3;

export const command = defineCommand({
  ...describeVerb(replace),
  usage: 'TARGET... PATH OLD NEW [options]',
  completes: 'paths',
  run(invocation) {
    const { operands: all, flags } = invocation;
    const least = startsWithTarget(flags) ? OPERANDS + 1 : OPERANDS;
    if (all.length < least) throw invocation.usageError('an operand is missing');
    // OLD and NEW may look like files or folders, so the operands are told by their place alone.
    const placed = { ...invocation, words: all.slice(0, -OPERANDS), afterDashes: all.slice(-OPERANDS) };
    const { targets, operands } = splitArguments(placed, { least: OPERANDS, most: OPERANDS });
    const [path = '', old = '', fresh = ''] = operands;
    return runEdit(invocation, targets, [{ op: 'replace', path, old, new: fresh, regex: flags.regex }]);
  },
});
