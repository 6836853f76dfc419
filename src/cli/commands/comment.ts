import { comment } from '../../edit/operations/comment.js';
import { GET_COMMENTS_OPTIONS, getComments } from '../../library/read/get-from-files.js';
import { splitArguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { runEdit, warnOfEditFlags } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';
import { print, say, setExitCodeOne } from '../terminal/output.js';

export const command = defineCommand({
  ...describeVerb(comment),
  usage: 'TARGET... PATH [TEXT] [options]',
  completes: 'paths',
  async run(invocation) {
    // A text may well end in ".yaml", so after the path all is an operand.
    const { targets, operands } = splitArguments(invocation, { least: 1, most: 2, targetsComeFirst: true });
    const [path = '', text] = operands;
    if (text !== undefined || invocation.flags.remove) {
      return runEdit(invocation, targets, [{ op: 'comment', ...invocation.optionsFor(comment.fields), path, text }]);
    }
    warnOfEditFlags(invocation);
    const { values, missing } = await getComments(targets, path, invocation.optionsFor(GET_COMMENTS_OPTIONS));
    print(values.map((value) => `${value}\n`).join(''));
    for (const { message } of missing) say(message);
    if (values.length === 0) setExitCodeOne();
  },
});
