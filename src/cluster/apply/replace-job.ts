/** A Job's template cannot change, so a changed Job has to be deleted and made again. */
import { setTimeout as sleep } from 'node:timers/promises';
import { KyeditError } from '../../support/errors.js';
import { stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { printJson } from '../../yaml/print/flow.js';
import { hasStatus, unless } from '../api/api-error.js';
import { apiPath, type Job, type Pod } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { listAll } from '../api/collections.js';
import { bodyAt, parseObject, payload, put, writeQuery, type Manifest } from '../api/objects.js';
import { podSelectorOfJob } from '../api/selectors.js';
import { uniqueName } from '../jobs/template.js';

const JOB_GONE_WITHIN_MS = 120_000;
const POLL_MS = 250;
const NAME_LABELS = ['job-name', 'batch.kubernetes.io/job-name'];
const LABEL_PLACES = [
  ['metadata', 'labels'],
  ['spec', 'selector', 'matchLabels'],
  ['spec', 'template', 'metadata', 'labels'],
];

export function isImmutable(error: unknown): boolean {
  return hasStatus(error, 422) && error.causes.some(({ message }) => message?.includes('immutable'));
}

/** The server holds these labels to the Job's name, so they follow it. A manual selector's labels are free. */
function rename(job: Value, from: string, to: string): void {
  put(job, ['metadata', 'name'], stringNode(to));
  if (textAt(job, 'spec', 'manualSelector') === 'true') return;
  for (const keys of LABEL_PLACES.flatMap((place) => NAME_LABELS.map((label) => [...place, label]))) {
    if (textAt(job, ...keys) === from) put(job, keys, stringNode(to));
  }
}

/** Creates the Job in a dry run, under another name: with its own, the server would only answer that it exists. */
export async function tryAsNewJob(client: Client, { written, name }: Manifest, namespace: string): Promise<Value> {
  const trial = bodyAt(written);
  const trialName = uniqueName(name);
  rename(trial, name, trialName);
  const path = apiPath('batch/v1', 'jobs', namespace);
  const made = parseObject(await client.text({ method: 'POST', path, query: writeQuery(true), ...payload(trial) }));
  rename(made, trialName, name);
  return made;
}

async function cameTrue(withinMs: number, holds: () => Promise<boolean>): Promise<boolean> {
  for (const deadline = Date.now() + withinMs; Date.now() < deadline; await sleep(POLL_MS)) {
    if (await holds()) return true;
  }
  return false;
}

/** Returns when the Job is gone and its pods have stopped, or their grace period is over. */
export async function deleteJob(client: Client, live: Value, namespace: string): Promise<void> {
  const name = textAt(live, 'metadata', 'name') ?? '';
  const uid = textAt(live, 'metadata', 'uid');
  const path = apiPath('batch/v1', 'jobs', namespace, name);
  const body = JSON.stringify({ propagationPolicy: 'Background', preconditions: { uid } });
  // With the uid, a repeat cannot delete a newer Job of this name.
  await unless([404], client.text({ method: 'DELETE', path, body, isRepeatable: true }));
  if (!(await cameTrue(JOB_GONE_WITHIN_MS, async () => (await unless([404], client.text({ path }))) === undefined))) {
    throw new KyeditError(
      'CLUSTER',
      'the old Job is still being deleted, held by a finalizer; apply again once it is gone',
    );
  }
  const graceSeconds = Number(textAt(live, 'spec', 'template', 'spec', 'terminationGracePeriodSeconds') ?? 30);
  const labelSelector = podSelectorOfJob(JSON.parse(printJson(live)) as Job);
  const haveStopped = async (): Promise<boolean> => {
    const pods = await unless([403], listAll<Pod>(client, apiPath('v1', 'pods', namespace), { labelSelector }));
    return (pods?.items ?? []).every(({ status }) => status?.phase === 'Succeeded' || status?.phase === 'Failed');
  };
  if (!(await cameTrue((graceSeconds + 5) * 1000, haveStopped))) {
    client.report('job-replaced', `pods of the old Job/${name} are still stopping`);
  }
}
