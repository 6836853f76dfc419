import type { Command } from 'commander';
import { splitArguments, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';

/** Defines `inc` or `dec`, by the command's name. */
export function define(command: Command): void {
  const op = command.name() === 'inc' ? 'inc' : 'dec';
  command
    .description(`${op === 'inc' ? 'Add to' : 'Subtract from'} numbers, keeping their base and padding`)
    .usage('TARGET... PATH... [options]')
    .option('--by <amount>', 'the amount', '1');
  addEditOptions(command).action((_: string[], flags: EditFlags & { by: string }) => {
    const { targets, operands } = splitArguments(command, { least: 1 });
    return runEdit(
      targets,
      operands.map((path) => ({ op, path, by: flags.by })),
      flags,
    );
  });
  withExamples(
    command,
    `kyedit ${op} job.yaml spec.backoffLimit`,
    `kyedit ${op} stack.yaml -s deploy spec.replicas --by 2`,
  );
}
