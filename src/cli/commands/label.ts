import type { Command } from 'commander';
import { splitArguments, splitChanges, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';

/** Defines `label` or `annotate`, by the command's name. */
export function define(command: Command): void {
  const op = command.name() === 'label' ? 'label' : 'annotate';
  command
    .description(op === 'label' ? 'Set or remove labels, leaving selectors whole' : 'Set or remove annotations')
    .usage('TARGET... KEY=VALUE|KEY-... [options]')
    .option('--pods', 'on the pod template, not on the resource itself');
  addEditOptions(command).action((_: string[], flags: EditFlags & { pods?: boolean }) => {
    const { targets, operands } = splitArguments(command, { least: 1 });
    return runEdit(targets, [{ op, ...splitChanges(operands), pods: flags.pods }], flags);
  });
  withExamples(
    command,
    `kyedit ${op} stack.yaml --all team=core tier-`,
    `kyedit ${op} stack.yaml --pods example.com/rollout=2`,
  );
}
