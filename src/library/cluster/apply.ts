/** Applies manifests on the server, and compares them with what is there. */
import { isRefusal } from '../../cluster/api/api-error.js';
import type { Manifest } from '../../cluster/api/objects.js';
import { Batch, type Applied } from '../../cluster/apply/apply.js';
import { comparedTexts } from '../../cluster/apply/compare.js';
import { isFieldConflict } from '../../cluster/apply/conflicts.js';
import { requireOneFormEach } from '../../cluster/apply/duplicates.js';
import type { ReportNote } from '../../diagnostics/note.js';
import { noteFor } from '../../diagnostics/note.js';
import { wholeTextEdit } from '../../diff/unified.js';
import { SELECTION_FIELDS } from '../../edit/select/selection.js';
import { callback, declareFields, type Given } from '../../options/field.js';
import { announce, inCluster } from '../../run/connection.js';
import type { Targets } from '../../run/inputs.js';
import {
  checkOptions,
  CLUSTER_OPTIONS,
  FILE_OPTIONS,
  KUSTOMIZE_OPTION,
  PUSH_OPTIONS,
  REPORTING_OPTIONS,
  SECRETS_OPTION,
  type CheckedOptions,
} from '../../run/options.js';
import { reportDiff } from '../../run/report.js';
import type { KyeditError } from '../../support/errors.js';
import { readManifests } from './manifests.js';

const BATCH_OPTIONS = declareFields({
  ...KUSTOMIZE_OPTION,
  fieldManager: PUSH_OPTIONS.fieldManager,
  ...FILE_OPTIONS,
  ...SELECTION_FIELDS,
  ...CLUSTER_OPTIONS,
  ...REPORTING_OPTIONS,
  onRefusal: callback<(error: KyeditError) => void>('called for each object that the server refuses'),
});

export const APPLY_FILES_OPTIONS = declareFields({
  ...BATCH_OPTIONS,
  ...PUSH_OPTIONS,
  dryRun: { type: 'dry-run', help: 'let the server check the objects, and store nothing' },
  onApplied: callback<(result: ApplyResult) => void>('called for each object that is applied'),
});

export const DIFF_FILES_OPTIONS = { ...BATCH_OPTIONS, ...SECRETS_OPTION };
export type ApplyFilesOptions = Given<typeof APPLY_FILES_OPTIONS>;
export type DiffFilesOptions = Given<typeof DIFF_FILES_OPTIONS>;

export interface ApplyResult {
  /** `Kind/name` */
  resource: string;
  namespace: string | undefined;
  outcome: 'created' | 'configured' | 'unchanged' | 'replaced';
  isDryRun: boolean;
  /** Why a dry run could not ask the server. */
  unchecked?: string;
}

export interface LiveDiff {
  resource: string;
  namespace: string | undefined;
  diff: string;
}

/** One refusal does not stop the other objects, as with kubectl. A server that cannot be used does. */
export interface BatchReport<Result> {
  results: Result[];
  refusals: KyeditError[];
}

export function resultOf({ manifest, namespace, outcome, unchecked }: Applied, isDryRun: boolean): ApplyResult {
  return { resource: manifest.label, namespace, outcome, isDryRun, unchecked };
}

async function eachManifest<Result>(
  targets: Targets,
  options: CheckedOptions<typeof BATCH_OPTIONS>,
  writes: boolean,
  step: (batch: Batch, manifest: Manifest) => Promise<Result | undefined>,
): Promise<BatchReport<Result>> {
  const manifests = await readManifests(targets, options);
  return inCluster(options, async (client) => {
    if (writes) announce(client, options);
    requireOneFormEach(manifests, client.namespace);
    const batch = new Batch(client, manifests);
    const report: BatchReport<Result> = { results: [], refusals: [] };
    for (const manifest of batch.manifests) {
      try {
        const result = await step(batch, manifest);
        if (result) report.results.push(result);
      } catch (error) {
        if (!isRefusal(error)) throw error;
        report.refusals.push(error);
        options.onRefusal?.(error);
      }
    }
    return report;
  });
}

/** Reads the manifests as an apply would, and needs no cluster. */
async function clientDryRun(
  targets: Targets,
  options: CheckedOptions<typeof APPLY_FILES_OPTIONS>,
): Promise<BatchReport<ApplyResult>> {
  const results = (await readManifests(targets, options)).map(({ label, namespace }): ApplyResult => ({
    resource: label,
    namespace: namespace ?? options.namespace,
    outcome: 'configured',
    isDryRun: true,
    unchecked: 'the server was not asked',
  }));
  for (const result of results) options.onApplied?.(result);
  return { results, refusals: [] };
}

export async function applyFiles(targets: Targets, given: ApplyFilesOptions = {}): Promise<BatchReport<ApplyResult>> {
  const options = checkOptions('applyFiles', APPLY_FILES_OPTIONS, given);
  if (options.dryRun === 'client') return clientDryRun(targets, options);
  const dryRun = Boolean(options.dryRun);
  return eachManifest(targets, options, true, async (batch, manifest) => {
    const applied = await batch.apply(manifest, { ...options, dryRun });
    for (const note of [...applied.notes, ...applied.ownerNotes]) options.onNote(note);
    const result = resultOf(applied, dryRun);
    options.onApplied?.(result);
    return result;
  });
}

/** What would stop a real apply, but can be overruled, is a warning here. */
async function dryRunApply(
  batch: Batch,
  manifest: Manifest,
  options: CheckedOptions<typeof BATCH_OPTIONS>,
): Promise<Applied> {
  const report: ReportNote = (rule, message) => options.onNote(noteFor(rule, message, manifest.location));
  const trial = { namespace: options.namespace, fieldManager: options.fieldManager, dryRun: true, replace: true };
  const applied = await batch.apply(manifest, trial).catch((error: KyeditError) => {
    if (!isFieldConflict(error.cause)) throw error;
    report('field-ownership', error.reason);
    return batch.apply(manifest, { ...trial, forceConflicts: true });
  });
  for (const note of applied.notes) options.onNote(note);
  if (applied.outcome === 'replaced') {
    report('job-replaced', `${manifest.label} is immutable, so apply needs ${options.wording.option('replace', true)}`);
  }
  return applied;
}

/** A diff for each object that `applyFiles` would change. */
export async function diffFiles(targets: Targets, given: DiffFilesOptions = {}): Promise<BatchReport<LiveDiff>> {
  const options = checkOptions('diffFiles', DIFF_FILES_OPTIONS, given);
  return eachManifest(targets, options, false, async (batch, manifest) => {
    const applied = await dryRunApply(batch, manifest, options);
    const [before, after] = comparedTexts(applied, options.showSecrets ?? false);
    if (before === after) return undefined;
    const { namespace } = applied;
    const name = namespace === undefined ? manifest.label : `${namespace}/${manifest.label}`;
    // Both texts have their secrets hidden already.
    return { resource: manifest.label, namespace, diff: reportDiff(wholeTextEdit(name, before, after), true).diff };
  });
}
