/** Sends a new Job to the server. */
import { KyeditError } from '../../support/errors.js';
import { stringNode } from '../../yaml/data.js';
import { textAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { hasStatus, NetworkError, unless } from '../api/api-error.js';
import { apiPath, type Job } from '../api/api-types.js';
import type { Client, Request } from '../api/client.js';
import { mayHaveLanded, mayStillLand, unknownOutcome } from '../api/lost-answer.js';
import { parseObject, payload, put, writeQuery } from '../api/objects.js';
import { uniqueName } from './template.js';

const MAX_ATTEMPTS = 3;
const SHORTEST_RUN_MS = 1000;

function postOf(job: Value, namespace: string, name: string, dryRun: boolean): Request {
  put(job, ['metadata', 'name'], stringNode(name));
  return { method: 'POST', path: apiPath('batch/v1', 'jobs', namespace), query: writeQuery(dryRun), ...payload(job) };
}

const baseName = (job: Value): string => textAt(job, 'metadata', 'name') ?? 'job';
const isTaken = (error: unknown): boolean => hasStatus(error, 409) && error.statusReason === 'AlreadyExists';

function takenError({ wording }: Client, namespace: string, name: string): KyeditError {
  const hint = `delete it, or leave out ${wording.option('name')} for a unique name`;
  return new KyeditError('CONFLICT', `there is a Job/${name} in the namespace ${namespace} already; ${hint}`);
}

/** The Job as the server would store it. */
export async function tryJob(client: Client, job: Value, namespace: string, exactName?: string): Promise<Value> {
  const name = exactName ?? uniqueName(baseName(job));
  try {
    return parseObject(await client.text(postOf(job, namespace, name, true)));
  } catch (error) {
    throw exactName !== undefined && isTaken(error) ? takenError(client, namespace, name) : error;
  }
}

/** Whether a Job that was created at `since` could have run, and been deleted after its time to live. */
function mayHaveExpired(job: Value, since: number): boolean {
  const seconds = textAt(job, 'spec', 'ttlSecondsAfterFinished');
  return seconds !== undefined && Date.now() - since > Number(seconds) * 1000 + SHORTEST_RUN_MS;
}

/** The name is chosen here, not by the server, so that after a lost answer the Job can be looked for and never runs twice. */
export async function createJob(client: Client, job: Value, namespace: string, exactName?: string): Promise<Job> {
  const base = baseName(job);
  let name = exactName ?? uniqueName(base);
  // Otherwise an older Job of this name would pass for the new Job after a lost answer.
  if (
    exactName !== undefined &&
    (await unless([403, 404], client.text({ path: apiPath('batch/v1', 'jobs', namespace, name) })))
  ) {
    throw takenError(client, namespace, name);
  }
  const startedAt = Date.now();
  let lost: KyeditError | undefined;
  for (let attempt = 1; ; attempt++) {
    try {
      return await client.json<Job>(postOf(job, namespace, name, false));
    } catch (error) {
      if (mayHaveLanded(error)) lost = error;
      const isLast = attempt === MAX_ATTEMPTS || !(isTaken(error) || error instanceof NetworkError);
      if (lost) {
        const unknown = unknownOutcome(lost, `check whether Job/${name} was created`);
        const found = await unless(
          [404],
          client.json<Job>({ path: apiPath('batch/v1', 'jobs', namespace, name) }),
        ).catch(() => {
          throw unknown;
        });
        if (found) return found;
        // A name that is taken, and then not found, was that of a Job which has run already.
        if (isTaken(error) || mayHaveExpired(job, startedAt) || (isLast && mayStillLand(lost))) throw unknown;
      } else if (isTaken(error)) {
        if (exactName !== undefined) throw takenError(client, namespace, name);
        name = uniqueName(base);
      }
      if (isLast) throw error;
    }
  }
}
