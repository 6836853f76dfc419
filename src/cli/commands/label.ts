import { DEFINITIONS } from '../../edit/operations/index.js';
import { splitArguments } from '../arguments.js';
import { defineCommand, type CommandDefinition } from '../command.js';
import { KEY_CHANGE_FORM, keyChanges } from '../editing/operands.js';
import { runEdit } from '../editing/run-edit.js';
import { describeVerb } from '../editing/verb.js';

export function keyValueVerb(op: 'label' | 'annotate'): CommandDefinition {
  const definition = DEFINITIONS[op];
  return defineCommand({
    ...describeVerb(definition),
    usage: 'TARGET... KEY=VALUE|KEY-... [options]',
    run(invocation) {
      const { targets, operands } = splitArguments(invocation, { least: 1, form: KEY_CHANGE_FORM });
      return runEdit(invocation, targets, [
        { op, ...invocation.optionsFor(definition.fields), ...keyChanges(operands) },
      ]);
    },
  });
}
