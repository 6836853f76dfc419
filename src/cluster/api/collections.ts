/** Lists in pages, and watches that go on after a cut. */
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, hasStatus, NetworkError, type Status } from './api-error.js';
import type { ApiObject } from './api-types.js';
import type { Client, Query } from './client.js';

const PAGE_SIZE = 500;
const MAX_LIST_RESTARTS = 3;
/** The server ends a watch after this long, so one that is silent for longer is dead. */
const WATCH_SECONDS = 300;
const MAX_FAILURES_IN_A_ROW = 10;

export interface ObjectList<T> {
  items: T[];
  resourceVersion: string | undefined;
}

interface Page<T> {
  items?: T[] | null;
  metadata?: { continue?: string; resourceVersion?: string };
}

export async function listAll<T>(
  client: Client,
  path: string,
  query: Query = {},
  signal?: AbortSignal,
): Promise<ObjectList<T>> {
  let items: T[] = [];
  let token: string | undefined;
  for (let restarts = 0; ;) {
    try {
      const page = await client.json<Page<T>>({ path, query: { ...query, limit: PAGE_SIZE, continue: token }, signal });
      items = items.concat(page.items ?? []);
      token = page.metadata?.continue;
      if (!token) return { items, resourceVersion: page.metadata?.resourceVersion };
    } catch (error) {
      if (!hasStatus(error, 410) || restarts >= MAX_LIST_RESTARTS) throw error;
      restarts++;
      // The continue token has expired, so the list starts again.
      items = [];
      token = undefined;
    }
  }
}

/** `LISTED` holds every object. It comes at the start and whenever changes may have been missed. */
export type WatchEvent<T> = { type: 'LISTED'; items: T[] } | { type: 'ADDED' | 'MODIFIED' | 'DELETED'; items: [T] };

async function* watchEvents<T>(
  client: Client,
  path: string,
  query: Query,
  signal: AbortSignal,
): AsyncGenerator<{ type: string; object: T }> {
  const response = await client.stream({
    path,
    query: { ...query, watch: true, allowWatchBookmarks: true, timeoutSeconds: WATCH_SECONDS },
    signal,
  });
  response.setTimeout((WATCH_SECONDS + 30) * 1000, () => response.destroy(new Error('silent')));
  try {
    for await (const line of createInterface({ input: response })) if (line) yield JSON.parse(line);
  } catch {
    // Load balancers cut idle connections, even in mid-line. The caller resumes, as after a normal end.
  } finally {
    response.destroy();
  }
}

/** Goes on until `signal` aborts. With `since`, it starts at that resource version, with no list. */
export async function* watch<T extends ApiObject>(
  client: Client,
  path: string,
  query: Query,
  signal: AbortSignal,
  since?: string,
): AsyncGenerator<WatchEvent<T>> {
  let resourceVersion = since;
  for (let failures = 0; !signal.aborted;) {
    try {
      if (resourceVersion === undefined) {
        const objectList = await listAll<T>(client, path, query, signal);
        resourceVersion = objectList.resourceVersion;
        yield { type: 'LISTED', items: objectList.items };
      }
      for await (const { type, object } of watchEvents<T>(client, path, { ...query, resourceVersion }, signal)) {
        if (type === 'ERROR') throw new ApiError((object as Status).code ?? 500, object as Status);
        resourceVersion = object.metadata?.resourceVersion;
        failures = 0;
        if (type !== 'BOOKMARK') yield { type, items: [object] } as WatchEvent<T>;
      }
      failures = 0;
    } catch (error) {
      if (signal.aborted) return;
      const isTransient =
        error instanceof NetworkError || (error instanceof ApiError && (error.status >= 500 || error.status === 429));
      if (hasStatus(error, 410)) resourceVersion = undefined;
      else if (isTransient && failures < MAX_FAILURES_IN_A_ROW) failures++;
      else throw error;
    }
    await sleep(Math.min(5000, 200 * 2 ** failures), undefined, { signal }).catch(() => {});
  }
}
