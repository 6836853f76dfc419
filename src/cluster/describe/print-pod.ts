/** A description as text, in the order and with the labels of `kubectl describe pod`. */
import type { ContainerDescription, EventDescription, PodDescription } from './description.js';
import { field, group, NONE, optional, pairs, printOutline, several, table, type Line } from './outline.js';
import { containerLines, resourceLines, seccompLines, usageLines } from './print-container.js';
import { volumeLines } from './print-volume.js';
import { printAge, printTime } from './times.js';

function tolerationText({
  key = '',
  value,
  effect,
  operator,
  tolerationSeconds,
}: NonNullable<PodDescription['tolerations']>[number]): string {
  const taint = key + (value ? `=${value}` : '') + (effect ? `:${effect}` : '');
  const parts = [
    taint,
    operator && operator !== 'Equal' && `op=${operator}`,
    tolerationSeconds !== undefined && `for ${tolerationSeconds}s`,
  ];
  return parts.filter(Boolean).join(' ');
}

function spreadText({
  topologyKey,
  whenUnsatisfiable,
  maxSkew,
  labelSelector,
}: NonNullable<PodDescription['topologySpreadConstraints']>[number]): string {
  const expressions = (labelSelector?.matchExpressions ?? []).map(({ key, operator, values }) =>
    values?.length
      ? `${key} ${operator.toLowerCase()} (${values.join()})`
      : `${operator === 'Exists' ? '' : '!'}${key}`,
  );
  const selector = [...pairs(labelSelector?.matchLabels, '='), ...expressions].join();
  return `${topologyKey}:${whenUnsatisfiable} when max skew ${maxSkew} is exceeded${selector && ` for selector ${selector}`}`;
}

function eventRow({
  type = '',
  reason = '',
  count,
  firstSeen,
  lastSeen,
  from = '',
  fieldPath,
  message,
}: EventDescription): string[] {
  const age =
    count > 1 ? `${printAge(lastSeen)} (x${count} over ${printAge(firstSeen)})` : printAge(firstSeen ?? lastSeen);
  return [type, reason, age, from, fieldPath ? `${fieldPath}: ${message}` : message];
}

function tableUnder(label: string, header: string[], rows: string[][], whenEmpty?: string): Line[] {
  return group(label, rows.length > 0 ? table([header, ...rows]) : [], whenEmpty);
}

export function printPod(pod: PodDescription): string {
  const containers = (label: string, all: ContainerDescription[]): Line[] =>
    group(
      label,
      all.flatMap((container) => containerLines(container, pod)),
    );
  const conditions = pod.conditions ?? [];
  const gates = (pod.readinessGates ?? []).map(({ conditionType }) => [
    conditionType,
    conditions.find(({ type }) => type === conditionType)?.status ?? NONE,
  ]);
  const isTerminating = pod.status === 'Terminating';
  const text = printOutline([
    ...field('Name', pod.name),
    ...field('Namespace', pod.namespace),
    ...optional('Priority', pod.priority),
    ...optional('Priority Class Name', pod.priorityClassName),
    ...optional('Runtime Class Name', pod.runtimeClassName),
    ...optional('Service Account', pod.serviceAccountName),
    ...field('Node', pod.nodeName ? `${pod.nodeName}/${pod.hostIP ?? ''}` : NONE),
    ...optional('Start Time', printTime(pod.startTime)),
    ...several('Labels', pairs(pod.labels, '=')),
    ...several('Annotations', pairs(pod.annotations, ': ')),
    ...field('Status', isTerminating ? `Terminating (lasts ${printAge(pod.deletionTimestamp)})` : pod.status),
    ...(isTerminating ? field('Termination Grace Period', `${pod.deletionGracePeriodSeconds}s`) : []),
    ...optional('Reason', pod.reason),
    ...optional('Message', pod.message),
    ...seccompLines(pod.seccompProfile),
    ...field('IP', pod.podIP),
    ...group(
      'IPs',
      pod.podIPs.flatMap((ip) => field('IP', ip)),
      NONE,
    ),
    ...optional('Controlled By', pod.controlledBy),
    ...optional('NominatedNodeName', pod.nominatedNodeName),
    ...group('Resources', resourceLines(pod.resources)),
    ...usageLines(pod.usage),
    ...containers('Init Containers', pod.initContainers),
    ...containers('Containers', pod.containers),
    ...containers('Ephemeral Containers', pod.ephemeralContainers),
    ...tableUnder('Readiness Gates', ['Type', 'Status'], gates),
    ...tableUnder(
      'Conditions',
      ['Type', 'Status'],
      conditions.map(({ type, status }) => [type, status]),
    ),
    ...group('Volumes', (pod.volumes ?? []).flatMap(volumeLines), NONE),
    ...field('QoS Class', pod.qosClass),
    ...several('Node-Selectors', pairs(pod.nodeSelector, '=')),
    ...several('Tolerations', (pod.tolerations ?? []).map(tolerationText).sort()),
    ...optional('Topology Spread Constraints', pod.topologySpreadConstraints?.map(spreadText).join('\n')),
    ...group('SchedulingGroup', optional('PodGroupName', pod.podGroupName)),
    ...tableUnder('Events', ['Type', 'Reason', 'Age', 'From', 'Message'], pod.events.map(eventRow), NONE),
  ]);
  return `${text}\n${printOutline(pod.ready ? field('Ready', 'yes') : field('Not ready', pod.notReadyBecause))}`;
}
