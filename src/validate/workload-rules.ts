import { labelsIn, selects } from '../schema/label-selector.js';
import { hasPlaceholder } from '../schema/placeholders.js';
import { entriesToRead, isAbsent, keyText, textOf } from '../yaml/lookup.js';
import { deref, isCollection, type Value } from '../yaml/nodes.js';
import type { Field, Rules } from './field.js';

function holdsPlaceholder(value: Value | undefined): boolean {
  if (!isCollection(value)) return hasPlaceholder(textOf(value) ?? '');
  return entriesToRead(value).some(
    (entry) => !isAbsent(entry.value) && (hasPlaceholder(keyText(entry) ?? '') || holdsPlaceholder(deref(entry.value))),
  );
}

const dependsOnPlaceholder = (field: Field): boolean =>
  field.value ? holdsPlaceholder(field.value) : field.isUndecided;

/** With placeholders about, only a label that is spelled out on both sides can be told not to match. */
function maySelect(selector: Field, labels: Field): boolean {
  if (!dependsOnPlaceholder(selector) && !dependsOnPlaceholder(labels))
    return selects(selector.value, labelsIn(labels.value));
  const wanted = selector.get('matchLabels').exists ? selector.get('matchLabels') : selector;
  return wanted.keys().every((key) => {
    const { text, isUndecided } = wanted.get(key);
    const label = labels.get(key);
    if (text === undefined || key === 'matchExpressions' || hasPlaceholder(key)) return true;
    return label.mayBe(text) || (isUndecided && label.exists);
  });
}

function checkSelector(spec: Field): void {
  const selector = spec.get('selector');
  const template = spec.get('template');
  if (!template.exists || maySelect(selector, template.get('metadata', 'labels'))) return;
  selector.error('selector-mismatch', 'does not match the labels of the pod template');
}

function checkLongRunning(spec: Field): void {
  checkSelector(spec);
  spec.get('replicas').checkRange(0);
  if (!spec.has('template')) return;
  const pod = spec.get('template', 'spec');
  pod.require();
  const policy = pod.get('restartPolicy');
  if (policy.text === 'Never' || policy.text === 'OnFailure') {
    policy.error('restart-policy', 'must be Always outside a Job or a Pod');
  }
}

function checkController(spec: Field): void {
  checkLongRunning(spec);
  const selector = spec.get('selector');
  const isEmpty = selector.get('matchLabels').keys().length + selector.get('matchExpressions').items().length === 0;
  if (selector.value?.kind === 'map' && isEmpty && !holdsPlaceholder(selector.value)) {
    selector.error('selector-mismatch', 'needs matchLabels or matchExpressions');
  }
}

const CRON_FIELDS: [name: string, least: number, most: number, words?: string][] = [
  ['minute', 0, 59],
  ['hour', 0, 23],
  ['day of the month', 1, 31],
  ['month', 1, 12, 'jan feb mar apr may jun jul aug sep oct nov dec'],
  ['day of the week', 0, 6, 'sun mon tue wed thu fri sat'],
];

function scheduleProblem(schedule: string): string | undefined {
  if (schedule.includes('TZ=')) return 'cannot hold a time zone; use spec.timeZone';
  if (/^@(yearly|annually|monthly|weekly|daily|midnight|hourly|every \S+)$/.test(schedule)) return undefined;
  const fields = schedule.trim().split(/\s+/);
  if (fields.length !== CRON_FIELDS.length) return 'must have five fields, as in "30 4 * * 1", or be like @daily';
  const bad = CRON_FIELDS.find(([, least, most, words], at) => {
    const numberOf = (text: string): number =>
      /^\d+$/.test(text) ? Number(text) : (words?.split(' ').indexOf(text.toLowerCase()) ?? -1) + least;
    return fields[at]!.split(',')
      .filter(Boolean)
      .some((part) => {
        const [whole, from, to] = /^(?:[*?]|(\w+)(?:-(\w+))?)(?:\/0*[1-9]\d*)?$/.exec(part) ?? [];
        if (from === undefined) return whole === undefined;
        const first = numberOf(from);
        const last = numberOf(to ?? from);
        return !(least <= first && first <= last && last <= most);
      });
  });
  return bad && `has a bad ${bad[0]}, which goes from ${bad[1]} to ${bad[2]}`;
}

export const WORKLOAD_RULES: Rules = {
  'apps.v1.DeploymentSpec'(spec) {
    checkController(spec);
    const rolling = spec.get('strategy', 'rollingUpdate');
    if (rolling.exists && spec.get('strategy', 'type').text === 'Recreate') {
      rolling.error('conflict', 'does not go with the type Recreate');
    }
  },
  'apps.v1.StatefulSetSpec': checkController,
  'apps.v1.DaemonSetSpec': checkController,
  'apps.v1.ReplicaSetSpec': checkController,
  'core.v1.ReplicationControllerSpec'(spec) {
    checkLongRunning(spec);
    spec.get('template').require();
    const labels = spec.get('template', 'metadata', 'labels');
    if (spec.get('selector').keys().length + labels.keys().length > 0 || labels.isUndecided) return;
    spec.get('selector').error('missing-field', 'is required when the pod template has no labels');
  },
  'batch.v1.JobSpec'(spec) {
    for (const key of [
      'backoffLimit',
      'parallelism',
      'completions',
      'ttlSecondsAfterFinished',
      'activeDeadlineSeconds',
    ]) {
      spec.get(key).checkRange(0);
    }
    if (spec.get('manualSelector').isTrue) checkSelector(spec);
    const policy = spec.get('template', 'spec', 'restartPolicy');
    if ((policy.text ?? 'Always') === 'Always' && spec.get('template').exists) {
      policy.error('restart-policy', 'must be Never or OnFailure in a Job');
    }
  },
  'batch.v1.CronJobSpec'(spec) {
    const schedule = spec.get('schedule');
    const problem = schedule.isString ? scheduleProblem(schedule.text ?? '') : undefined;
    if (problem) schedule.error('bad-value', problem);
  },
  'autoscaling.v2.HorizontalPodAutoscalerSpec': (spec) =>
    spec.get('maxReplicas').checkRange(spec.get('minReplicas').number ?? 1),
  'policy.v1.PodDisruptionBudgetSpec': (spec) => spec.checkOneOf(['minAvailable', 'maxUnavailable'], false),
};
