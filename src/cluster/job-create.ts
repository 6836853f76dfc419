/** Sends a new Job to the server. */
import { KyeditError } from '../errors.js';
import { stringNode } from '../yaml/data.js';
import { textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { ApiError, hasStatus, NetworkError, unless } from './api-error.js';
import type { Client, Request } from './client.js';
import { uniqueName } from './job-template.js';
import { parseObject, payload, put, writeQuery } from './objects.js';
import { apiPath, type Job } from './wire.js';

const MAX_ATTEMPTS = 3;

function postOf(job: Value, namespace: string, name: string, dryRun: boolean): Request {
  put(job, ['metadata', 'name'], stringNode(name));
  return { method: 'POST', path: apiPath('batch/v1', 'jobs', namespace), query: writeQuery(dryRun), ...payload(job) };
}

const baseName = (job: Value): string => textAt(job, 'metadata', 'name') ?? 'job';
const isTaken = (error: unknown): boolean => hasStatus(error, 409) && error.statusReason === 'AlreadyExists';

function takenError({ wording }: Client, namespace: string, name: string): KyeditError {
  const wayOut = `delete it, or leave out ${wording.option('name')} for a unique name`;
  return new KyeditError('CONFLICT', `there is a Job/${name} in the namespace ${namespace} already; ${wayOut}`);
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

/** The name is chosen here, not by the server, so that after a lost answer the Job can be looked for and never runs twice. */
export async function createJob(client: Client, job: Value, namespace: string, exactName?: string): Promise<Job> {
  const base = baseName(job);
  let name = exactName ?? uniqueName(base);
  // Otherwise an older Job of this name would pass for the new one after a lost answer.
  if (
    exactName !== undefined &&
    (await unless([403, 404], client.text({ path: apiPath('batch/v1', 'jobs', namespace, name) })))
  ) {
    throw takenError(client, namespace, name);
  }
  let mayExist = false;
  for (let attempt = 1; ; attempt++) {
    try {
      return await client.json<Job>(postOf(job, namespace, name, false));
    } catch (error) {
      mayExist ||= error instanceof NetworkError || (error instanceof ApiError && error.status >= 500);
      if (mayExist) {
        const found = await unless(
          [404],
          client.json<Job>({ path: apiPath('batch/v1', 'jobs', namespace, name) }),
        ).catch(() => {
          throw new NetworkError(`${(error as NetworkError).reason}; check whether Job/${name} was created`, false);
        });
        if (found) return found;
      } else if (isTaken(error)) {
        if (exactName !== undefined) throw takenError(client, namespace, name);
        name = uniqueName(base);
      }
      if (attempt === MAX_ATTEMPTS || !(isTaken(error) || error instanceof NetworkError)) throw error;
    }
  }
}
