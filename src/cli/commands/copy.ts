import { copy } from '../../edit/operations/copy.js';
import type { CopyOperation } from '../../edit/operations/index.js';
import { parseAssignment } from '../../path/parse.js';
import { isError } from '../../support/errors.js';
import { splitArguments } from '../arguments.js';
import { defineCommand } from '../command.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

/** `PATH` or `PATH=FROM_PATH`. A path may have an `=` of its own, in brackets. */
function pathsIn(operand: string): Pick<CopyOperation, 'path' | 'fromPath'> {
  try {
    const { path, value } = parseAssignment(operand);
    return { path, fromPath: value };
  } catch (error) {
    if (isError(error, 'USAGE')) return { path: operand };
    throw error;
  }
}

export const command = defineCommand({
  ...describeVerb(copy),
  usage: 'TARGET... PATH[=FROM_PATH]... [--from FILE] [options]',
  completes: 'paths',
  run(invocation) {
    const { targets, operands } = splitArguments(invocation, { least: 1 });
    const fields = invocation.optionsFor(copy.fields);
    return runEdit(
      invocation,
      targets,
      operands.map((operand) => ({ op: 'copy', ...fields, ...pathsIn(operand) })),
    );
  },
});
