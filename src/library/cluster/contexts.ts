/** Reads and changes the contexts of a kubeconfig. */
import { noteFor } from '../../diagnostics/note.js';
import { readTextFile } from '../../files/read.js';
import { withWildcardsExpanded } from '../../files/wildcards.js';
import * as changes from '../../kubeconfig/contexts.js';
import { exportContext as printContext } from '../../kubeconfig/export.js';
import { CLASH_POLICIES, importFiles } from '../../kubeconfig/import.js';
import { Kubeconfig, kubeconfigPaths, parseConfigFile } from '../../kubeconfig/load.js';
import { withLocks } from '../../kubeconfig/lock.js';
import { Plan } from '../../kubeconfig/plan.js';
import { readPrevious, writePrevious } from '../../kubeconfig/previous.js';
import { declareFields, type Given } from '../../options/field.js';
import { namesOf, type Targets } from '../../run/inputs.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import {
  checkOptions,
  KUBECONFIG_OPTION,
  REPORTING_OPTIONS,
  requireText,
  SERVER_OPTIONS,
  WRITE_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { reportFiles, reportText, type FilesReport } from '../../run/report.js';
import { saveEdits, type FileEdit } from '../../run/save.js';
import { STRICT_OPTION } from '../../run/strict.js';
import { unaskedServerWarnings } from '../../run/unused-options.js';
import { KyeditError, type Note } from '../../support/errors.js';
import { textAt } from '../../yaml/lookup.js';
import { reportMode } from '../edit/edit.js';

const READ_OPTIONS = { ...KUBECONFIG_OPTION, ...REPORTING_OPTIONS };
export const CONTEXT_OPTIONS = { ...READ_OPTIONS, ...WRITE_OPTIONS, ...STRICT_OPTION };

export const CONTEXT_FIELDS = declareFields({
  context: SERVER_OPTIONS.context,
  cluster: { type: 'text', required: true, placeholder: 'name', completes: 'clusters', help: 'its cluster' },
  user: { type: 'text', required: true, placeholder: 'name', completes: 'users', help: 'its user' },
  namespace: { type: 'text', isUnsetIfEmpty: true, short: '-n', placeholder: 'name', help: 'its namespace' },
  prune: { type: 'boolean', help: 'also delete their clusters and users, where nothing else uses them' },
  onClash: {
    type: CLASH_POLICIES,
    placeholder: 'policy',
    help: 'what to do if a different entry has the same name (default: fail)',
  },
  flatten: { type: 'boolean', help: 'embed certificate and key files in the output' },
});

const { context, cluster, user, namespace, prune, onClash, flatten } = CONTEXT_FIELDS;
export const NAMESPACE_OPTIONS = { ...CONTEXT_OPTIONS, context };
export const ADD_CONTEXT_OPTIONS = { ...CONTEXT_OPTIONS, cluster, user, namespace };
export const DELETE_CONTEXTS_OPTIONS = { ...CONTEXT_OPTIONS, prune };
export const IMPORT_OPTIONS = { ...CONTEXT_OPTIONS, onClash };
export const EXPORT_OPTIONS = { ...CONTEXT_OPTIONS, flatten };

export type ContextOptions = Given<typeof CONTEXT_OPTIONS>;

export interface ListedContext {
  name: string;
  current: boolean;
  cluster: string | null;
  user: string | null;
  namespace: string | null;
  file: string;
}

export interface ContextsReport extends FilesReport {
  notes: Note[];
}

/** The contexts by name, as `contexts -o json` gives them. */
export function listContexts(given: ContextOptions = {}): ListedContext[] {
  const options = checkOptions('listContexts', CONTEXT_OPTIONS, given);
  const config = Kubeconfig.load(options.kubeconfig);
  if (config.files.length === 0) {
    options.onNote(noteFor('nothing-to-do', `there is no kubeconfig at ${config.paths.join(' or ')}`));
  }
  const contexts = config.visible('context').map(({ name, body, file }) => ({
    name,
    current: name === config.currentContext,
    cluster: textAt(body, 'cluster') ?? null,
    user: textAt(body, 'user') ?? null,
    namespace: textAt(body, 'namespace') ?? null,
    file: file.name,
  }));
  return contexts.sort((a, b) => (a.name < b.name ? -1 : 1));
}

export function currentContext(options: ContextOptions = {}): string | undefined {
  return Kubeconfig.load(checkOptions('currentContext', CONTEXT_OPTIONS, options).kubeconfig).currentContext;
}

export function contextNamespace(given: Given<typeof NAMESPACE_OPTIONS> = {}): string {
  const options = checkOptions('contextNamespace', NAMESPACE_OPTIONS, given);
  return textAt(Kubeconfig.load(options.kubeconfig).context(options.context).body, 'namespace') || 'default';
}

/** A kubeconfig of one context, credentials included. With no name, of the current one. */
export function exportContext(name?: string, given: Given<typeof EXPORT_OPTIONS> = {}): string {
  const options = checkOptions('exportContext', EXPORT_OPTIONS, given);
  return printContext(Kubeconfig.load(options.kubeconfig), name, options.flatten ?? false);
}

interface ContextChange {
  decide(plan: Plan): void;
  /** Runs if a file was written. */
  afterwards?(plan: Plan): void;
  /** Whether a kubeconfig that was named may be missing. */
  mayCreate?: boolean;
}

/** Reads, plans and writes under kubectl's locks. */
async function change(
  options: CheckedOptions<typeof CONTEXT_OPTIONS>,
  { decide, afterwards, mayCreate }: ContextChange,
): Promise<ContextsReport> {
  unaskedServerWarnings(options, 'about a kubeconfig').forEach(options.onNote);
  const makePlan = (): { plan: Plan; edits: FileEdit[] } => {
    const plan = new Plan(Kubeconfig.load(options.kubeconfig, !mayCreate));
    decide(plan);
    const edits = plan.edits({ report: reportMode(options), wording: options.wording });
    options.sink.refuseIfStrict(plan.notes);
    return { plan, edits };
  };
  const { plan, edits } = options.dryRun
    ? makePlan()
    : await withLocks(kubeconfigPaths(options.kubeconfig), async (requireLock) => {
        await recoverKilledRuns(kubeconfigPaths(options.kubeconfig), options);
        const planned = makePlan();
        for (const { file } of planned.edits) await requireLock(file.name);
        await saveEdits(planned.edits);
        return planned;
      });
  if (!options.dryRun && edits.length > 0) afterwards?.(plan);
  for (const note of plan.notes) options.onNote(note);
  const files = edits.map((edit) => reportText(edit, options.showSecrets));
  return Object.assign(reportFiles(edits, files), { notes: options.notes });
}

/** `-` goes back to the previous context. */
export async function useContext(name: string, options: ContextOptions = {}): Promise<ContextsReport> {
  requireText('the name', name);
  return change(checkOptions('useContext', CONTEXT_OPTIONS, options), {
    decide(plan) {
      const wanted = name === '-' ? readPrevious(plan.defaultFile.name) : name;
      if (wanted === undefined) throw new KyeditError('NOT_FOUND', 'there is no previous context to go back to');
      changes.useContext(plan, wanted);
    },
    afterwards(plan) {
      const left = plan.config.currentContext;
      if (left && !writePrevious(plan.defaultFile.name, left))
        plan.report('context-changed', 'the previous context could not be remembered');
    },
  });
}

export async function setContextNamespace(
  name: string,
  given: Given<typeof NAMESPACE_OPTIONS> = {},
): Promise<ContextsReport> {
  requireText('the namespace', name);
  const options = checkOptions('setContextNamespace', NAMESPACE_OPTIONS, given);
  return change(options, { decide: (plan) => changes.setNamespace(plan, name, options.context) });
}

export async function renameContext(from: string, to: string, options: ContextOptions = {}): Promise<ContextsReport> {
  requireText('the old name', from);
  requireText('the new name', to);
  return change(checkOptions('renameContext', CONTEXT_OPTIONS, options), {
    decide: (plan) => changes.renameContext(plan, from, to),
    afterwards({ defaultFile }) {
      if (readPrevious(defaultFile.name) === from) writePrevious(defaultFile.name, to);
    },
  });
}

export async function addContext(name: string, given: Given<typeof ADD_CONTEXT_OPTIONS>): Promise<ContextsReport> {
  requireText('the name', name);
  const options = checkOptions('addContext', ADD_CONTEXT_OPTIONS, given);
  return change(options, { decide: (plan) => changes.addContext(plan, name, options) });
}

export async function deleteContexts(
  names: string | readonly string[],
  given: Given<typeof DELETE_CONTEXTS_OPTIONS> = {},
): Promise<ContextsReport> {
  const options = checkOptions('deleteContexts', DELETE_CONTEXTS_OPTIONS, given);
  return change(options, { decide: (plan) => changes.deleteContexts(plan, namesOf(names), options.prune ?? false) });
}

/** Imports the clusters, users and contexts of other kubeconfigs. */
export async function importContexts(
  names: Targets,
  given: Given<typeof IMPORT_OPTIONS> = {},
): Promise<ContextsReport> {
  const options = checkOptions('importContexts', IMPORT_OPTIONS, given);
  const files = namesOf(names)
    .flatMap((name) => withWildcardsExpanded(name))
    .map((name) => parseConfigFile(readTextFile(name)));
  const decide = (plan: Plan): void => importFiles(plan, files, options.onClash ?? 'fail', options.wording);
  return change(options, { decide, mayCreate: true });
}
