import { stringNode } from '../yaml/data.js';
import { textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { ApiError, hasStatus, NetworkError, unless } from './api-error.js';
import type { Client } from './client.js';
import { uniqueName } from './job-template.js';
import { payload, put, writeQuery } from './objects.js';
import { apiPath, type Job } from './wire.js';

const MAX_ATTEMPTS = 3;

/** The name is chosen here, not by the server, so that after a lost answer the Job can be looked for and never runs twice. */
export async function createJob(client: Client, job: Value, namespace: string): Promise<Job> {
  const base = textAt(job, 'metadata', 'name') ?? 'job';
  let name = uniqueName(base);
  let mayExist = false;
  for (let attempt = 1; ; attempt++) {
    put(job, ['metadata', 'name'], stringNode(name));
    try {
      return await client.json<Job>({
        method: 'POST',
        path: apiPath('batch/v1', 'jobs', namespace),
        query: writeQuery(false),
        ...payload(job),
      });
    } catch (error) {
      const isTaken = hasStatus(error, 409) && error.statusReason === 'AlreadyExists';
      mayExist ||= error instanceof NetworkError || (error instanceof ApiError && error.status >= 500);
      if (mayExist) {
        const found = await unless(
          [404],
          client.json<Job>({ path: apiPath('batch/v1', 'jobs', namespace, name) }),
        ).catch(() => {
          throw new NetworkError(`${(error as NetworkError).reason}; check whether Job/${name} was created`, false);
        });
        if (found) return found;
      } else if (isTaken) {
        name = uniqueName(base);
      }
      if (attempt === MAX_ATTEMPTS || !(isTaken || error instanceof NetworkError)) throw error;
    }
  }
}
