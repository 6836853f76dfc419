/** Carries what was changed in the cluster back into the files. */
import { unless } from '../../cluster/api/api-error.js';
import type { Client } from '../../cluster/api/client.js';
import { Discovery } from '../../cluster/api/discovery.js';
import { bodyAt, type Manifest } from '../../cluster/api/objects.js';
import { LiveReader } from '../../cluster/pull/fetch.js';
import { dataAt } from '../../cluster/pull/plain-data.js';
import { pullInto } from '../../cluster/pull/pull-edit.js';
import { planPull, type PullPlan } from '../../cluster/pull/pull-plan.js';
import type { Cursor } from '../../cursor/cursor.js';
import { noteFor } from '../../diagnostics/note.js';
import { Editor } from '../../edit/editor.js';
import { ReadyOperation } from '../../edit/operations/ready.js';
import { SELECTION_FIELDS } from '../../edit/select/selection.js';
import { declareFields, type Given } from '../../options/field.js';
import { inCluster } from '../../run/connection.js';
import { namesOf, openInputs, type Targets } from '../../run/inputs.js';
import { recoverKilledRuns } from '../../run/killed-runs.js';
import {
  checkOptions,
  CLUSTER_OPTIONS,
  FILE_OPTIONS,
  REPORTING_OPTIONS,
  WRITE_OPTIONS,
  type CheckedOptions,
} from '../../run/options.js';
import { STRICT_OPTION } from '../../run/strict.js';
import type { Note } from '../../support/errors.js';
import { toData } from '../../yaml/data.js';
import { EDIT_FILES_OPTIONS, runEditor, type EditFilesReport } from '../edit/edit-files.js';
import { reportMode } from '../edit/edit.js';
import { resourceKeyOf, readPullable, type Pullable } from './pullable.js';

const OBJECTS_AT_ONCE = 8;

export const PULL_FIELDS = declareFields({
  prune: { type: 'boolean', help: 'also remove the fields that the cluster lacks' },
  aliases: { type: ['detach'], placeholder: 'mode', help: 'give an alias a copy where it differs from its anchor' },
});

export const PULL_OPTIONS = declareFields({
  ...PULL_FIELDS,
  ...FILE_OPTIONS,
  ...SELECTION_FIELDS,
  ...CLUSTER_OPTIONS,
  ...WRITE_OPTIONS,
  ...STRICT_OPTION,
  ...REPORTING_OPTIONS,
  inPlace: EDIT_FILES_OPTIONS.inPlace,
});

export type PullOptions = Given<typeof PULL_OPTIONS>;
type Options = CheckedOptions<typeof PULL_OPTIONS>;

/** Gives a manifest's plan, or the warning that it has no live object. */
function plannerFor(client: Client, { prune }: Options): (manifest: Manifest) => Promise<PullPlan | Note> {
  const discovery = new Discovery(client);
  const reader = new LiveReader(client);
  return async (manifest) => {
    const { apiVersion, kind, name, label, location } = manifest;
    const namespace = manifest.namespace ?? client.namespace;
    const absent = (why: string): Note => noteFor('not-pulled', `${label} is left as it is: ${why}`, location);
    const served = await discovery.find(apiVersion, kind);
    if (!served) return absent(`the server does not serve ${kind} in ${apiVersion}`);
    const live = await unless([404], reader.get(served, namespace, name));
    if (!live) return absent(`it is not in ${served.namespaced ? `the namespace ${namespace}` : 'the cluster'}`);

    const isScalable = served.namespaced && dataAt(live.data, 'spec', 'replicas') !== undefined;
    const autoscaler = isScalable ? await reader.autoscalerOf(served, namespace, name) : undefined;
    const body = bodyAt(manifest.written);
    const dryRun = live.type.name === 'Secret' ? undefined : await reader.dryRun(served, namespace, name, body);
    // The body lacks such fields as `creationTimestamp`, which stay in the file.
    const { document, entry } = manifest.written.open();
    const plan = planPull(toData(entry.value), live, { dryRun, autoscaler, prune });
    return document.anchors.length > 0 ? plan : { steps: plan.steps, skippedFields: plan.skippedFields };
  };
}

const hasNoEffect = ({ steps, skippedFields, result }: PullPlan): boolean =>
  steps.length + skippedFields.length === 0 && result === undefined;

/** The manifests are not returned, so that they are not in memory while the files are edited. */
async function planAll(
  { manifests, ...files }: Pullable,
  options: Options,
): Promise<Omit<Pullable, 'manifests'> & { plans: Map<string, PullPlan>; absences: Note[] }> {
  const plans = new Map<string, PullPlan>();
  const absences: Note[] = [];
  // What the server warns of is true of the files already, and so is no reason for `strict` to refuse.
  const onNote = (note: Note): void => options.onNote({ ...note, isPreexisting: true });
  await inCluster({ ...options, onNote }, async (client) => {
    const plan = plannerFor(client, options);
    const waiting = [...manifests];
    for (let done = 0; done < waiting.length; done += OBJECTS_AT_ONCE) {
      const batch = waiting.slice(done, done + OBJECTS_AT_ONCE);
      const outcomes = await Promise.all(
        batch.map(async ([place, manifest]) => [place, await plan(manifest)] as const),
      );
      for (const [place, outcome] of outcomes) {
        if (!('steps' in outcome)) absences.push(outcome);
        else if (!hasNoEffect(outcome)) plans.set(place, outcome);
      }
    }
  });
  return { ...files, plans, absences };
}

/** Splices into the files what was changed or added in the cluster. It writes all files or none, and nothing there. */
export async function pullFiles(targets: Targets, given: PullOptions = {}): Promise<EditFilesReport> {
  const options = checkOptions('pullFiles', PULL_OPTIONS, given);
  const names = namesOf(targets);
  await recoverKilledRuns(names, options);
  const { inputs, catalog } = await openInputs(names, options);
  const { plans, absences, readable, skipped } = await planAll(readPullable(inputs, catalog, options), options);

  const apply = (root: Cursor): void => {
    const plan = plans.get(resourceKeyOf(root.scope.resource));
    if (plan) pullInto(root, plan);
  };
  const { aliases, wording } = options;
  // The server has checked each value, and may know fields that the packaged schemas lack.
  const editorOptions = { aliases, wording, schema: false, report: reportMode(options) };
  const editor = new Editor([new ReadyOperation({ apply, isEverywhere: true })], editorOptions, catalog);
  const report = await runEditor(editor, names, readable, options, absences);
  Object.assign(report.counts, {
    files: inputs.length,
    skipped: skipped + report.counts.skipped,
    searched: inputs.some(({ origin }) => origin !== 'named'),
  });
  return report;
}
