/** Finds the pods of a workload. */
import { unless } from '../api/api-error.js';
import { apiPath, type Pod } from '../api/api-types.js';
import type { Client, Query } from '../api/client.js';
import { listAll } from '../api/collections.js';
import { selectorText, type LabelSelector } from '../api/selectors.js';
import { pluralOf, type WorkloadKind } from './subject.js';

interface Workload {
  metadata: Pod['metadata'];
  spec?: { selector?: object };
}

interface Search {
  name: string;
  /** Undefined for every namespace. */
  namespace: string | undefined;
  /** What the pods have to match besides. */
  labels: string | undefined;
}

const controllerOf = ({ metadata }: Pick<Workload, 'metadata'>): { kind: string; name: string } | undefined =>
  metadata.ownerReferences?.find(({ controller }) => controller);

function isControlledBy(object: Pick<Workload, 'metadata'>, { kind }: WorkloadKind, { metadata }: Workload): boolean {
  const controller = controllerOf(object);
  return controller?.kind === kind && controller.name === metadata.name;
}

async function list(client: Client, kind: WorkloadKind, namespace?: string, query?: Query): Promise<Workload[]> {
  return (await listAll<Workload>(client, apiPath(kind.apiVersion, pluralOf(kind), namespace), query)).items;
}

async function listPods(
  client: Client,
  namespace: string | undefined,
  ...selectors: (string | undefined)[]
): Promise<Pod[]> {
  const labelSelector = selectors.filter(Boolean).join() || undefined;
  return (await listAll<Pod>(client, apiPath('v1', 'pods', namespace), { labelSelector })).items;
}

function selectorOf({ kind }: WorkloadKind, { metadata, spec }: Workload): string {
  if (kind === 'Job' && !spec?.selector) return `job-name=${metadata.name}`;
  const selector = kind === 'ReplicationController' ? { matchLabels: spec?.selector } : spec?.selector;
  return selectorText((selector ?? {}) as LabelSelector);
}

/** Selectors may overlap, as a canary's does with its Deployment's, so pods that another workload controls are left out. */
async function podsOf(client: Client, kind: WorkloadKind, workload: Workload, labels?: string): Promise<Pod[]> {
  const { namespace } = workload.metadata;
  const { through } = kind;
  if (through && kind.kind === 'CronJob') {
    const jobs = (await list(client, through, namespace)).filter((job) => isControlledBy(job, kind, workload));
    const pods: Pod[] = [];
    for (const job of jobs) pods.push(...(await podsOf(client, through, job, labels)));
    return pods;
  }
  const labelSelector = selectorOf(kind, workload);
  const pods = await listPods(client, namespace, labels, labelSelector);
  if (!through) return pods.filter((pod) => !controllerOf(pod) || isControlledBy(pod, kind, workload));
  if (!pods.some(controllerOf)) return pods;
  const between = (await unless([403, 404], list(client, through, namespace, { labelSelector }))) ?? [];
  const foreign = between.filter((set) => controllerOf(set) && !isControlledBy(set, kind, workload));
  return pods.filter(
    (pod) =>
      (controllerOf(pod) ?? through).kind === through.kind && !foreign.some((set) => isControlledBy(pod, through, set)),
  );
}

export async function podsOfWorkload(client: Client, kind: WorkloadKind, search: Search): Promise<Pod[]> {
  const { name, namespace, labels } = search;
  if (namespace !== undefined) {
    const path = apiPath(kind.apiVersion, pluralOf(kind), namespace, name);
    const workload = await client.json<Workload>({ path });
    return podsOf(client, kind, { ...workload, metadata: { ...workload.metadata, name, namespace } }, labels);
  }
  // This needs no right to list Jobs, and finds the pods that a deleted one left.
  if (kind.kind === 'Job') return listPods(client, undefined, labels, `job-name=${name}`);
  const pods: Pod[] = [];
  for (const workload of await list(client, kind, undefined, { fieldSelector: `metadata.name=${name}` })) {
    pods.push(...(await podsOf(client, kind, workload, labels)));
  }
  return pods;
}
