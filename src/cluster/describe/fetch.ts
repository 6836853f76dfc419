/** Gathers what describes a pod: the pod, its events and its metrics. */
import { KyeditError } from '../../support/errors.js';
import { hasStatus, unless } from '../api/api-error.js';
import { apiPath, type Event, type Pod } from '../api/api-types.js';
import type { Client } from '../api/client.js';
import { listAll } from '../api/collections.js';
import { descriptionOf, inOrder, type PodDescription, type PodMetrics } from './description.js';
import { parseSubject } from './subject.js';
import { podsOfWorkload } from './workload-pods.js';

const AT_ONCE = 8;

export interface PodQuery {
  /** A pod's name, or `KIND/NAME` for the pods of a workload, as in `job/migrate` or `deploy/web`. */
  name?: string;
  labels?: string;
  allNamespaces?: boolean;
}

/** Not being allowed to list events does not spoil a description. */
async function eventsOf(client: Client, namespace: string, name: string, uid?: string): Promise<Event[]> {
  const fields = Object.entries({ name, namespace, uid }).filter(([, value]) => value);
  const fieldSelector = fields.map(([key, value]) => `involvedObject.${key}=${value}`).join();
  try {
    return inOrder((await listAll<Event>(client, apiPath('v1', 'events', namespace), { fieldSelector })).items);
  } catch (error) {
    if (!(error instanceof KyeditError)) throw error;
    client.report('incomplete-output', `events are not shown: ${error.reason}`);
    return [];
  }
}

/** Undefined on any error: the metrics API is an optional add-on, and has no data yet for a new pod. */
async function metricsOf(client: Client, namespace: string, name: string): Promise<PodMetrics | undefined> {
  for (const version of ['v1beta1', 'v1']) {
    try {
      return await client.json<PodMetrics>({ path: apiPath(`metrics.k8s.io/${version}`, 'pods', namespace, name) });
    } catch (error) {
      if (!hasStatus(error, 404) || error.statusReason) break;
    }
  }
  return undefined;
}

async function describe(client: Client, pod: Pod): Promise<PodDescription> {
  const { name, namespace, uid, annotations } = pod.metadata;
  const [events, metrics] = await Promise.all([
    eventsOf(client, namespace, name, annotations?.['kubernetes.io/config.mirror'] ?? uid),
    metricsOf(client, namespace, name),
  ]);
  return descriptionOf(pod, events, metrics);
}

async function onePod(client: Client, name: string): Promise<Pod> {
  const { namespace } = client;
  const pod = await unless([404], client.json<Pod>({ path: apiPath('v1', 'pods', namespace, name) }));
  if (pod) return pod;
  const lines = (await eventsOf(client, namespace, name)).map(
    ({ type, reason, message }) => `\n  ${type} ${reason}: ${message}`,
  );
  const past = lines.length > 0 ? `; its last events were:${lines.slice(-10).join('')}` : '';
  throw new KyeditError('NOT_FOUND', `there is no pod ${name} in the namespace ${namespace}${past}`);
}

async function findPods(client: Client, { name, labels, allNamespaces }: PodQuery): Promise<Pod[]> {
  const { workload, name: own } = name === undefined ? { workload: undefined, name } : parseSubject(name);
  const namespace = allNamespaces ? undefined : client.namespace;
  if (workload && own !== undefined) return podsOfWorkload(client, workload, { name: own, namespace, labels });
  if (own !== undefined && !allNamespaces && !labels) return [await onePod(client, own)];
  const query = { labelSelector: labels || undefined, fieldSelector: own ? `metadata.name=${own}` : undefined };
  return (await listAll<Pod>(client, apiPath('v1', 'pods', namespace), query)).items;
}

export async function fetchDescriptions(client: Client, query: PodQuery): Promise<PodDescription[]> {
  const pods = await findPods(client, query);
  const descriptions: PodDescription[] = [];
  for (let at = 0; at < pods.length; at += AT_ONCE) {
    descriptions.push(...(await Promise.all(pods.slice(at, at + AT_ONCE).map((pod) => describe(client, pod)))));
  }
  return descriptions;
}
