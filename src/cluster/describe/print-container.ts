import { parseQuantity } from '../../schema/quantity.js';
import type { Container } from '../api/api-types.js';
import type { ContainerDescription, PodDescription, Usage } from './description.js';
import { field, group, NONE, optional, plain, type Line } from './outline.js';
import { printTime } from './times.js';

const titled = (flag: boolean | undefined): string => (flag ? 'True' : 'False');

export function usageLines(usage: Usage | undefined): Line[] {
  if (!usage) return [];
  return group('Usage', [
    ...field('cpu', `${Math.ceil(usage.cpuMillicores)}m`),
    ...field('memory', `${Math.floor(usage.memoryBytes / 2 ** 20)}Mi`),
  ]);
}

export function resourceLines(resources: Container['resources']): Line[] {
  const side = (label: string, amounts: Record<string, string> = {}): Line[] =>
    group(
      label,
      Object.keys(amounts)
        .sort()
        .flatMap((name) => field(name, amounts[name])),
    );
  return [...side('Limits', resources?.limits), ...side('Requests', resources?.requests)];
}

export function seccompLines(profile: PodDescription['seccompProfile']): Line[] {
  return optional('SeccompProfile', profile?.type, optional('LocalhostProfile', profile?.localhostProfile));
}

function stateLines(
  label: string,
  { running, waiting, terminated }: NonNullable<ContainerDescription['state']> = {},
): Line[] {
  if (running) return field(label, 'Running', optional('Started', printTime(running.startedAt)));
  if (!terminated) {
    return field(label, 'Waiting', [...optional('Reason', waiting?.reason), ...optional('Message', waiting?.message)]);
  }
  return field(label, 'Terminated', [
    ...optional('Reason', terminated.reason),
    ...optional('Message', terminated.message),
    ...field('Exit Code', terminated.exitCode),
    ...optional('Signal', terminated.signal || undefined),
    ...field('Started', printTime(terminated.startedAt)),
    ...field('Finished', printTime(terminated.finishedAt)),
  ]);
}

function probeText(probe: Container['livenessProbe']): string | undefined {
  if (!probe) return undefined;
  const { exec, httpGet: http, tcpSocket: tcp, grpc } = probe;
  const handler =
    (exec && `exec [${exec.command?.join(' ')}]`) ??
    (http &&
      `http-get ${http.scheme?.toLowerCase()}://${http.host ?? ''}:${http.port}${http.path?.replace(/^(?=[^/])/, '/') ?? ''}`) ??
    (tcp && `tcp-socket ${tcp.host ?? ''}:${tcp.port}`) ??
    (grpc ? `grpc <pod>:${grpc.port} ${grpc.service ?? ''}` : 'unknown');
  const times = `delay=${probe.initialDelaySeconds ?? 0}s timeout=${probe.timeoutSeconds}s period=${probe.periodSeconds}s`;
  return `${handler} ${times} successThreshold=${probe.successThreshold} failureThreshold=${probe.failureThreshold}`;
}

function podField(pod: PodDescription, path: string): string {
  const [, name = '', key] = /^metadata\.(\w+)(?:\['(.*)'\])?$/.exec(path) ?? [];
  if (name === 'labels' || name === 'annotations') return (key && pod[name][key]) ?? '';
  return name === 'name' || name === 'namespace' || name === 'uid' ? (pod[name] ?? '') : '';
}

/** Secrets and ConfigMaps are named, never fetched. */
function variableText(
  { value, valueFrom = {} }: NonNullable<Container['env']>[number],
  container: Container,
  pod: PodDescription,
): string {
  const { fieldRef, resourceFieldRef, secretKeyRef, configMapKeyRef, fileKeyRef } = valueFrom;
  if (fieldRef) return `${podField(pod, fieldRef.fieldPath)} (${fieldRef.apiVersion}:${fieldRef.fieldPath})`;
  if (resourceFieldRef) {
    const [, side, name = ''] = /^(limits|requests)\.(.*)$/.exec(resourceFieldRef.resource) ?? [];
    const amount = parseQuantity(container.resources?.[side as 'limits' | 'requests']?.[name] ?? '0') ?? 0;
    const units = Math.ceil(Number((amount / (parseQuantity(resourceFieldRef.divisor ?? '') || 1)).toPrecision(15)));
    return `${units === 0 && side === 'limits' ? 'node allocatable' : units} (${resourceFieldRef.resource})`;
  }
  const reference = secretKeyRef ?? configMapKeyRef ?? fileKeyRef;
  if (!reference) return value ?? '';
  const where = secretKeyRef
    ? `in secret '${secretKeyRef.name}'`
    : configMapKeyRef
      ? `of config map '${configMapKeyRef.name}'`
      : `of the file '${fileKeyRef?.path}'`;
  return `<set to the key '${reference.key}' ${where}>  Optional: ${reference.optional ?? false}`;
}

function sourceText({ configMapRef, secretRef, prefix }: NonNullable<Container['envFrom']>[number]): string {
  const { name, optional: mayLack = false } = configMapRef ?? secretRef ?? {};
  return `${name}  ${configMapRef ? 'ConfigMap' : 'Secret'}${prefix ? ` with prefix '${prefix}'` : ''}  Optional: ${mayLack}`;
}

function portLines({ ports = [] }: Container): Line[] {
  const list = (side: 'containerPort' | 'hostPort'): string =>
    ports.map((port) => `${port[side] ?? 0}/${port.protocol}${port.name ? ` (${port.name})` : ''}`).join(', ') || NONE;
  const plural = ports.length > 1 ? 's' : '';
  return [...field(`Port${plural}`, list('containerPort')), ...field(`Host Port${plural}`, list('hostPort'))];
}

export function containerLines(container: ContainerDescription, pod: PodDescription): Line[] {
  const hasStatus = container.restartCount !== undefined;
  const mounts = (container.volumeMounts ?? []).map(
    ({ mountPath, name, readOnly, subPath }) =>
      `${mountPath} from ${name} (${readOnly ? 'ro' : 'rw'}${subPath ? `,path="${subPath}"` : ''})`,
  );
  return group(container.name, [
    ...(hasStatus ? field('Container ID', container.containerID) : []),
    ...field('Image', container.image),
    ...(hasStatus ? field('Image ID', container.imageID) : []),
    ...portLines(container),
    ...seccompLines(container.securityContext?.seccompProfile),
    ...group('Command', plain(container.command)),
    ...group('Args', plain(container.args)),
    ...(hasStatus ? stateLines('State', container.state) : []),
    ...(container.lastState?.terminated ? stateLines('Last State', container.lastState) : []),
    ...(hasStatus
      ? [...field('Ready', titled(container.ready)), ...field('Restart Count', container.restartCount)]
      : []),
    ...resourceLines(container.resources),
    ...usageLines(container.usage),
    ...optional('Liveness', probeText(container.livenessProbe)),
    ...optional('Readiness', probeText(container.readinessProbe)),
    ...optional('Startup', probeText(container.startupProbe)),
    ...group('Environment Variables from', plain(container.envFrom?.map(sourceText))),
    ...group(
      'Environment',
      (container.env ?? []).flatMap((variable) => field(variable.name, variableText(variable, container, pod))),
      NONE,
    ),
    ...group('Mounts', plain(mounts.sort()), NONE),
    ...group('Devices', plain(container.volumeDevices?.map(({ devicePath, name }) => `${devicePath} from ${name}`))),
  ]);
}
