/** Why a pod is not ready, in one line. */
import type { ContainerStatus, Event, Pod } from '../api/api-types.js';

const ON_THE_WAY = new Set<string | undefined>(['ContainerCreating', 'PodInitializing', undefined]);

const oneLine = (...parts: (string | undefined)[]): string =>
  parts
    .filter(Boolean)
    .join(': ')
    .replace(/\s*\n\s*/g, ' ')
    .trim();

const exitText = ({ exitCode, reason }: { exitCode: number; reason?: string }): string =>
  `exited with code ${exitCode}${reason ? ` (${reason})` : ''}`;

function containerTrouble({ name, state, lastState }: ContainerStatus, role: string): string | undefined {
  if (state?.terminated?.exitCode) return `${role} ${name} ${exitText(state.terminated)}`;
  const { reason, message } = state?.waiting ?? {};
  if (ON_THE_WAY.has(reason)) return undefined;
  const last = lastState?.terminated ? `; it last ${exitText(lastState.terminated)}` : '';
  return oneLine(`${role} ${name} is waiting`, reason, message) + last;
}

/** SIGTERM and SIGKILL, by which the kubelet stops a container. */
const STOPPED_CODES = new Set<number | undefined>([143, 137]);

const wasStopped = ({ state }: ContainerStatus): boolean =>
  STOPPED_CODES.has(state?.terminated?.exitCode) && state?.terminated?.reason !== 'OOMKilled';

/** A native sidecar is an init container that runs beside the others. */
const isSidecar = ({ spec }: Pod, { name }: ContainerStatus): boolean =>
  spec?.initContainers?.some((container) => container.name === name && container.restartPolicy === 'Always') ?? false;

/** The likeliest cause first. The kubelet stops sidecars when the rest has ended, so how they then exit is no cause. */
function containerTroubles(pod: Pod): (string | undefined)[] {
  const { phase, initContainerStatuses = [], containerStatuses = [] } = pod.status ?? {};
  const isEnding =
    phase === 'Succeeded' ||
    phase === 'Failed' ||
    pod.metadata.deletionTimestamp !== undefined ||
    (containerStatuses.length > 0 && containerStatuses.every(({ state }) => state?.terminated));
  const inits = initContainerStatuses.filter((container) => !isSidecar(pod, container));
  const sidecars = initContainerStatuses.filter(
    (container) => isSidecar(pod, container) && !isEnding && !wasStopped(container),
  );
  return [
    ...inits.map((container) => containerTrouble(container, 'the init container')),
    ...containerStatuses
      .toSorted((a, b) => Number(wasStopped(a)) - Number(wasStopped(b)))
      .map((container) => containerTrouble(container, 'the container')),
    ...sidecars.map((container) => containerTrouble(container, 'the sidecar')),
  ];
}

/** What has gone wrong, as opposed to what merely takes time. */
export function troubleOf(pod: Pod): string | undefined {
  const { status } = pod;
  if (status?.phase === 'Failed' && status.reason) return oneLine('it failed', status.reason, status.message);
  const unscheduled = status?.conditions?.find(
    ({ type, status: holds }) => type === 'PodScheduled' && holds === 'False',
  );
  if (unscheduled) return oneLine('it cannot be scheduled', unscheduled.reason, unscheduled.message);
  return containerTroubles(pod).find(Boolean);
}

function delayOf(pod: Pod): string {
  const { spec, status } = pod;
  if (!spec?.nodeName) return 'it is not scheduled on a node yet';
  const initializing = status?.initContainerStatuses?.find(({ ready, state }) => !ready && !state?.terminated);
  if (initializing && isSidecar(pod, initializing)) return `the sidecar ${initializing.name} is not ready`;
  if (initializing) return `the init container ${initializing.name} has not finished`;
  const unready = status?.containerStatuses?.find(({ ready }) => !ready);
  if (unready?.state?.running) return `the container ${unready.name} is running, but has not passed its probes`;
  if (unready) {
    return `the container ${unready.name} ${unready.state?.terminated ? 'has exited' : 'has not started yet'}`;
  }
  const isMet = (type: string): boolean =>
    status?.conditions?.some((found) => found.type === type && found.status === 'True') ?? false;
  const gate = spec.readinessGates?.find(({ conditionType }) => !isMet(conditionType));
  if (gate && status?.containerStatuses) return `the readiness gate ${gate.conditionType} is not met`;
  const ready = status?.conditions?.find(({ type }) => type === 'Ready');
  return oneLine(ready?.reason, ready?.message) || `its node ${spec.nodeName} has not reported it ready`;
}

/** Undefined if it is ready. `events` are in order of time. */
export function whyNotReady(pod: Pod, events: readonly Event[]): string | undefined {
  const { metadata, status } = pod;
  if (status?.phase === 'Succeeded') return 'it has completed';
  if (metadata?.deletionTimestamp && status?.phase !== 'Failed') return 'it is being deleted';
  if (status?.conditions?.some(({ type, status: holds }) => type === 'Ready' && holds === 'True')) return undefined;
  const warning = events.findLast(({ type }) => type === 'Warning');
  const hint = warning ? ` (${oneLine(warning.reason, warning.message)})` : '';
  return troubleOf(pod) ?? (status?.phase === 'Failed' ? 'it failed' : delayOf(pod)) + hint;
}
