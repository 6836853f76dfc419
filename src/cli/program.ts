/** Every command, and the program that runs the named command. */
import { Command } from 'commander';
import type { OperationName } from '../edit/operations/index.js';
import { readPackaged } from '../support/package-root.js';
import { attach } from './attach.js';
import type { CommandDefinition } from './command.js';
import { examplesSection, PATH_SYNTAX } from './help.js';
import { hintForCommand, hintForSubcommand } from './other-words.js';
import { print, printError, say } from './terminal/output.js';

type Loader = () => Promise<CommandDefinition>;

const commandOf = ({ command }: { command: CommandDefinition }): CommandDefinition => command;
/** For an operation that needs no code in `commands/`. */
const plainVerb =
  (op: OperationName): Loader =>
  async () =>
    (await import('./editing/verb.js')).verb(op);

/** By heading, and then by the line of `--help` that they share. */
export const GROUPS: Record<string, Record<string, Record<string, Loader>>> = {
  Read: {
    'print values, search for them, list resources': {
      get: () => import('./commands/get.js').then(commandOf),
      find: () => import('./commands/find.js').then(commandOf),
      ls: () => import('./commands/ls.js').then(commandOf),
    },
    'report what Kubernetes would refuse, offline': {
      validate: () => import('./commands/validate.js').then(commandOf),
    },
    'print YAML as JSON; layer values as Helm does': {
      convert: () => import('./commands/convert.js').then(commandOf),
      merge: () => import('./commands/merge.js').then(commandOf),
    },
  },
  'Edit by path': {
    'set values; remove keys or items': {
      set: () => import('./commands/set.js').then(commandOf),
      unset: plainVerb('unset'),
    },
    'increase or decrease numbers and versions': {
      inc: plainVerb('inc'),
      dec: plainVerb('dec'),
    },
    'copy values; rename or move a key; replace text': {
      copy: () => import('./commands/copy.js').then(commandOf),
      rename: plainVerb('rename'),
      replace: () => import('./commands/replace.js').then(commandOf),
    },
    'read, set or remove a comment': {
      comment: () => import('./commands/comment.js').then(commandOf),
    },
    'apply a patch; run the edits of a recipe': {
      patch: () => import('./commands/patch.js').then(commandOf),
      edit: () => import('./commands/edit.js').then(commandOf),
    },
  },
  'Edit by name': {
    'set or list images, or change every use of an image': {
      image: () => import('./commands/image.js').then(commandOf),
    },
    "a pod's variables and volumes; hooks": {
      env: () => import('./commands/env.js').then(commandOf),
      volume: () => import('./commands/volume.js').then(commandOf),
      hook: () => import('./commands/hook.js').then(commandOf),
    },
    'set or remove labels and annotations': {
      label: async () => (await import('./commands/label.js')).keyValueVerb('label'),
      annotate: async () => (await import('./commands/label.js')).keyValueVerb('annotate'),
    },
  },
  'Whole resources': {
    'rename or move with references; remove; split': {
      mv: () => import('./commands/mv.js').then(commandOf),
      rm: () => import('./commands/rm.js').then(commandOf),
      split: () => import('./commands/split.js').then(commandOf),
    },
    'list files in a kustomization; copy an app or overlay': {
      add: () => import('./commands/add.js').then(commandOf),
      cp: () => import('./commands/cp.js').then(commandOf),
    },
    'move off removed API versions': {
      migrate: plainVerb('migrate'),
    },
  },
  Clusters: {
    'list and change the contexts of a kubeconfig': {
      contexts: () => import('./commands/contexts.js').then(commandOf),
    },
    'send manifests; show what that would change': {
      apply: async () => (await import('./commands/apply.js')).apply,
      diff: async () => (await import('./commands/apply.js')).diff,
    },
    'print live objects; copy cluster changes to files': {
      export: () => import('./commands/export.js').then(commandOf),
      pull: () => import('./commands/pull.js').then(commandOf),
    },
    'describe pods; run a Job from a template': {
      describe: () => import('./commands/describe.js').then(commandOf),
      job: () => import('./commands/job.js').then(commandOf),
    },
  },
  Other: {
    'list the rules that warnings name': {
      rules: () => import('./commands/rules.js').then(commandOf),
    },
    'test recipes; run as a KRM function; complete in a shell': {
      test: () => import('./commands/test.js').then(commandOf),
      fn: () => import('./commands/fn.js').then(commandOf),
      completion: async () => (await import('./commands/completion.js')).completion,
    },
  },
};

const HIDDEN: Record<string, Loader> = {
  __complete: async () => (await import('./commands/completion.js')).completer(loadVisibleCommands),
};

const COMMANDS = [...Object.values(GROUPS).flatMap((lines) => Object.values(lines)), HIDDEN].flatMap((loaders) =>
  Object.entries(loaders).map(([name, load]) => ({ name, load, hidden: name in HIDDEN })),
);

const SUMMARY = 'Edit Kubernetes YAML and Helm values by path. Only what you name changes.';
const NAMES_WIDTH = 22;
const EXAMPLES = [
  'kyedit set job.yaml spec.backoffLimit=3',
  'kyedit set -k overlays/prod -s deploy/cart spec.replicas=6',
  'kyedit set --help; kyedit help paths',
];

/** Commander's own help, with a line or two for each command, would not fit on a screen. */
function overview(): string {
  const groups = Object.entries(GROUPS).flatMap(([heading, lines]) => [
    `${heading}:`,
    ...Object.entries(lines).map(
      ([text, loaders]) => `  ${Object.keys(loaders).join(', ').padEnd(NAMES_WIDTH)}${text}`,
    ),
  ]);
  const usage = 'Usage: kyedit COMMAND [arguments] [options], or kyedit --version';
  return [usage, '', SUMMARY, '', ...groups, '', examplesSection(EXAMPLES), ''].join('\n');
}

async function loadVisibleCommands(): Promise<Record<string, CommandDefinition>> {
  const visible = COMMANDS.filter(({ hidden }) => !hidden);
  return Object.fromEntries(await Promise.all(visible.map(async ({ name, load }) => [name, await load()] as const)));
}

export function loadCommand(name: string): Promise<CommandDefinition> | undefined {
  return COMMANDS.find((command) => command.name === name)?.load();
}

/** `command` is the command that the first word names, if any. */
function sayParseError(message: string, command: Command | undefined): void {
  const word = /^error: unknown command '([\w-]+)'/.exec(message)?.[1] ?? '';
  const subcommands = command?.commands.map((inner) => inner.name());
  const hint = subcommands ? hintForSubcommand(word, subcommands) : hintForCommand(word);
  if (hint) return say(`kyedit: unknown command '${word}'; ${hint}`);
  if (/unknown option '--dry-run=(?!(client|server|none)')/.test(message)) {
    return say('kyedit: the value of --dry-run has to be client, server or none');
  }
  // An unknown option may carry a secret after its `=`.
  const text = message.replace(/^error:/, 'kyedit:').replace(/(unknown option '[^=']*)=.*'/s, "$1'");
  for (const line of text.trimEnd().split(/\n(?=\(Did you mean [^\n]*$)/)) say(line);
}

/** `words` are the arguments to parse. If the first names a command, only that command is loaded. */
export async function buildProgram(words: readonly string[] = []): Promise<Command> {
  const named = COMMANDS.find(({ name }) => name === words[0]);
  const program: Command = new Command('kyedit')
    .description(SUMMARY)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      outputError: (message) => sayParseError(message, named && program.commands[0]),
    });
  const afterDashes = words.includes('--') ? words.length - words.indexOf('--') - 1 : 0;
  for (const { name, load, hidden } of named ? [named] : COMMANDS) {
    attach(program.command(name, { hidden }), await load(), afterDashes);
  }
  if (named) return program;
  program.version(readPackaged<{ version: string }>('package.json')?.version ?? '');
  // A help topic is no command, so it exists only after `help`.
  if (words[0] === 'help') program.command('paths').configureHelp({ formatHelp: () => PATH_SYNTAX });
  return program.configureHelp({ formatHelp: overview });
}
