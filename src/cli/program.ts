import { Command } from 'commander';
import { readPackaged } from '../package-root.js';
import { withExamples } from './arguments.js';
import { print, printError } from './terminal/output.js';

type Loader = () => Promise<{ define(command: Command): void }>;

/** By group, as `--help` lists them. */
const COMMANDS: Record<string, Record<string, Loader>> = {
  'Read:': {
    get: () => import('./commands/get.js'),
    ls: () => import('./commands/ls.js'),
    validate: () => import('./commands/validate.js'),
    convert: () => import('./commands/convert.js'),
    merge: () => import('./commands/merge.js'),
  },
  'Edit by path:': {
    set: () => import('./commands/set.js'),
    unset: () => import('./commands/unset.js'),
    inc: () => import('./commands/inc.js'),
    dec: () => import('./commands/inc.js'),
    rename: () => import('./commands/rename.js'),
    comment: () => import('./commands/comment.js'),
    patch: () => import('./commands/patch.js'),
    edit: () => import('./commands/edit.js'),
  },
  'Edit by name:': {
    image: () => import('./commands/image.js'),
    env: () => import('./commands/env.js'),
    label: () => import('./commands/label.js'),
    annotate: () => import('./commands/label.js'),
    volume: () => import('./commands/volume.js'),
    hook: () => import('./commands/hook.js'),
  },
  'Kubeconfigs:': {
    contexts: () => import('./commands/contexts.js'),
  },
  'Cluster:': {
    apply: () => import('./commands/apply.js'),
    diff: () => import('./commands/apply.js'),
    describe: () => import('./commands/describe.js'),
    job: () => import('./commands/job.js'),
  },
  'Other:': {
    test: () => import('./commands/test.js'),
    fn: () => import('./commands/fn.js'),
    completion: () => import('./commands/completion.js'),
    __complete: () => import('./commands/completion.js'),
  },
};

/** Only the command that is `wanted` is loaded, if there is such a command. */
export async function buildProgram(wanted?: string): Promise<Command> {
  const program = new Command('kyedit')
    .description('Edit Kubernetes manifests, Helm values and kubeconfigs by path. Only what you name changes.')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: print,
      writeErr: printError,
      // An unknown option may carry a secret after its `=`.
      outputError: (message, write) =>
        write(message.replace(/^error:/, 'kyedit:').replace(/(unknown option '[^=']*)=.*'/s, "$1'")),
    });
  const isKnown = Object.values(COMMANDS).some((group) => Object.hasOwn(group, wanted ?? ''));
  for (const [heading, group] of Object.entries(COMMANDS)) {
    for (const [name, load] of Object.entries(group)) {
      if (!isKnown || name === wanted)
        (await load()).define(program.command(name, { hidden: name.startsWith('__') }).helpGroup(heading));
    }
  }
  if (isKnown) return program;
  return withExamples(
    program
      .version(readPackaged<{ version: string }>('package.json')!.version)
      .configureHelp({ subcommandTerm: (command) => command.name() }),
    'kyedit set job.yaml spec.backoffLimit=3',
    'kyedit contexts ~/.kube/config',
    'kyedit set --help',
  );
}
