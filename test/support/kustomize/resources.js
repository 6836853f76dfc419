/** Random resources. They draw on a few names, so that references often find a resource. */
export const NAMES = ['web', 'db', 'app', 'api'];
export const NAMESPACES = ['shop', 'lab', 'default'];
export const IMAGES = ['nginx', 'redis', 'reg.io/team/app', 'reg.io:5000/app', 'regXio/team/app', 'docker.io/nginx'];
export const KEYS = ['app', 'tier', 'team', 'example.com/owner'];
const RBAC = 'rbac.authorization.k8s.io';

export function resourceMaker(dice, hasClaims) {
  const { pick, some, maybe, odd, scalar, times } = dice;
  const name = () => pick(NAMES);
  const named = () => ({ name: name() });
  const pairs = (value = scalar) => Object.fromEntries(some(KEYS, 2).map((key) => [key, value()]));
  const labels = () => pairs(() => (odd(0.1) ? scalar() : name()));
  const text = () => pick(['run', '--to=$(HOST):$(PORT)', '$(PORT)', '$(OTHER)', '$$(HOST)', 'a,b,c']);
  const image = () => pick(IMAGES) + pick(['', ':1', ':1.2', ':v2@sha256:abc', '@sha256:abc']);
  /** An odd list has an item twice. */
  const keyed = (keys, make) => [...some(keys, 3), ...(odd(0.05) ? [pick(keys)] : [])].map(make);
  const ports = (key) =>
    keyed([53, 80, 443], (port) => ({
      [key]: port,
      protocol: maybe(0.4, () => pick(['TCP', 'UDP'])),
      name: maybe(0.5, name),
    }));
  const envSource = () => ({ [pick(['configMapKeyRef', 'secretKeyRef'])]: { name: name(), key: 'k' } });
  const container = (own) => ({
    name: own,
    image: image(),
    args: maybe(0.3, () => times(2, text)),
    env: maybe(0.5, () =>
      keyed(['A', 'B', 'BAD'], (key) => ({
        name: key,
        ...pick([{ value: scalar() }, { value: text() }, { valueFrom: envSource() }]),
      })),
    ),
    envFrom: maybe(0.3, () => [{ [pick(['configMapRef', 'secretRef'])]: named() }]),
    ports: maybe(0.4, () => ports('containerPort')),
    volumeMounts: maybe(0.2, () => keyed(['/a', '/b'], (mountPath) => ({ mountPath, name: name() }))),
    resources: maybe(0.2, () => (odd(0.3) ? pick(['', null, {}]) : { limits: { cpu: pick([1, '100m', 0.5]) } })),
  });
  const volume = () =>
    pick([
      { emptyDir: {} },
      { configMap: named() },
      { secret: { secretName: name() } },
      { persistentVolumeClaim: { claimName: name() } },
      { projected: { sources: [{ secret: named() }, { configMap: named() }] } },
    ]);
  const spread = (topologyKey) => ({
    topologyKey,
    whenUnsatisfiable: pick(['DoNotSchedule', 'ScheduleAnyway']),
    labelSelector: { matchLabels: labels() },
  });
  const pod = () => ({
    serviceAccountName: maybe(0.3, name),
    priorityClassName: maybe(0.1, name),
    imagePullSecrets: maybe(0.15, () => keyed(NAMES, (key) => ({ name: key }))),
    initContainers: maybe(0.2, () => [container('init')]),
    containers: some(['main', 'side', 'log'], 2).map(container),
    ephemeralContainers: maybe(0.05, () => [container('debug')]),
    volumes: maybe(0.4, () => keyed(NAMES, (key) => ({ name: key, ...volume() }))),
    tolerations: maybe(0.15, () => times(2, () => ({ key: name(), value: scalar() }))),
    topologySpreadConstraints: maybe(0.1, () => keyed(['zone', 'host'], spread)),
  });
  const template = () => ({
    metadata: maybe(0.7, () => ({ labels: labels(), annotations: maybe(0.2, pairs) })),
    spec: pod(),
  });
  const job = () => ({ selector: maybe(0.2, () => ({ matchLabels: labels() })), template: template() });
  const workload = () => ({ spec: { replicas: maybe(0.6, () => (odd(0.1) ? '"2"' : 2)), ...job() } });
  const service = () => ({ name: name(), namespace: maybe(0.7, () => pick(NAMESPACES)) });
  const subject = () => ({
    kind: pick(['ServiceAccount', 'ServiceAccount', 'User']),
    ...service(),
    ...maybe(0.2, () => ({ name: 'default' })),
  });
  const binding = () => ({
    roleRef: { apiGroup: odd(0.1) ? undefined : RBAC, kind: pick(['Role', 'ClusterRole']), name: name() },
    subjects: times(2, subject),
  });
  const rules = () => ({ rules: [{ resources: ['secrets'], resourceNames: some(NAMES, 2) }] });
  const embedded = () =>
    pick([
      '\'{"b": {"url": "x"}, "a": 1}\'',
      'a: 1 # one\nb:\n  url: "x"\nc: [p, q]\n',
      '{\n  "a": "1",\n  "b": {"url": "x"}\n}\n',
    ]);
  const custom = () => ({
    spec: {
      size: 1,
      note: scalar(),
      image: image(),
      secretRef: named(),
      parts: keyed(NAMES, (key) => ({ name: key, value: scalar() })),
      template: maybe(0.4, template),
      ...(odd(0.3) && { first: '&shared {p: 1, q: [x]}', second: '*shared', third: { q: 2, '<<': '*shared' } }),
    },
  });
  const webhooks = () => ({ webhooks: keyed(NAMES, (key) => ({ name: key, clientConfig: { service: service() } })) });
  const claims = () => maybe(hasClaims ? 0.7 : 0, () => [{ metadata: named(), spec: { storageClassName: name() } }]);

  /** Rows of a weight, an apiVersion, a kind and the other fields. */
  const kinds = [
    [8, 'apps/v1', 'Deployment', workload],
    [1, 'extensions/v1beta1', 'Deployment', workload],
    [
      2,
      'apps/v1',
      'StatefulSet',
      () => ({ spec: { ...workload().spec, serviceName: name(), volumeClaimTemplates: claims() } }),
    ],
    [1, 'apps/v1', 'DaemonSet', () => ({ spec: job() })],
    [1, 'apps/v1', 'ReplicaSet', workload],
    [1, 'v1', 'ReplicationController', () => ({ spec: { template: template() } })],
    [1, 'batch/v1', 'Job', () => ({ spec: job() })],
    [2, 'batch/v1', 'CronJob', () => ({ spec: { schedule: '"@daily"', jobTemplate: { spec: job() } } })],
    [2, 'v1', 'Pod', () => ({ spec: pod() })],
    [4, 'v1', 'Service', () => ({ spec: { selector: maybe(0.7, labels), ports: ports('port') } })],
    [4, 'v1', 'ConfigMap', () => ({ data: { ...pairs(), config: embedded() } })],
    [2, 'v1', 'Secret', () => ({ type: maybe(0.5, () => 'kubernetes.io/tls'), data: { k: 'dg==' } })],
    [3, 'v1', 'ServiceAccount', () => ({ imagePullSecrets: maybe(0.3, () => [named()]) })],
    [1, 'v1', 'Namespace', () => ({})],
    [1, 'v1', 'PersistentVolumeClaim', () => ({ spec: { volumeName: name(), storageClassName: name() } })],
    [1, 'v1', 'PersistentVolume', () => ({ spec: { storageClassName: name() } })],
    [1, 'storage.k8s.io/v1', 'StorageClass', () => ({ parameters: { secretName: name() } })],
    [1, 'scheduling.k8s.io/v1', 'PriorityClass', () => ({ value: 1000000 })],
    [2, `${RBAC}/v1`, 'Role', rules],
    [2, `${RBAC}/v1`, 'ClusterRole', rules],
    [3, `${RBAC}/v1`, 'RoleBinding', binding],
    [2, `${RBAC}/v1`, 'ClusterRoleBinding', binding],
    [
      1,
      'autoscaling/v2',
      'HorizontalPodAutoscaler',
      () => ({ spec: { scaleTargetRef: { kind: 'Deployment', name: name() } } }),
    ],
    [1, 'policy/v1', 'PodDisruptionBudget', () => ({ spec: { selector: { matchLabels: maybe(0.7, labels), x: 1 } } })],
    [
      1,
      'networking.k8s.io/v1',
      'NetworkPolicy',
      () => ({ spec: { podSelector: {}, ingress: [{ from: [{ podSelector: { matchLabels: labels() } }] }] } }),
    ],
    [
      2,
      'networking.k8s.io/v1',
      'Ingress',
      () => ({ spec: { tls: [{ secretName: name(), hosts: [text()] }], defaultBackend: { service: named() } } }),
    ],
    [1, 'admissionregistration.k8s.io/v1', 'ValidatingWebhookConfiguration', webhooks],
    [1, 'apiregistration.k8s.io/v1', 'APIService', () => ({ spec: { service: maybe(0.7, service), group: 'zoo' } })],
    [
      1,
      'apiextensions.k8s.io/v1',
      'CustomResourceDefinition',
      () => ({ spec: { conversion: { webhook: { clientConfig: { service: service() } } } } }),
    ],
    [5, 'zoo.example/v1', 'Cage', custom],
  ].flatMap((row) => Array(row[0]).fill(row));

  function resource() {
    const [, apiVersion, kind, fields] = pick(kinds);
    const pairsOrOdd = (make) => (odd(0.1) ? pick(['', null, {}]) : make());
    const metadata = {
      name: name(),
      namespace: maybe(0.2, () => pick(NAMESPACES)),
      labels: maybe(0.5, () => pairsOrOdd(labels)),
      annotations: maybe(0.3, () => pairsOrOdd(pairs)),
      finalizers: maybe(0.1, () => some(['a', 'b', 'c'], 3)),
    };
    if (odd(0.02)) metadata.annotations = { 'config.kubernetes.io/local-config': pick(['"true"', '"false"', 'x']) };
    // Through JSON, so that absent fields have no key.
    return JSON.parse(JSON.stringify({ apiVersion, kind, metadata, ...fields() }));
  }
  return { resource, container, pairs };
}
