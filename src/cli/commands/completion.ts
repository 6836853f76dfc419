import { defineCommand, type CommandDefinition } from '../command.js';
import { candidatesFor, FILES, splitLine } from '../completion/candidates.js';
import { SCRIPTS } from '../completion/scripts.js';
import { withCommandFirst } from '../leading-flags.js';
import { escapeControls } from '../terminal/escape.js';
import { print } from '../terminal/output.js';

export const completion = defineCommand({
  summary: 'Print a script that completes commands, flags, contexts, resources and paths',
  arguments: '<shell>',
  completes: Object.keys(SCRIPTS),
  examples: ['source <(kyedit completion bash)', 'kyedit completion fish > ~/.config/fish/completions/kyedit.fish'],
  hasNoNotes: true,
  run: ({ operands }) => print(SCRIPTS[operands[0] as keyof typeof SCRIPTS]),
});

/** The command that the completion scripts call. Takes a loader of all commands, to avoid an import cycle. */
export function completer(loadAll: () => Promise<Record<string, CommandDefinition>>): CommandDefinition {
  return defineCommand({
    summary: 'Print what can come next on a command line',
    arguments: '<line> [part]',
    examples: [],
    hasNoNotes: true,
    async run({ operands: [line = '', part] }) {
      const words = splitLine(line).slice(1);
      const commands = await loadAll();
      const before = await withCommandFirst(words.slice(0, -1), (name) =>
        Object.hasOwn(commands, name) ? commands[name] : undefined,
      );
      // Bash replaces only the `part` of the word after its last `=`, `:` or `@`, so it is given no more.
      const typed = words.at(-1) ?? '';
      const kept = part === undefined ? 0 : Math.max(0, typed.length - part.replace(/\\(.)/g, '$1').length);
      const candidates = await candidatesFor({ summary: '', examples: [], subcommands: commands }, [...before, typed]);
      print(candidates.map((text) => `${escapeControls(text === FILES ? text : text.slice(kept))}\n`).join(''));
    },
  });
}
