/** Fields that cannot stand beside one another, so that taking one from the cluster has to remove the other. */
import type { Data, DataMap } from '../../yaml/data.js';
import type { LiveField } from './live-field.js';
import { dataAt } from './plain-data.js';

const HANDLERS = ['exec', 'httpGet', 'tcpSocket', 'grpc', 'sleep'];

/** By the name of a schema definition: the fields of which it takes one. `*` is all but `name`. */
const ONE_OF: Record<string, readonly string[] | '*'> = {
  EnvVar: '*',
  EnvVarSource: '*',
  EnvFromSource: ['configMapRef', 'secretRef'],
  Volume: '*',
  VolumeMount: ['subPath', 'subPathExpr'],
  Probe: HANDLERS,
  LifecycleHandler: HANDLERS,
  PodDisruptionBudgetSpec: ['minAvailable', 'maxUnavailable'],
  IngressBackend: '*',
};

/** By the name of a schema definition: the fields that only some values of its `type` allow. */
const BY_TYPE: Record<string, readonly string[]> = {
  DeploymentStrategy: ['rollingUpdate'],
  DaemonSetUpdateStrategy: ['rollingUpdate'],
  StatefulSetUpdateStrategy: ['rollingUpdate'],
  SeccompProfile: ['localhostProfile'],
  AppArmorProfile: ['localhostProfile'],
  ServiceSpec: [
    'externalName',
    'externalTrafficPolicy',
    'healthCheckNodePort',
    'loadBalancerClass',
    'loadBalancerSourceRanges',
    'allocateLoadBalancerNodePorts',
  ],
};

/** Whether `key`, which the file's map has and the live one lacks, gave way to something else. */
export function isDisplaced(key: string, inFile: DataMap, live: LiveField): boolean {
  const name = live.type.name ?? '';
  const liveType: Data | undefined = dataAt(live.data, 'type');
  if (BY_TYPE[name]?.includes(key) && inFile.type !== liveType) return true;
  if (name === 'ServicePort' && key === 'nodePort') return dataAt(live.root.data, 'spec', 'type') === 'ClusterIP';
  const group = ONE_OF[name] ?? [];
  const isInGroup = (other: string): boolean => (group === '*' ? other !== 'name' : group.includes(other));
  // An env var that is set to the empty text has no value at all.
  if (name === 'EnvVar') return isInGroup(key);
  return isInGroup(key) && live.children.some(({ key: other = '' }) => isInGroup(other) && !(other in inFile));
}
