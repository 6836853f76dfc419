/** What can be described: a pod, or a workload for its pods. */
import { KyeditError } from '../../support/errors.js';

export interface WorkloadKind {
  kind: string;
  apiVersion: string;
  shortName?: string;
  /** The kind that it makes, and that makes the pods in turn. */
  through?: WorkloadKind;
}

const POD: WorkloadKind = { kind: 'Pod', apiVersion: 'v1', shortName: 'po' };
const REPLICA_SET: WorkloadKind = { kind: 'ReplicaSet', apiVersion: 'apps/v1', shortName: 'rs' };
const JOB: WorkloadKind = { kind: 'Job', apiVersion: 'batch/v1' };

const WORKLOADS: WorkloadKind[] = [
  { kind: 'Deployment', apiVersion: 'apps/v1', shortName: 'deploy', through: REPLICA_SET },
  { kind: 'StatefulSet', apiVersion: 'apps/v1', shortName: 'sts' },
  { kind: 'DaemonSet', apiVersion: 'apps/v1', shortName: 'ds' },
  REPLICA_SET,
  { kind: 'ReplicationController', apiVersion: 'v1', shortName: 'rc' },
  JOB,
  { kind: 'CronJob', apiVersion: 'batch/v1', shortName: 'cj', through: JOB },
];

export const pluralOf = ({ kind }: WorkloadKind): string => `${kind.toLowerCase()}s`;

/** As kubectl reads it: `deploy`, `Deployment`, `deployments.apps`, `deployments.v1.apps`. */
function isCalled(workload: WorkloadKind, text: string): boolean {
  const [word = '', ...rest] = text.toLowerCase().split('.');
  const [version, group] = workload.apiVersion.split('/').reverse();
  const suffixes = group === undefined ? [''] : ['', group, `${version}.${group}`];
  return (
    [workload.kind.toLowerCase(), pluralOf(workload), workload.shortName].includes(word) &&
    suffixes.includes(rest.join('.'))
  );
}

/** `text` is `NAME` or `KIND/NAME`. A pod has no `workload`. */
export function parseSubject(text: string): { name: string; workload?: WorkloadKind } {
  const [, kind = 'pod', name = ''] = /^(?:([^/]+)\/)?(.*)$/s.exec(text) ?? [];
  if (isCalled(POD, kind)) return { name };
  const workload = WORKLOADS.find((candidate) => isCalled(candidate, kind));
  if (workload && name) return { name, workload };
  if (workload) throw new KyeditError('USAGE', `the name after ${kind}/ is missing`);
  const kinds = WORKLOADS.map((known) => known.shortName ?? known.kind.toLowerCase()).join(', ');
  throw new KyeditError('USAGE', `${kind} cannot be described; name a pod, or a workload as KIND/NAME: ${kinds}`);
}
