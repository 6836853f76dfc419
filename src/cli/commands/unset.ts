import type { Command } from 'commander';
import { splitArguments, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';

interface Flags extends EditFlags {
  prune?: boolean;
  withComments?: boolean;
  existing?: boolean;
}

export function define(command: Command): void {
  command
    .description('Remove keys or items')
    .usage('TARGET... PATH... [options]')
    .option('--prune', 'also remove the parents that become empty')
    .option('--with-comments', 'also remove the comment lines directly above')
    .option('--existing', 'a missing path is an error');
  addEditOptions(command).action((_: string[], flags: Flags) => {
    const { targets, operands } = splitArguments(command, { least: 1 });
    const { prune, withComments, existing } = flags;
    return runEdit(
      targets,
      operands.map((path) => ({ op: 'unset', path, prune, withComments, existing })),
      flags,
    );
  });
  withExamples(
    command,
    'kyedit unset job.yaml spec.ttlSecondsAfterFinished',
    "kyedit unset job.yaml '@container.env[MODE]' --prune",
  );
}
