import {
  ADD_CONTEXT_OPTIONS,
  addContext,
  CONTEXT_OPTIONS,
  contextNamespace,
  currentContext,
  DELETE_CONTEXTS_OPTIONS,
  deleteContexts,
  EXPORT_OPTIONS,
  exportContext,
  IMPORT_OPTIONS,
  importContexts,
  listContexts,
  NAMESPACE_OPTIONS,
  renameContext,
  setContextNamespace,
  useContext,
  type ContextOptions,
  type ContextsReport,
} from '../../library/cluster/contexts.js';
import { presented, type Fields, type Given } from '../../options/field.js';
import { KUBECONFIG_OPTION } from '../../run/options.js';
import { KyeditError } from '../../support/errors.js';
import { outputFlag } from '../arguments.js';
import { defineCommand, type Invocation } from '../command.js';
import { WRITE_FLAGS } from '../editing/flags.js';
import {
  isTerminal,
  print,
  printData,
  printLines,
  printTable,
  say,
  setExitCodeOne,
  STDERR,
} from '../terminal/output.js';
import { printDiffs } from '../terminal/print-diffs.js';

const FLAGS = { ...KUBECONFIG_OPTION, ...presented(WRITE_FLAGS, { group: 'Editing:' }) };
const LIST_FLAGS = { ...FLAGS, output: outputFlag('names alone, or JSON', 'name', 'json') };

/** Runs a change with the command's flags, and prints its diff. */
function change<F extends Fields>(
  { flags, optionsFor, printer, record }: Invocation<typeof FLAGS>,
  fields: F,
  run: (options: Given<F>) => Promise<ContextsReport>,
): Promise<void> {
  return printer.withNotesLast(async () => {
    const report = await run({ ...optionsFor(fields), dryRun: flags.dryRun || flags.check });
    record({ edit: report });
    const { files } = report;
    if (!flags.quiet) await printDiffs(files);
    if (flags.check && files.length > 0) setExitCodeOne();
  });
}

async function pickContext(options: ContextOptions): Promise<string | undefined> {
  if (!isTerminal(0) || !isTerminal(STDERR))
    throw new KyeditError('USAGE', 'name a context, or - for the previous context');
  const names = listContexts(options).map(({ name }) => name);
  if (names.length === 0) throw new KyeditError('NOT_FOUND', 'there are no contexts to choose from');
  return (await import('../terminal/picker.js')).pick('context:', names, currentContext(options));
}

function printContexts({ operands, flags, optionsFor }: Invocation<typeof LIST_FLAGS>): void {
  const contexts = listContexts({ ...optionsFor(CONTEXT_OPTIONS), kubeconfig: operands[0] ?? flags.kubeconfig });
  if (flags.output === 'json') return printData(contexts);
  if (flags.output === 'name') return printLines(contexts.map(({ name }) => name));
  const rows = contexts.map((row) => [
    row.current ? '*' : '',
    row.name,
    row.cluster ?? '',
    row.user ?? '',
    row.namespace ?? '',
  ]);
  printTable([['CURRENT', 'NAME', 'CLUSTER', 'AUTHINFO', 'NAMESPACE'], ...rows]);
}

const list = defineCommand({
  summary: 'List the contexts, as with no command',
  arguments: '[file]',
  examples: ['kyedit contexts list -o name'],
  flags: LIST_FLAGS,
  run: printContexts,
});

const current = defineCommand({
  summary: 'Print the current context',
  arguments: '',
  examples: ['kyedit contexts current'],
  flags: FLAGS,
  run({ optionsFor }) {
    const name = currentContext(optionsFor(CONTEXT_OPTIONS));
    if (name !== undefined) return printLines([name]);
    say('there is no current context');
    setExitCodeOne();
  },
});

const use = defineCommand({
  summary: 'Switch context; - goes back; with no name, choose from a list',
  arguments: '[name]',
  completes: 'contexts',
  examples: ['kyedit contexts use production'],
  flags: FLAGS,
  async run(invocation) {
    const name = invocation.operands[0] ?? (await pickContext(invocation.optionsFor(CONTEXT_OPTIONS)));
    if (name === undefined) return setExitCodeOne();
    return change(invocation, CONTEXT_OPTIONS, (options) => useContext(name, options));
  },
});

const namespace = defineCommand({
  summary: "Print or set a context's namespace",
  arguments: '[name]',
  completes: 'nothing',
  examples: ['kyedit contexts namespace shop --context production'],
  flags: { ...FLAGS, ...NAMESPACE_OPTIONS },
  run(invocation) {
    const [name] = invocation.operands;
    if (name === undefined) return printLines([contextNamespace(invocation.optionsFor(NAMESPACE_OPTIONS))]);
    return change(invocation, NAMESPACE_OPTIONS, (options) => setContextNamespace(name, options));
  },
});

const rename = defineCommand({
  summary: 'Rename a context',
  arguments: '<old> <new>',
  completes: 'contexts',
  examples: ['kyedit contexts rename staging lab'],
  flags: FLAGS,
  run(invocation) {
    const [from = '', to = ''] = invocation.operands;
    return change(invocation, CONTEXT_OPTIONS, (options) => renameContext(from, to, options));
  },
});

const add = defineCommand({
  summary: 'Add a context',
  arguments: '<name>',
  completes: 'nothing',
  examples: ['kyedit contexts add audit --cluster production --user developer'],
  flags: { ...FLAGS, ...ADD_CONTEXT_OPTIONS },
  run: (invocation) =>
    change(invocation, ADD_CONTEXT_OPTIONS, (options) => addContext(invocation.operands[0] ?? '', options)),
});

const remove = defineCommand({
  summary: 'Delete contexts',
  arguments: '<names...>',
  completes: 'contexts',
  examples: ['kyedit contexts delete staging --prune'],
  flags: { ...FLAGS, ...DELETE_CONTEXTS_OPTIONS },
  run: (invocation) =>
    change(invocation, DELETE_CONTEXTS_OPTIONS, (options) => deleteContexts(invocation.operands, options)),
});

const importFiles = defineCommand({
  summary: 'Import the entries of other kubeconfigs',
  arguments: '<files...>',
  examples: ['kyedit contexts import kubeconfig.yaml --on-clash rename'],
  flags: { ...FLAGS, ...IMPORT_OPTIONS },
  run(invocation) {
    invocation.stdin.claim('a file to import', invocation.operands);
    return change(invocation, IMPORT_OPTIONS, (options) => importContexts(invocation.operands, options));
  },
});

const exportOne = defineCommand({
  summary: 'Print a kubeconfig of one context, credentials included',
  arguments: '[name]',
  completes: 'contexts',
  examples: ['kyedit contexts export staging --flatten'],
  flags: { ...FLAGS, ...EXPORT_OPTIONS },
  run: ({ operands, optionsFor }) => print(exportContext(operands[0], optionsFor(EXPORT_OPTIONS))),
});

export const command = defineCommand({
  summary: 'List and change the contexts of a kubeconfig',
  usage: '[FILE|COMMAND] [options]',
  arguments: '[file]',
  examples: ['kyedit contexts ~/.kube/config', 'kyedit contexts use production'],
  flags: LIST_FLAGS,
  subcommands: { list, current, use, namespace, rename, add, delete: remove, import: importFiles, export: exportOne },
  run: printContexts,
});
