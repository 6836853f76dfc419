import { readFileSync } from 'node:fs';
import { edit } from '../../src/index.ts';
import { Source } from '../../src/yaml/source.ts';

/** Each is one edit of a sound fixture, and the rule that has to catch it. The cluster tests ask a real server too. */
const job = (path, value, rule) => ({ fixture: 'job.yaml', path, value, rule });
const web = (path, value, rule) => ({ fixture: 'stack.yaml', doc: 0, path, value, rule });
const service = (path, value, rule) => ({ fixture: 'stack.yaml', doc: 2, path, value, rule });
const cron = (value, rule) => ({ fixture: 'cronjob.yaml', path: 'spec.schedule', value, rule });

/** With no `rule` it stays valid; `warning` marks what a server accepts. No `value` removes the path. */
export const FAULTY_RESOURCES = [
  job('metadata.name', 'Migrate', 'bad-name'),
  job('metadata.name', 'x'.repeat(64), 'bad-name'),
  job('metadata.name', undefined, 'missing-field'),
  job('metadata.labels', { 'a/b/c': 'x' }, 'bad-name'),
  job('metadata.labels', { a: 'x y' }, 'bad-name'),
  job('metadata.labels', { a: 1 }, 'wrong-type'),
  job('metadata.labels', { a: '', 'b.example/c': 'A_b' }),
  { ...job('metadata.annotations', { 'helm.sh/hook': 'pre-instal' }, 'bad-hook'), warning: true },
  job('spec.backoffLimit', -1, 'bad-value'),
  job('spec.backoffLimit', '1', 'wrong-type'),
  job('spec.restartPolicy', 'Never', 'unknown-field'),
  job('spec', undefined, 'missing-field'),
  job('@pod.restartPolicy', undefined, 'restart-policy'),
  job('@pod.restartPolicy', 'Always', 'restart-policy'),
  job('@pod.containers', [], 'missing-field'),
  job('@pod.containers[+]', { name: 'app', image: 'x' }, 'duplicate-name'),
  job(
    '@pod.initContainers',
    [{ name: 'i', image: 'x', lifecycle: { preStop: { sleep: { seconds: 1 } } } }],
    'conflict',
  ),
  job('@pod.volumes[0].emptyDir', {}, 'conflict'),
  job('@pod.volumes[1].secret.defaultMode', 644, 'bad-value'),
  job('@pod.tolerations', [{ operator: 'Exists' }]),
  job('@pod.tolerations', [{ effect: 'NoSchedule' }], 'missing-field'),
  job('@container.image', undefined, 'missing-field'),
  job('@container.imagePullPolicy', 'always', 'bad-value'),
  job('@container.volumeMounts', [{ name: 'upload', mountPath: '/u' }], 'no-volume'),
  job('@container.resources', { limits: { memory: '1GB' } }, 'bad-value'),
  job('@container.resources', { limits: { cpu: '500m' }, requests: { cpu: 1 } }, 'conflict'),
  job('@container.resources', { limits: { cpu: 0.5, memory: '1Gi' }, requests: { cpu: '500m', memory: '1024Mi' } }),
  job('@container.env[0].valueFrom', { secretKeyRef: { name: 's', key: 'k' } }, 'conflict'),
  { ...job('@container.env[+]', { name: 'MODE' }, 'duplicate-name'), warning: true },
  job('@container.ports', [{ containerPort: 80, name: 'a-name-that-is-too-long' }], 'bad-name'),
  job('@container.livenessProbe', { periodSeconds: 5 }, 'missing-field'),
  job('@container.livenessProbe', { httpGet: { port: 'http', httpHeaders: [{ name: 'X-Empty' }] } }),
  web('spec.selector.matchLabels.app', 'other', 'selector-mismatch'),
  web('spec.selector', undefined, 'missing-field'),
  web('spec.selector', {}, 'selector-mismatch'),
  web('spec.selector.matchExpressions', [{ key: 'app', operator: 'In', values: ['web'] }]),
  web('spec.selector.matchExpressions', [{ key: 'app', operator: 'DoesNotExist' }], 'selector-mismatch'),
  web('@pod.restartPolicy', 'Never', 'restart-policy'),
  web('spec.strategy', { type: 'Recreate', rollingUpdate: { maxSurge: 1 } }, 'conflict'),
  service('spec.ports[+]', { port: 443 }, 'missing-field'),
  service('spec.ports[0].port', 70000, 'bad-value'),
  service('spec.ports[0].targetPort', '8080', 'bad-name'),
  service('spec.ports[0].nodePort', 30000, 'conflict'),
  service('spec', { clusterIP: 'None' }),
  cron('0 3 * *', 'bad-value'),
  cron('0 24 * * *', 'bad-value'),
  cron('0 0 * * 7', 'bad-value'),
  cron('*/15 1-5,7 ? JAN-mar mon'),
  cron('@hourly'),
];

export function textOf({ fixture, doc = 0, path, value }) {
  const text = new Source(readFileSync(`test/fixtures/${fixture}`, 'utf8')).textOf(doc);
  return edit(text, [value === undefined ? { op: 'unset', path } : { op: 'set', path, value }], { schema: false });
}
