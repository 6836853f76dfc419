/** A pod's description as data. Parts that the API already gives in a useful shape keep that shape. */
import { parseQuantity } from '../../schema/quantity.js';
import { LAST_APPLIED } from '../../schema/resource.js';
import type { Container, ContainerStatus, Event, Pod } from '../api/api-types.js';
import { whyNotReady } from './diagnosis.js';

type PodSpec = NonNullable<Pod['spec']>;
type PodStatus = NonNullable<Pod['status']>;

export interface Usage {
  cpuMillicores: number;
  memoryBytes: number;
}

export interface PodMetrics {
  containers?: { name: string; usage?: { cpu?: string; memory?: string } }[];
}

/** The container's spec and its status, side by side. */
export interface ContainerDescription
  extends
    Container,
    Partial<Pick<ContainerStatus, 'containerID' | 'imageID' | 'state' | 'lastState' | 'ready' | 'restartCount'>> {
  usage?: Usage;
}

export interface EventDescription {
  type?: string;
  reason?: string;
  message: string;
  from?: string;
  fieldPath?: string;
  count: number;
  firstSeen?: string;
  lastSeen?: string;
}

const FROM_SPEC = [
  'priority',
  'priorityClassName',
  'runtimeClassName',
  'serviceAccountName',
  'nodeName',
  'resources',
  'readinessGates',
  'volumes',
  'nodeSelector',
  'tolerations',
  'topologySpreadConstraints',
] as const;
const FROM_STATUS = [
  'phase',
  'reason',
  'message',
  'startTime',
  'hostIP',
  'podIP',
  'nominatedNodeName',
  'conditions',
  'qosClass',
] as const;

export interface PodDescription
  extends Pick<PodSpec, (typeof FROM_SPEC)[number]>, Pick<PodStatus, (typeof FROM_STATUS)[number]> {
  name: string;
  namespace: string;
  uid?: string;
  labels: Record<string, string>;
  annotations: Record<string, string>;
  /** The phase, or `Terminating`. */
  status?: string;
  deletionTimestamp?: string;
  deletionGracePeriodSeconds?: number;
  seccompProfile?: NonNullable<PodSpec['securityContext']>['seccompProfile'];
  podIPs: string[];
  controlledBy?: string;
  podGroupName?: string;
  initContainers: ContainerDescription[];
  containers: ContainerDescription[];
  ephemeralContainers: ContainerDescription[];
  events: EventDescription[];
  /** The sum over its containers; missing where `metrics.k8s.io` does not answer. */
  usage?: Usage;
  ready: boolean;
  notReadyBecause?: string;
}

function pick<T extends object, K extends keyof T>(from: T | undefined, keys: readonly K[]): Pick<T, K> {
  return Object.fromEntries(keys.flatMap((key) => (from?.[key] === undefined ? [] : [[key, from[key]]]))) as Pick<T, K>;
}

function usageOf(containers: PodMetrics['containers'] = []): Usage | undefined {
  const total = (resource: 'cpu' | 'memory'): number =>
    containers.reduce((sum, { usage }) => sum + (parseQuantity(String(usage?.[resource])) ?? 0), 0);
  return containers.length > 0
    ? { cpuMillicores: Math.round(total('cpu') * 1e6) / 1e3, memoryBytes: Math.round(total('memory')) }
    : undefined;
}

const lastSeen = (event: Event): string | undefined =>
  event.series?.lastObservedTime ?? event.lastTimestamp ?? event.eventTime ?? event.firstTimestamp ?? undefined;

export function inOrder(events: readonly Event[]): Event[] {
  return events.toSorted((a, b) => (Date.parse(lastSeen(a) ?? '') || 0) - (Date.parse(lastSeen(b) ?? '') || 0));
}

function describeEvent(event: Event): EventDescription {
  return {
    ...pick(event, ['type', 'reason']),
    message: event.message?.trim() ?? '',
    from: event.source?.component || event.reportingComponent,
    fieldPath: event.involvedObject.fieldPath,
    count: event.series?.count ?? event.count ?? 1,
    firstSeen: event.eventTime ?? event.firstTimestamp ?? undefined,
    lastSeen: lastSeen(event),
  };
}

export function descriptionOf(pod: Pod, events: readonly Event[], metrics: PodMetrics | undefined): PodDescription {
  const { metadata, spec, status } = pod;
  const describeAll = (containers: Container[] = [], statuses: ContainerStatus[] = []): ContainerDescription[] =>
    containers.map((container) => ({
      ...container,
      ...pick(
        statuses.find(({ name }) => name === container.name),
        ['containerID', 'imageID', 'state', 'lastState', 'ready', 'restartCount'],
      ),
      usage: usageOf(metrics?.containers?.filter(({ name }) => name === container.name)),
    }));
  const controller = metadata.ownerReferences?.find((owner) => owner.controller);
  const notReadyBecause = whyNotReady(pod, events);
  const description: PodDescription = {
    name: metadata.name,
    namespace: metadata.namespace,
    ...pick(metadata, ['uid', 'deletionTimestamp', 'deletionGracePeriodSeconds']),
    labels: metadata.labels ?? {},
    annotations: Object.fromEntries(Object.entries(metadata.annotations ?? {}).filter(([key]) => key !== LAST_APPLIED)),
    status:
      metadata.deletionTimestamp && status?.phase !== 'Succeeded' && status?.phase !== 'Failed'
        ? 'Terminating'
        : status?.phase,
    ready: notReadyBecause === undefined,
    notReadyBecause,
    ...pick(status, FROM_STATUS),
    ...pick(spec, FROM_SPEC),
    seccompProfile: spec?.securityContext?.seccompProfile,
    podIPs: (status?.podIPs ?? []).map(({ ip }) => ip),
    controlledBy: controller && `${controller.kind}/${controller.name}`,
    // Newer than client-node's models.
    podGroupName: (spec as { schedulingGroup?: { podGroupName?: string } } | undefined)?.schedulingGroup?.podGroupName,
    initContainers: describeAll(spec?.initContainers, status?.initContainerStatuses),
    containers: describeAll(spec?.containers, status?.containerStatuses),
    ephemeralContainers: describeAll(spec?.ephemeralContainers, status?.ephemeralContainerStatuses),
    events: events.map(describeEvent),
    usage: usageOf(metrics?.containers),
  };
  // The library gives what `-o json` prints: no key without a value.
  return JSON.parse(JSON.stringify(description)) as PodDescription;
}
