import { readFileSync } from 'node:fs';
import { edit, get } from '../../src/index.ts';

/** Each is one edit of a sound fixture, and the rule that has to catch it. The cluster tests ask a real server too. */
const rowsFor = (file, select) => (path, value, rule) => ({ file, select, path, value, rule });
const job = rowsFor('test/fixtures/job.yaml', 'Job');
const web = rowsFor('test/fixtures/stack.yaml', 'Deployment/web');
const service = rowsFor('test/fixtures/stack.yaml', 'Service');
const cron = (value, rule) => rowsFor('test/fixtures/cronjob.yaml', 'CronJob')('spec.schedule', value, rule);
const sound = (kind) => rowsFor('test/validate/sound-resources.yaml', kind);
const ingress = sound('Ingress');
const volume = sound('PersistentVolume');
const claim = sound('PersistentVolumeClaim');
const crd = sound('CustomResourceDefinition');
const configMap = sound('ConfigMap');
const secret = sound('Secret');
const role = sound('ClusterRole');
const binding = sound('ClusterRoleBinding');
const controller = sound('ReplicationController');
const statefulSet = sound('StatefulSet');
const autoscaler = sound('HorizontalPodAutoscaler');
const budget = sound('PodDisruptionBudget');

const ROUTE = 'spec.rules[0].http.paths[0]';
const BACKEND = { service: { name: 'web', port: { name: 'http' } } };
const BUCKET = { apiGroup: 'zoo.example', kind: 'Bucket', name: 'assets' };
const POD = { spec: { restartPolicy: 'Never', containers: [{ name: 'app', image: 'x' }] } };
const MOUNT = { name: 'uploads', mountPath: '/u' };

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
  cron('TZ=UTC 0 3 * * *', 'bad-value'),
  cron('*/0 * * * *', 'bad-value'),
  cron('noon * * * *', 'bad-value'),
  job('spec', { manualSelector: true, selector: { matchLabels: { a: 'b' } }, template: POD }, 'selector-mismatch'),
  job('status', { conditions: [{ type: 'Complete' }] }),

  job('@pod.volumes[0].name', 'Up_loads', 'bad-name'),
  job('@pod.volumes[+]', { name: 'uploads', emptyDir: {} }, 'duplicate-name'),
  job('@pod.volumes[+]', { name: 'no-source' }),
  job('@pod.volumes[+]', { name: 'c', configMap: { optional: true } }, 'missing-field'),
  job('@pod.volumes[+]', { name: 'c', configMap: { name: 'c', defaultMode: 512 } }, 'bad-value'),
  job('@pod.volumes[+]', { name: 'c', configMap: { name: 'c', defaultMode: 511 } }),
  job('@pod.volumes[1].secret.secretName', undefined, 'missing-field'),
  job('@container.volumeMounts', [{ ...MOUNT, subPath: 'a..b/c' }]),
  job('@container.volumeMounts', [{ ...MOUNT, subPath: '../c' }], 'bad-value'),
  job('@container.volumeMounts', [{ ...MOUNT, subPath: '/c' }], 'bad-value'),
  job('@container.volumeMounts', [MOUNT, { ...MOUNT, name: 'logging' }], 'duplicate-name'),
  job('@container.volumeDevices', [{ name: 'disk', devicePath: '/dev/x' }], 'no-volume'),
  statefulSet('spec.replicas', 2),
  statefulSet('spec.volumeClaimTemplates[0].metadata.name', 'other', 'no-volume'),
  volume('spec.accessModes', ['ReadOnlyMany']),
  volume('spec.accessModes', undefined, 'missing-field'),
  volume('spec.capacity', undefined, 'missing-field'),
  volume('spec', undefined, 'missing-field'),
  claim('spec.accessModes', ['ReadOnlyMany']),
  claim('spec.accessModes', [], 'missing-field'),
  claim('spec.resources', undefined, 'missing-field'),
  claim('spec.resources.requests.storage', '1GB', 'bad-value'),

  ingress('spec', undefined, 'missing-field'),
  ingress('spec.rules[0].host', '*.shop.example'),
  ingress('spec.rules[0].host', '192.0.2.1', 'bad-name'),
  ingress('spec.tls[0].hosts', ['*.shop.example']),
  ingress('spec.tls[0].hosts', ['Shop_example'], 'bad-name'),
  ingress('spec.tls[0].secretName', 'Shop_tls', 'bad-name'),
  ingress(`${ROUTE}.path`, 'cart', 'bad-value'),
  ingress(`${ROUTE}.path`, undefined, 'bad-value'),
  ingress(ROUTE, { pathType: 'ImplementationSpecific', backend: BACKEND }),
  ingress(`${ROUTE}.pathType`, undefined, 'missing-field'),
  ingress(`${ROUTE}.backend`, { resource: BUCKET }),
  ingress(`${ROUTE}.backend`, {}, 'missing-field'),
  ingress(`${ROUTE}.backend.resource`, BUCKET, 'conflict'),
  ingress(`${ROUTE}.backend.service.name`, 'web.shop', 'bad-name'),
  ingress(`${ROUTE}.backend.service.port`, undefined, 'missing-field'),
  ingress(`${ROUTE}.backend.service.port`, {}, 'missing-field'),
  ingress(`${ROUTE}.backend.service.port.name`, 'http', 'conflict'),

  crd('spec.scope', 'Cluster'),
  crd('metadata.name', 'wren.zoo.example', 'bad-name'),
  crd('spec.group', 'park.example', 'bad-name'),
  crd('spec.names.plural', undefined, 'missing-field'),

  configMap('data', { '.a_B-c': 'x' }),
  configMap('data', { 'a/b': 'x' }, 'bad-name'),
  configMap('binaryData', { '..a': 'eA==' }, 'bad-name'),
  secret('stringData', { 'a b': 'x' }, 'bad-name'),
  secret('type', 'kubernetes.io/tls', 'missing-field'),
  secret('type', 'zoo.example/own'),
  role('rules[0]', { nonResourceURLs: ['/healthz'], verbs: ['get'] }),
  role('rules[0].resources', undefined, 'missing-field'),
  role('metadata.name', 'kyedit:Reader'),
  binding('subjects[0]', { kind: 'User', name: 'reader' }),
  binding('subjects[0].namespace', undefined, 'missing-field'),

  controller('spec.replicas', 2),
  controller('spec.template.metadata', undefined, 'missing-field'),
  controller('spec.selector', { app: 'other' }, 'selector-mismatch'),
  autoscaler('spec.maxReplicas', 0, 'bad-value'),
  autoscaler('spec.minReplicas', 3),
  autoscaler('spec.minReplicas', 4, 'bad-value'),
  budget('spec.minAvailable', '50%'),
  budget('spec.maxUnavailable', 1, 'conflict'),
  budget('spec.selector.matchExpressions', [{ key: 'a', operator: 'In' }], 'missing-field'),
  budget('spec.selector.matchExpressions', [{ key: 'a', operator: 'Exists', values: ['x'] }], 'conflict'),
  budget('spec.selector.matchExpressions', [{ key: 'a', operator: 'Equals' }], 'bad-value'),
  service('spec', { type: 'ExternalName' }, 'missing-field'),
  service('spec.ports', [], 'missing-field'),

  job('@container.envFrom', [{ prefix: 'A_' }], 'missing-field'),
  job('@container.envFrom', [{ secretRef: { name: 's' }, configMapRef: { name: 'c' } }], 'conflict'),
  job('@container.readinessProbe', { tcpSocket: { port: 70000 } }, 'bad-value'),
  job('@container.livenessProbe', { tcpSocket: { port: 80 }, successThreshold: 2 }, 'bad-value'),
  { ...job('@container.lifecycle', { preStop: { tcpSocket: { port: 80 } } }, 'bad-hook'), warning: true },
  job('@pod.tolerations', [{ key: 'a', operator: 'Exists', value: 'x' }], 'conflict'),
  job('metadata.labels', { 'A_b/c': 'x' }, 'bad-name'),
  job('metadata.labels', { 'a/': 'x' }, 'bad-name'),
  service(
    'spec.ports',
    [
      { name: 'a', port: 53 },
      { name: 'b', port: 53, protocol: 'TCP' },
    ],
    'duplicate-item',
  ),
  service('spec.ports', [
    { name: 'a', port: 53 },
    { name: 'b', port: 53, protocol: 'UDP' },
  ]),
  job('@pod.schedulingGates', [{ name: 'a' }, { name: 'a' }], 'duplicate-item'),
  { ...job('@container.ports', [{ containerPort: 80 }, { containerPort: 80 }], 'duplicate-item'), warning: true },
  { ...job('@pod.imagePullSecrets', [{ name: 'a' }, { name: 'a' }], 'duplicate-item'), warning: true },
];

function isSelected(document, select) {
  const kind = get(document, 'kind');
  return select === kind || select === `${kind}/${get(document, 'metadata.name')}`;
}

export function textOf({ file, select, path, value }) {
  const documents = readFileSync(file, 'utf8')
    .split(/^---\n/m)
    .filter(Boolean);
  const text = documents.find((document) => isSelected(document, select));
  return edit(text, [value === undefined ? { op: 'unset', path } : { op: 'set', path, value }], { schema: false });
}
