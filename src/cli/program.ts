/** Every command, and the program that runs the one that is named. */
import { Command } from 'commander';
import type { OperationName } from '../edit/operations/index.js';
import { readPackaged } from '../package-root.js';
import { attach, withExamples } from './attach.js';
import type { CommandDefinition } from './command.js';
import { print, printError, say } from './terminal/output.js';

type Loader = () => Promise<CommandDefinition>;

const commandOf = ({ command }: { command: CommandDefinition }): CommandDefinition => command;
/** For an operation that needs no code in `commands/`. */
const plainVerb =
  (op: OperationName): Loader =>
  async () =>
    (await import('./editing/verb.js')).verb(op);

/** By group, as `--help` lists them. */
const GROUPS: Record<string, Record<string, Loader>> = {
  'Read:': {
    get: () => import('./commands/get.js').then(commandOf),
    find: () => import('./commands/find.js').then(commandOf),
    ls: () => import('./commands/ls.js').then(commandOf),
    validate: () => import('./commands/validate.js').then(commandOf),
    convert: () => import('./commands/convert.js').then(commandOf),
    merge: () => import('./commands/merge.js').then(commandOf),
  },
  'Edit by path:': {
    set: () => import('./commands/set.js').then(commandOf),
    unset: plainVerb('unset'),
    inc: plainVerb('inc'),
    dec: plainVerb('dec'),
    rename: plainVerb('rename'),
    replace: () => import('./commands/replace.js').then(commandOf),
    comment: () => import('./commands/comment.js').then(commandOf),
    patch: () => import('./commands/patch.js').then(commandOf),
    edit: () => import('./commands/edit.js').then(commandOf),
  },
  'Edit by name:': {
    image: () => import('./commands/image.js').then(commandOf),
    env: () => import('./commands/env.js').then(commandOf),
    label: async () => (await import('./commands/label.js')).keyValueVerb('label'),
    annotate: async () => (await import('./commands/label.js')).keyValueVerb('annotate'),
    volume: () => import('./commands/volume.js').then(commandOf),
    mv: () => import('./commands/mv.js').then(commandOf),
    hook: () => import('./commands/hook.js').then(commandOf),
    migrate: plainVerb('migrate'),
  },
  'Whole resources:': {
    rm: () => import('./commands/rm.js').then(commandOf),
    split: () => import('./commands/split.js').then(commandOf),
  },
  'Kubeconfigs:': {
    contexts: () => import('./commands/contexts.js').then(commandOf),
  },
  'Cluster:': {
    apply: async () => (await import('./commands/apply.js')).apply,
    diff: async () => (await import('./commands/apply.js')).diff,
    export: () => import('./commands/export.js').then(commandOf),
    pull: () => import('./commands/pull.js').then(commandOf),
    describe: () => import('./commands/describe.js').then(commandOf),
    job: () => import('./commands/job.js').then(commandOf),
  },
  'Other:': {
    test: () => import('./commands/test.js').then(commandOf),
    fn: () => import('./commands/fn.js').then(commandOf),
    completion: async () => (await import('./commands/completion.js')).completion,
    __complete: async () => (await import('./commands/completion.js')).completer(loadVisibleCommands),
  },
};

const COMMANDS = Object.entries(GROUPS).flatMap(([heading, group]) =>
  Object.entries(group).map(([name, load]) => ({ name, heading, load, hidden: name.startsWith('__') })),
);

async function loadVisibleCommands(): Promise<Record<string, CommandDefinition>> {
  const visible = COMMANDS.filter(({ hidden }) => !hidden);
  return Object.fromEntries(await Promise.all(visible.map(async ({ name, load }) => [name, await load()] as const)));
}

export function loadCommand(name: string): Promise<CommandDefinition> | undefined {
  return COMMANDS.find((command) => command.name === name)?.load();
}

function sayParseError(message: string): void {
  if (/unknown option '--dry-run=(?!(client|server|none)')/.test(message)) {
    return say('kyedit: the value of --dry-run has to be client, server or none');
  }
  // An unknown option may carry a secret after its `=`.
  const text = message.replace(/^error:/, 'kyedit:').replace(/(unknown option '[^=']*)=.*'/s, "$1'");
  for (const line of text.trimEnd().split(/\n(?=\(Did you mean [^\n]*$)/)) say(line);
}

/** `words` are the arguments that it will parse. If the first names a command, only that one is loaded. */
export async function buildProgram(words: readonly string[] = []): Promise<Command> {
  const program = new Command('kyedit')
    .description('Edit Kubernetes manifests, Helm values and kubeconfigs by path. Only what you name changes.')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      outputError: sayParseError,
    });
  const afterDashes = words.includes('--') ? words.length - words.indexOf('--') - 1 : 0;
  const named = COMMANDS.find(({ name }) => name === words[0]);
  for (const { name, heading, load, hidden } of named ? [named] : COMMANDS) {
    attach(program.command(name, { hidden }).helpGroup(heading), await load(), afterDashes);
  }
  if (named) return program;
  program.version(readPackaged<{ version: string }>('package.json')?.version ?? '');
  program.configureHelp({ subcommandTerm: (command) => command.name() });
  return withExamples(program, [
    'kyedit set job.yaml spec.backoffLimit=3',
    'kyedit contexts ~/.kube/config',
    'kyedit set --help',
  ]);
}
