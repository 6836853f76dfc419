import { Option, type Command } from 'commander';
import { KyeditError } from '../../errors.js';
import { readTextFile } from '../../files/read.js';
import { addContext, deleteContexts, renameContext, setNamespace, useContext } from '../../kubeconfig/contexts.js';
import { exportContext } from '../../kubeconfig/export.js';
import { CLASH_POLICIES, importFiles, type ClashPolicy } from '../../kubeconfig/import.js';
import { Kubeconfig, kubeconfigPaths, parseConfigFile } from '../../kubeconfig/load.js';
import { withLocks } from '../../kubeconfig/lock.js';
import { Plan } from '../../kubeconfig/plan.js';
import { readPrevious, writePrevious } from '../../kubeconfig/previous.js';
import { textAt } from '../../yaml/lookup.js';
import { outputOption, withExamples } from '../arguments.js';
import { addWriteOptions, saveEdits, type FileEdit, type WriteFlags } from '../editing.js';
import {
  setExitCodeOne,
  isTerminal,
  print,
  printData,
  printLines,
  printTable,
  say,
  sayNotes,
  STDERR,
} from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';

interface Flags extends WriteFlags {
  kubeconfig?: string;
  output?: string;
  context?: string;
  cluster: string;
  user: string;
  namespace?: string;
  prune?: boolean;
  flatten?: boolean;
  onClash: ClashPolicy;
}

function list(config: Kubeconfig, output: string | undefined): void {
  const contexts = config.visible('context').map(({ name, body, file }) => ({
    name,
    current: name === config.currentContext,
    cluster: textAt(body, 'cluster') ?? null,
    user: textAt(body, 'user') ?? null,
    namespace: textAt(body, 'namespace') ?? null,
    file: file.name,
  }));
  contexts.sort((a, b) => (a.name < b.name ? -1 : 1));
  if (config.files.length === 0) say(`note: there is no kubeconfig at ${config.paths.join(' or ')}`);
  if (output === 'json') return printData(contexts);
  if (output === 'name') return printLines(contexts.map(({ name }) => name));
  printTable([
    ['CURRENT', 'NAME', 'CLUSTER', 'AUTHINFO', 'NAMESPACE'],
    ...contexts.map((row) => [
      row.current ? '*' : '',
      row.name,
      row.cluster ?? '',
      row.user ?? '',
      row.namespace ?? '',
    ]),
  ]);
}

/** Reads, plans and writes under the locks. Returns the plan if it changed a file. */
async function change(
  flags: Flags,
  decide: (plan: Plan) => void,
  mayCreate: boolean = false,
): Promise<Plan | undefined> {
  const prepare = (): [Plan, FileEdit[]] => {
    const plan = new Plan(Kubeconfig.load(flags.kubeconfig, !mayCreate));
    decide(plan);
    return [plan, plan.edits()];
  };
  const isPreview = flags.dryRun || flags.check;
  const [plan, edits] = isPreview
    ? prepare()
    : await withLocks(kubeconfigPaths(flags.kubeconfig), async (requireLock) => {
        const prepared = prepare();
        for (const { file } of prepared[1]) await requireLock(file.name);
        await saveEdits(prepared[1]);
        return prepared;
      });
  if (!flags.quiet) await printDiffs(edits, flags.showSecrets);
  sayNotes(plan.notes);
  if (flags.check && edits.length > 0) setExitCodeOne();
  return isPreview || edits.length === 0 ? undefined : plan;
}

async function choose(flags: Flags): Promise<string | undefined> {
  if (!(await isTerminal(0)) || !(await isTerminal(STDERR)))
    throw new KyeditError('USAGE', 'name a context, or - for the previous one');
  const config = Kubeconfig.load(flags.kubeconfig);
  const names = config.visible('context').map(({ name }) => name);
  if (names.length === 0) throw new KyeditError('NOT_FOUND', 'there are no contexts to choose from');
  return (await import('../terminal/picker.js')).pick('context:', names.sort(), config.currentContext);
}

async function use([given]: string[], flags: Flags): Promise<void> {
  const name = given ?? (await choose(flags));
  if (name === undefined) return setExitCodeOne();
  const done = await change(flags, (plan) => {
    const wanted = name === '-' ? readPrevious(plan.defaultFile.name) : name;
    if (wanted === undefined) throw new KyeditError('NOT_FOUND', 'there is no previous context to go back to');
    useContext(plan, wanted);
  });
  const left = done?.config.currentContext;
  if (left && !writePrevious(done.defaultFile.name, left)) say('warning: the previous context could not be remembered');
}

async function rename([from, to]: string[], flags: Flags): Promise<void> {
  const done = await change(flags, (plan) => renameContext(plan, from!, to!));
  if (done && readPrevious(done.defaultFile.name) === from) writePrevious(done.defaultFile.name, to!);
}

function current(_: string[], flags: Flags): void {
  const name = Kubeconfig.load(flags.kubeconfig).currentContext;
  if (name !== undefined) return printLines([name]);
  say('there is no current context');
  setExitCodeOne();
}

function namespace([name]: string[], flags: Flags): unknown {
  if (name !== undefined) return change(flags, (plan) => setNamespace(plan, name, flags.context));
  return printLines([textAt(Kubeconfig.load(flags.kubeconfig).context(flags.context).body, 'namespace') || 'default']);
}

function importAll(names: string[], flags: Flags): unknown {
  const files = names.map(readTextFile).map(parseConfigFile);
  return change(flags, (plan) => importFiles(plan, files, flags.onClash), true);
}

const addCommonOptions = (command: Command): Command =>
  addWriteOptions(command.option('--kubeconfig <file>', 'this file, not $KUBECONFIG or ~/.kube/config'));

export function define(command: Command): void {
  addCommonOptions(
    command.description('List and change the contexts of a kubeconfig').usage('[FILE|COMMAND] [options]'),
  )
    .argument('[file]')
    .addOption(outputOption('names alone, or JSON', 'name', 'json'))
    .action((file: string | undefined, flags: Flags) => list(Kubeconfig.load(file ?? flags.kubeconfig), flags.output));
  withExamples(command, 'kyedit contexts ~/.kube/config', 'kyedit contexts use production');

  const sub = (
    form: string,
    description: string,
    example: string,
    run: (words: string[], flags: Flags) => unknown,
  ): Command => {
    const inner = addCommonOptions(command.command(form).description(description));
    return withExamples(inner, `kyedit contexts ${example}`).action(
      async () => void (await run(inner.args, inner.optsWithGlobals())),
    );
  };
  sub('current', 'Print the current context', 'current', current);
  sub('use [name]', 'Switch context; - goes back, and no name offers a picker', 'use production', use);
  sub(
    'namespace [name]',
    "Print or set a context's namespace",
    'namespace shop --context production',
    namespace,
  ).option('--context <name>', 'this context, not the current one');
  sub('rename <old> <new>', 'Rename a context', 'rename staging lab', rename);
  sub('add <name>', 'Add a context', 'add audit --cluster production --user developer', ([name], flags) =>
    change(flags, (plan) => addContext(plan, name!, flags)),
  )
    .requiredOption('--cluster <name>', 'its cluster')
    .requiredOption('--user <name>', 'its user')
    .option('-n, --namespace <name>', 'its namespace');
  sub('delete <names...>', 'Delete contexts', 'delete staging --prune', (names, flags) =>
    change(flags, (plan) => deleteContexts(plan, names, flags.prune ?? false)),
  ).option('--prune', 'also delete their clusters and users, where nothing else uses them');
  sub(
    'import <files...>',
    'Bring in the entries of other kubeconfigs',
    'import kubeconfig.yaml --on-clash rename',
    importAll,
  ).addOption(
    new Option('--on-clash <policy>', 'when a different entry has the name').choices(CLASH_POLICIES).default('fail'),
  );
  sub(
    'export [name]',
    'Print a kubeconfig of one context, credentials included',
    'export staging --flatten',
    ([name], flags) => print(exportContext(Kubeconfig.load(flags.kubeconfig), name, flags.flatten ?? false)),
  ).option('--flatten', 'put certificate and key files into it');
}
