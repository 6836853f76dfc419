/** What the server fills in where a manifest says nothing. To teach kyedit another default, add a row. */
import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../yaml/data.js';
import type { LiveField } from './live-field.js';
import { dataAt, itemsAt, stringAt } from './plain-data.js';
import { isServerField } from './server-fields.js';

/** The default, or a function that says whether a field holds its default. */
type Default = Data | ((field: LiveField) => boolean);

/** For a map that the server makes by itself. Any other empty value may mean something, and stays. */
const whenEmpty = (field: LiveField): boolean =>
  field.children.every((child) => isDefault(child) || isServerField(child));

const sameAs =
  (...path: string[]) =>
  (field: LiveField): boolean =>
    isDeepStrictEqual(field.data, field.beside(...path));

const inPod =
  (value: Default) =>
  (field: LiveField): boolean =>
    field.root.type.name === 'Pod' && holds(field, value);

const pullPolicyOf =
  (imageKey: string) =>
  (field: LiveField): boolean => {
    const [name = '', digest] = (stringAt(field.parent?.data, imageKey) ?? '').split('@');
    const tag = /:([^:/]+)$/.exec(name)?.[1] ?? (name && !digest ? 'latest' : undefined);
    return field.data === (tag === 'latest' ? 'Always' : 'IfNotPresent');
  };

/** A Job and a ReplicationController that have no labels take the labels of their template. */
function hasLabelsOfTemplate({ data, root, parent }: LiveField): boolean {
  const inherits = parent?.parent === root && ['Job', 'ReplicationController'].includes(root.type.name ?? '');
  return inherits && isDeepStrictEqual(data, dataAt(root.data, 'spec', 'template', 'metadata', 'labels'));
}

/** A CronJob's template gets none of a Job's defaults. */
const inJob =
  (value: Default) =>
  (field: LiveField): boolean =>
    field.root.type.name === 'Job' && holds(field, value);

const FILE_MODE = { defaultMode: 0o644 };
const CONTAINER = {
  imagePullPolicy: pullPolicyOf('image'),
  resources: whenEmpty,
  terminationMessagePath: '/dev/termination-log',
  terminationMessagePolicy: 'File',
};
const MATCHING = { matchPolicy: 'Equivalent', namespaceSelector: {}, objectSelector: {} };
const WEBHOOK = { ...MATCHING, failurePolicy: 'Fail', timeoutSeconds: 10 };
const RBD = { pool: 'rbd', user: 'admin', keyring: '/etc/ceph/keyring' };
const RBAC_GROUP = 'rbac.authorization.k8s.io';
const policy = (type: string, value: number): Data => ({ type, value, periodSeconds: 15 });
const SCALE_UP = {
  stabilizationWindowSeconds: 0,
  selectPolicy: 'Max',
  policies: [policy('Pods', 4), policy('Percent', 100)],
};
const SCALE_DOWN = { selectPolicy: 'Max', policies: [policy('Percent', 100)] };
const ofScalingDirection = (field: LiveField): boolean =>
  isDeepStrictEqual(field.data, dataAt(field.parent?.key === 'scaleUp' ? SCALE_UP : SCALE_DOWN, field.key ?? ''));

/** By the name of a schema definition, then by field. */
const DEFAULTS: Record<string, Record<string, Default>> = {
  ObjectMeta: { creationTimestamp: null, labels: hasLabelsOfTemplate },

  PodTemplateSpec: { metadata: whenEmpty },
  PodSpec: {
    dnsPolicy: 'ClusterFirst',
    enableServiceLinks: inPod(true),
    preemptionPolicy: inPod('PreemptLowerPriority'),
    restartPolicy: 'Always',
    schedulerName: 'default-scheduler',
    securityContext: {},
    serviceAccount: sameAs('serviceAccountName'),
    serviceAccountName: inPod('default'),
    terminationGracePeriodSeconds: 30,
  },
  Container: CONTAINER,
  ContainerPort: {
    protocol: 'TCP',
    hostPort: inPod((field) => dataAt(field.root.data, 'spec', 'hostNetwork') === true),
  },
  ResourceRequirements: { requests: inPod(sameAs('limits')) },
  Probe: { timeoutSeconds: 1, periodSeconds: 10, successThreshold: 1, failureThreshold: 3 },
  HTTPGetAction: { path: '/', scheme: 'HTTP' },
  GRPCAction: { service: '' },
  ObjectFieldSelector: { apiVersion: 'v1' },
  ResourceFieldSelector: { divisor: '0' },
  FileKeySelector: { optional: false },
  ConfigMapVolumeSource: FILE_MODE,
  DownwardAPIVolumeSource: FILE_MODE,
  ProjectedVolumeSource: FILE_MODE,
  SecretVolumeSource: FILE_MODE,
  ServiceAccountTokenProjection: { expirationSeconds: 3600 },
  HostPathVolumeSource: { type: '' },
  ImageVolumeSource: { pullPolicy: pullPolicyOf('reference') },
  ISCSIVolumeSource: { iscsiInterface: 'default' },
  ISCSIPersistentVolumeSource: { iscsiInterface: 'default' },
  RBDVolumeSource: RBD,
  RBDPersistentVolumeSource: RBD,
  AzureDiskVolumeSource: { cachingMode: 'ReadWrite', fsType: 'ext4', kind: 'Shared', readOnly: false },

  DeploymentSpec: { replicas: 1, revisionHistoryLimit: 10, progressDeadlineSeconds: 600, strategy: whenEmpty },
  DeploymentStrategy: { type: 'RollingUpdate', rollingUpdate: whenEmpty },
  RollingUpdateDeployment: { maxSurge: '25%', maxUnavailable: '25%' },
  DaemonSetSpec: { revisionHistoryLimit: 10, updateStrategy: whenEmpty },
  DaemonSetUpdateStrategy: { type: 'RollingUpdate', rollingUpdate: whenEmpty },
  RollingUpdateDaemonSet: { maxSurge: 0, maxUnavailable: 1 },
  StatefulSetSpec: {
    persistentVolumeClaimRetentionPolicy: whenEmpty,
    podManagementPolicy: 'OrderedReady',
    replicas: 1,
    revisionHistoryLimit: 10,
    serviceName: '',
    updateStrategy: whenEmpty,
  },
  // The server adds `rollingUpdate` only where it adds the type too.
  StatefulSetUpdateStrategy: {
    type: (field) => field.data === 'RollingUpdate' && field.beside('rollingUpdate') !== undefined,
    rollingUpdate: (field) => whenEmpty(field) && !isDeclared(field.parent?.member('type')),
  },
  RollingUpdateStatefulSetStrategy: { partition: 0, maxUnavailable: 1 },
  StatefulSetPersistentVolumeClaimRetentionPolicy: { whenDeleted: 'Retain', whenScaled: 'Retain' },
  ReplicaSetSpec: { replicas: 1 },
  ReplicationControllerSpec: { replicas: 1, selector: sameAs('template', 'metadata', 'labels') },
  JobSpec: {
    backoffLimit: inJob(
      (field) => field.data === (field.beside('backoffLimitPerIndex') === undefined ? 6 : 2 ** 31 - 1),
    ),
    completionMode: inJob('NonIndexed'),
    // Defaulted only where `parallelism` is missing too.
    completions: inJob(
      (field) =>
        field.data === 1 && field.beside('parallelism') === 1 && !isDeclared(field.parent?.member('parallelism')),
    ),
    manualSelector: inJob(false),
    parallelism: inJob((field) => field.data === 1 && field.beside('completions') !== undefined),
    podReplacementPolicy: inJob(
      (field) => field.data === (field.beside('podFailurePolicy') ? 'Failed' : 'TerminatingOrFailed'),
    ),
    suspend: inJob(false),
  },
  PodFailurePolicyOnPodConditionsPattern: { status: 'True' },
  JobTemplateSpec: { metadata: whenEmpty },
  CronJobSpec: { concurrencyPolicy: 'Allow', failedJobsHistoryLimit: 1, successfulJobsHistoryLimit: 3, suspend: false },
  HorizontalPodAutoscalerSpec: {
    minReplicas: 1,
    metrics: [{ type: 'Resource', resource: { name: 'cpu', target: { type: 'Utilization', averageUtilization: 80 } } }],
  },
  HorizontalPodAutoscalerBehavior: { scaleUp: whenEmpty, scaleDown: whenEmpty },
  HPAScalingRules: {
    policies: ofScalingDirection,
    selectPolicy: ofScalingDirection,
    stabilizationWindowSeconds: ofScalingDirection,
  },

  ServiceSpec: {
    allocateLoadBalancerNodePorts: true,
    externalTrafficPolicy: 'Cluster',
    internalTrafficPolicy: 'Cluster',
    ipFamilies: (field) => field.isUnowned,
    ipFamilyPolicy: (field) =>
      field.data ===
      (field.beside('clusterIP') === 'None' && !field.beside('selector') ? 'RequireDualStack' : 'SingleStack'),
    sessionAffinity: 'None',
    sessionAffinityConfig: { clientIP: { timeoutSeconds: 10800 } },
    type: 'ClusterIP',
  },
  ServicePort: { protocol: 'TCP', targetPort: sameAs('port') },
  EndpointPort: { protocol: 'TCP' },
  NetworkPolicyPort: { protocol: 'TCP' },
  NetworkPolicySpec: {
    podSelector: {},
    policyTypes: (field) =>
      holds(field, itemsAt(field.beside('egress')).length > 0 ? ['Ingress', 'Egress'] : ['Ingress']),
  },
  IngressClassParametersReference: { scope: 'Cluster' },

  // As a StatefulSet's template, a claim has the first three.
  PersistentVolumeClaim: {
    apiVersion: (field) => field.parent !== field.root,
    kind: (field) => field.parent !== field.root,
    status: { phase: 'Pending' },
  },
  PersistentVolumeClaimTemplate: { metadata: whenEmpty },
  PersistentVolumeClaimSpec: { volumeMode: 'Filesystem', dataSourceRef: sameAs('dataSource') },
  PersistentVolumeSpec: { persistentVolumeReclaimPolicy: 'Retain', volumeMode: 'Filesystem' },
  StorageClass: { reclaimPolicy: 'Delete', volumeBindingMode: 'Immediate' },
  CSIDriverSpec: {
    attachRequired: true,
    fsGroupPolicy: 'ReadWriteOnceWithFSType',
    podInfoOnMount: false,
    preventPodSchedulingIfMissing: false,
    requiresRepublish: false,
    seLinuxMount: false,
    storageCapacity: false,
    volumeLifecycleModes: ['Persistent'],
  },

  Secret: { type: 'Opaque' },
  Namespace: { spec: whenEmpty },
  LimitRangeItem: { default: sameAs('max'), defaultRequest: sameAs('default') },
  PriorityClass: { preemptionPolicy: 'PreemptLowerPriority' },
  Role: { rules: null },
  ClusterRole: { rules: null },
  RoleRef: { apiGroup: RBAC_GROUP },
  Subject: { apiGroup: RBAC_GROUP },

  CustomResourceDefinitionSpec: { conversion: { strategy: 'None' } },
  CustomResourceDefinitionNames: {
    listKind: (field) => field.data === `${field.beside('kind')}List`,
    singular: (field) => field.data === String(field.beside('kind')).toLowerCase(),
  },
  ServiceReference: { port: 443 },
  ValidatingWebhook: WEBHOOK,
  MutatingWebhook: { ...WEBHOOK, reinvocationPolicy: 'Never' },
  RuleWithOperations: { scope: '*' },
  NamedRuleWithOperations: { scope: '*' },
  MatchResources: MATCHING,
  ValidatingAdmissionPolicySpec: { failurePolicy: 'Fail' },
  MutatingAdmissionPolicySpec: { failurePolicy: 'Fail' },
};

function holds(field: LiveField, value: Default): boolean {
  return typeof value === 'function' ? value(field) : isDeepStrictEqual(field.data, value);
}

/** Whether the server would give it this value if a manifest left it out. */
export function isDefault(field: LiveField): boolean {
  const { key, parent, type } = field;
  if (key === undefined || !parent) return false;
  const row = DEFAULTS[parent.type.name ?? ''] ?? {};
  const value = Object.hasOwn(row, key) ? row[key] : type.customDefault;
  return value !== undefined && holds(field, value);
}

/** Whether an applied manifest is known to have spelled it out, or something in it. */
export function isDeclared(field: LiveField | undefined): boolean {
  if (!field || isServerField(field)) return false;
  if (typeof field.data === 'object') return field.children.some(isDeclared);
  return field.lastApplied === field.data || field.claims.some(({ manager }) => manager.isServerSideApply);
}
