import type { Command } from 'commander';
import { splitArguments, withExamples } from '../arguments.js';
import { addEditOptions, runEdit, type EditFlags } from '../editing.js';

export function define(command: Command): void {
  command.description('Rename a key, keeping its value, comments and place').usage('TARGET... PATH NEW-KEY [options]');
  addEditOptions(command).action((_: string[], flags: EditFlags) => {
    const { targets, operands } = splitArguments(command, { least: 2, most: 2 });
    return runEdit(targets, [{ op: 'rename', path: operands[0]!, to: operands[1]! }], flags);
  });
  withExamples(command, 'kyedit rename values.yaml image.name repository');
}
