/** Makes a fresh Job from a Job or a CronJob, which stays as it is. */
import { randomInt } from 'node:crypto';
import { copyOf, fromData, stringNode, Verbatim } from '../../yaml/data.js';
import { entriesAt, keyText, textAt, valueAt } from '../../yaml/lookup.js';
import type { Value } from '../../yaml/nodes.js';
import { drop, dropGeneratedJobFields, put, withoutNoise } from '../api/objects.js';

/** Kubernetes' own alphabet for suffixes, which spells no words. */
const SUFFIX_LETTERS = 'bcdfghjklmnpqrstvwxz2456789';
/** With the suffix and an Indexed Job's `-99999`, this makes the 63 characters of a label. */
const LONGEST_BASE = 51;

/** By these Argo CD takes an object for one of an application's. It would prune the copy, as that is not in git. */
const ARGO_CD_MARKS = [
  ['annotations', 'argocd.argoproj.io/tracking-id'],
  ['annotations', 'argocd.argoproj.io/installation-id'],
  ['labels', 'argocd.argoproj.io/instance'],
] as const;

/** A DNS subdomain that fits into a label. */
export function isJobName(name: string): boolean {
  return name.length <= 63 && name.split('.').every((part) => /^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/.test(part));
}

export function uniqueName(base: string): string {
  const suffix = Array.from({ length: 5 }, () => SUFFIX_LETTERS[randomInt(SUFFIX_LETTERS.length)]).join('');
  return `${base.slice(0, LONGEST_BASE).replace(/[-.]+$/, '')}-${suffix}`;
}

/** As `kubectl create job --from`. A CronJob that is in the cluster owns the Job. */
function fromCronJob(cronJob: Value, isLive: boolean): Value {
  const at = (...keys: string[]): Verbatim | undefined => {
    const value = valueAt(cronJob, ...keys);
    return value && new Verbatim(value);
  };
  const name = at('metadata', 'name');
  const namespace = at('metadata', 'namespace');
  const uid = at('metadata', 'uid');
  const job = fromData({
    apiVersion: 'batch/v1',
    kind: 'Job',
    metadata: {
      name,
      namespace,
      labels: at('spec', 'jobTemplate', 'metadata', 'labels'),
      annotations: { 'cronjob.kubernetes.io/instantiate': 'manual' },
      ownerReferences: isLive ? [{ apiVersion: 'batch/v1', kind: 'CronJob', name, uid, controller: true }] : undefined,
    },
    spec: at('spec', 'jobTemplate', 'spec'),
  });
  for (const entry of entriesAt(cronJob, 'spec', 'jobTemplate', 'metadata', 'annotations')) {
    put(job, ['metadata', 'annotations', keyText(entry) ?? ''], copyOf(entry.value));
  }
  return job;
}

function fromJob(template: Value): Value {
  const job = withoutNoise(template);
  const generateName = textAt(job, 'metadata', 'generateName');
  if (generateName && !textAt(job, 'metadata', 'name')) put(job, ['metadata', 'name'], stringNode(generateName));
  for (const key of [
    'generateName',
    'ownerReferences',
    'finalizers',
    'deletionTimestamp',
    'deletionGracePeriodSeconds',
  ]) {
    drop(job, 'metadata', key);
  }
  drop(job, 'metadata', 'annotations', 'batch.kubernetes.io/cronjob-scheduled-timestamp');
  return job;
}

/** The Job keeps its template's name; `createJob` makes that unique. */
export function jobFrom(template: Value, isLive: boolean): Value {
  const job = textAt(template, 'kind') === 'CronJob' ? fromCronJob(template, isLive) : fromJob(template);
  dropGeneratedJobFields(job);
  for (const mark of ARGO_CD_MARKS) drop(job, 'metadata', ...mark);
  // A Job that serves as a template in a cluster is kept suspended.
  drop(job, 'spec', 'suspend');
  return job;
}
