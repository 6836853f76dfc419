/** The command of an operation, made from its declaration alone. */
import type { OperationDefinition } from '../../edit/operations/definition.js';
import type { Operation, OperationName } from '../../edit/operations/index.js';
import { definitionOf } from '../../edit/operations/prepare.js';
import type { Fields } from '../../options/field.js';
import { splitArguments } from '../arguments.js';
import { defineCommand, type CommandDefinition } from '../command.js';
import { EDIT_FLAGS, flagsOfVerb } from './flags.js';
import { runEdit } from './run-edit.js';

/** What a verb's command takes from its operation. */
export function describeVerb<F extends Fields>(
  definition: OperationDefinition<F>,
): { summary: string; examples: readonly string[]; flags: F & typeof EDIT_FLAGS } {
  return { summary: definition.summary, examples: definition.examples, flags: flagsOfVerb(definition) };
}

/** For an operation whose operands are its fields, in their order. */
export function verb(op: OperationName): CommandDefinition {
  const definition = definitionOf(op);
  const operandFields = Object.entries(definition.fields).filter(([, field]) => field.operand !== undefined);
  const forms = operandFields.map(([, field]) => field.operand);
  const repeats = forms.at(-1)?.endsWith('...') ?? false;
  return defineCommand({
    ...describeVerb(definition),
    usage: ['TARGET...', ...forms, '[options]'].join(' '),
    completes: operandFields[0]?.[1].completes,
    run(invocation) {
      const arity = { least: forms.length, most: repeats ? undefined : forms.length };
      const { targets, operands } = splitArguments(invocation, arity);
      const fixed = operands.slice(0, forms.length - 1);
      const rest = operands.slice(fixed.length);
      // A field that is a list takes all the repeated operands. Otherwise each makes an operation.
      const lastValues = operandFields.at(-1)?.[1].type === 'text-list' ? [rest] : rest;
      const groups = repeats ? lastValues.map((last) => [...fixed, last]) : [operands];
      const operations = groups.map((group) => {
        const given = Object.fromEntries(operandFields.map(([name], at) => [name, group[at]]));
        return { op, ...invocation.optionsFor(definition.fields), ...given } as Operation;
      });
      return runEdit(invocation, targets, operations);
    },
  });
}
