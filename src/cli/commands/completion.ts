import { Argument, type Command } from 'commander';
import { withExamples } from '../arguments.js';
import { candidatesFor, FILES, splitLine } from '../completion/candidates.js';
import { SCRIPTS } from '../completion/scripts.js';
import { print, printLines } from '../terminal/output.js';
import { buildProgram } from '../program.js';

/** Bash replaces only the `part` of the word after its last `=`, `:` or `@`, so it is given no more. */
async function complete(line: string, part: string | undefined): Promise<void> {
  const words = splitLine(line).slice(1);
  const kept = part === undefined ? 0 : Math.max(0, (words.at(-1) ?? '').length - part.replace(/\\(.)/g, '$1').length);
  printLines(
    (await candidatesFor(await buildProgram(), words)).map((text) => (text === FILES ? text : text.slice(kept))),
  );
}

/** Defines `completion` or the `__complete` that its scripts call, by the command's name. */
export function define(command: Command): void {
  if (command.name() === '__complete') return void command.argument('<line>').argument('[part]').action(complete);
  command
    .description('Print a script that completes commands, flags, contexts, resources and paths')
    .addArgument(new Argument('<shell>').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => print(SCRIPTS[shell]));
  withExamples(
    command,
    'source <(kyedit completion bash)',
    'kyedit completion fish > ~/.config/fish/completions/kyedit.fish',
  );
}
