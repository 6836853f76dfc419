/** Why a pod is not ready, in one line. */
import type { ContainerStatus, Event, Pod } from '../wire.js';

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

/** What has gone wrong, as opposed to what merely takes time. */
export function troubleOf({ status }: Pod): string | undefined {
  if (status?.phase === 'Failed' && status.reason) return oneLine('it failed', status.reason, status.message);
  const unscheduled = status?.conditions?.find(
    ({ type, status: holds }) => type === 'PodScheduled' && holds === 'False',
  );
  if (unscheduled) return oneLine('it cannot be scheduled', unscheduled.reason, unscheduled.message);
  return [
    ...(status?.initContainerStatuses ?? []).map((container) => containerTrouble(container, 'the init container')),
    ...(status?.containerStatuses ?? []).map((container) => containerTrouble(container, 'the container')),
  ].find(Boolean);
}

function delayOf({ spec, status }: Pod): string {
  if (!spec?.nodeName) return 'it is not scheduled on a node yet';
  const initializing = status?.initContainerStatuses?.find(({ ready, state }) => !ready && !state?.terminated);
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
