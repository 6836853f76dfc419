import { entriesAt, keyText, valueAt } from '../yaml/lookup.js';
import type { Node } from '../yaml/nodes.js';
import { groupOf, type Resource } from './resource.js';

const IN_TEMPLATE = ['spec', 'template', 'spec'];
const POD_SPEC_KEYS = new Map([
  ['Pod', ['spec']],
  ['PodTemplate', ['template', 'spec']],
  ['CronJob', ['spec', 'jobTemplate', ...IN_TEMPLATE]],
  ...['Job', 'Deployment', 'StatefulSet', 'DaemonSet', 'ReplicaSet', 'ReplicationController'].map(
    (kind): [string, string[]] => [kind, IN_TEMPLATE],
  ),
]);
const WORKLOAD_GROUPS = new Set(['', 'apps', 'batch', 'extensions']);

/** The keys to each `spec` that lists containers, at any depth of maps. */
function podSpecsIn(node: Node | undefined, keys: string[]): string[][] {
  if (keys.length > 1 && keys.at(-1) === 'spec' && valueAt(node, 'containers')?.kind === 'seq') return [keys];
  return keys.length > 7
    ? []
    : entriesAt(node).flatMap((entry) => podSpecsIn(entry.value, [...keys, keyText(entry) ?? '']));
}

/**
 * Where a workload keeps its pod spec. A custom kind has a pod spec if exactly one pod template is written in the
 * resource.
 */
export function podSpecKeys({ apiVersion, kind, entry }: Resource): string[] | undefined {
  if (kind === undefined) return undefined;
  // Where an action writes the kind, only the shape identifies a workload.
  if (WORKLOAD_GROUPS.has(groupOf(apiVersion)) && !kind.includes('{{')) return POD_SPEC_KEYS.get(kind);
  if (kind === 'HelmRelease' || kind === 'CustomResourceDefinition') return undefined;
  const found = podSpecsIn(valueAt(entry.value, 'spec'), ['spec']);
  return found.length === 1 ? found[0] : undefined;
}

/** As `podSpecKeys`, where only the kind is known. */
export function builtInPodSpecKeys(kind: string): string[] | undefined {
  return POD_SPEC_KEYS.get(kind);
}
