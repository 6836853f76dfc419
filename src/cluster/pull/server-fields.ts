/** What the server, controllers and deploying tools keep in an object. To teach kyedit another, add a row. */
import { LAST_APPLIED } from '../../schema/resource.js';
import type { LiveField } from './live-field.js';
import { dataAt, stringAt } from './plain-data.js';

type Test = (field: LiveField) => boolean;

const CHANGEABLE_METADATA = ['labels', 'annotations', 'finalizers'];
const WRITTEN_METADATA = ['name', 'namespace', ...CHANGEABLE_METADATA];

/** A name that ends in `/` or `-` stands for all that start with it. */
const ANNOTATIONS = [
  LAST_APPLIED,
  'kubectl.kubernetes.io/restartedAt',
  'deployment.kubernetes.io/',
  'deprecated.daemonset.template.generation',
  'autoscaling.alpha.kubernetes.io/conditions',
  'autoscaling.alpha.kubernetes.io/current-metrics',
  'batch.kubernetes.io/cronjob-scheduled-timestamp',
  'batch.kubernetes.io/job-tracking',
  'control-plane.alpha.kubernetes.io/leader',
  'endpoints.kubernetes.io/last-change-trigger-time',
  'kubernetes.io/limit-ranger',
  'kubernetes.io/service-account.uid',
  'pv.kubernetes.io/',
  'volume.kubernetes.io/selected-node',
  'volume.kubernetes.io/storage-provisioner',
  'volume.beta.kubernetes.io/storage-provisioner',
  'argocd.argoproj.io/tracking-id',
  'meta.helm.sh/release-',
  'reconcile.fluxcd.io/',
];
const LABELS = [
  'kubernetes.io/metadata.name',
  'applyset.kubernetes.io/part-of',
  'kustomize.toolkit.fluxcd.io/name',
  'kustomize.toolkit.fluxcd.io/namespace',
  'helm.toolkit.fluxcd.io/name',
  'helm.toolkit.fluxcd.io/namespace',
];
const FINALIZERS = [
  'kubernetes.io/pv-',
  'kubernetes.io/pvc-protection',
  'batch.kubernetes.io/job-tracking',
  'service.kubernetes.io/load-balancer-cleanup',
  'customresourcecleanup.apiextensions.k8s.io',
  'finalizers.fluxcd.io',
  'foregroundDeletion',
  'orphan',
];
const JOB_LABEL = /^(batch\.kubernetes\.io\/)?(controller-uid|job-name)$/;
const TOKEN_VOLUME = /^kube-api-access-\w{5}$/;

const isAmong = (names: readonly string[], text: string = ''): boolean =>
  names.some((name) => (/[/-]$/.test(name) ? text.startsWith(name) : text === name));

const always: Test = () => true;
/** The server assigns the value unless a manifest sets it. */
const isAssigned: Test = (field) => !field.hasAuthor;
const isInjected: Test = (field) => field.isUnowned;
const isInjectedOrToken: Test = (field) => field.isUnowned || TOKEN_VOLUME.test(stringAt(field.data, 'name') ?? '');
const hasGeneratedSelector: Test = ({ root }) => dataAt(root.data, 'spec', 'manualSelector') !== true;
const isJobLabel: Test = (field) => JOB_LABEL.test(field.key ?? '') && hasGeneratedSelector(field);

/** By kind, then by the keys that lead to the field. `*` is any member or item. */
const BY_KIND: Record<string, Record<string, Test>> = {
  ClusterRole: { rules: (field) => field.beside('aggregationRule') !== undefined },
  Ingress: { 'spec.ingressClassName': isInjected },
  Job: {
    'spec.selector': hasGeneratedSelector,
    'metadata.labels.*': isJobLabel,
    'spec.template.metadata.labels.*': isJobLabel,
  },
  Namespace: { 'spec.finalizers.*': ({ data }) => data === 'kubernetes' },
  PersistentVolume: {
    'spec.claimRef': isAssigned,
    'spec.claimRef.uid': always,
    'spec.claimRef.resourceVersion': always,
  },
  PersistentVolumeClaim: { 'spec.volumeName': isAssigned, 'spec.storageClassName': isInjected },
  Pod: {
    'spec.nodeName': isAssigned,
    'spec.priority': always,
    'spec.preemptionPolicy': isAssigned,
    'spec.priorityClassName': isInjected,
    'spec.overhead': always,
    'spec.ephemeralContainers': always,
    'spec.imagePullSecrets': isInjected,
    'spec.containers.*': isInjected,
    'spec.initContainers.*': isInjected,
    'spec.volumes.*': isInjectedOrToken,
    'spec.containers.volumeMounts.*': isInjectedOrToken,
    'spec.initContainers.volumeMounts.*': isInjectedOrToken,
    'spec.tolerations.*': ({ data }) =>
      /^node\.kubernetes\.io\/(not-ready|unreachable)$/.test(stringAt(data, 'key') ?? '') &&
      dataAt(data, 'tolerationSeconds') === 300,
  },
  Secret: { data: (field) => field.beside('type') === 'kubernetes.io/service-account-token' },
  Service: {
    'spec.clusterIP': (field) => field.data !== 'None' && isAssigned(field),
    'spec.clusterIPs': isAssigned,
    'spec.ipFamilies': (field) => isAssigned(field) && field.children.length < 2,
    'spec.healthCheckNodePort': isInjected,
    'spec.ports.nodePort': isInjected,
  },
  ServiceAccount: { 'secrets.*': (field) => field.isControlled },
};

/**
 * The manager with the most fields created the object, so its fields count as the object's own even if it is a
 * controller.
 */
function isByAnotherController(field: LiveField): boolean {
  if (!field.isControlled) return false;
  const sizes = field.root.claims.map(({ manager, fields }) => ({
    manager,
    size: JSON.stringify({ ...(fields as object), 'f:status': undefined }).length,
  }));
  const [maker] = sizes.toSorted((a, b) => b.size - a.size);
  return field.owners.every((owner) => owner !== maker?.manager);
}

function isMarkOfHelm({ key, data, root }: LiveField): boolean {
  const release = dataAt(root.data, 'metadata', 'annotations', 'meta.helm.sh/release-name');
  return key === 'app.kubernetes.io/managed-by' && data === 'Helm' && release !== undefined;
}

/** By the keys that lead to the map or list, in any kind. */
const INSIDE: Record<string, Test> = {
  '': ({ key }) => key === 'status',
  metadata: ({ key = '' }) => !WRITTEN_METADATA.includes(key),
  'metadata.annotations': ({ key }) => isAmong(ANNOTATIONS, key),
  'metadata.labels': (field) => isAmong(LABELS, field.key) || isMarkOfHelm(field),
  'spec.template.metadata.annotations': ({ key }) => isAmong(ANNOTATIONS, key),
};

/** Whether it names the object or records its life, and so is no hot fix, whatever a file has there. */
export function isBookkeeping(path: string, key: string): boolean {
  if (path === '') return ['apiVersion', 'kind', 'status'].includes(key);
  if (path === 'metadata') return !CHANGEABLE_METADATA.includes(key);
  return path.endsWith('metadata.annotations') && isAmong(ANNOTATIONS, key);
}

function isListed(field: LiveField, parent: LiveField): boolean {
  const outer = parent.keyPath;
  if (Object.hasOwn(INSIDE, outer) && INSIDE[outer]?.(field)) return true;
  if (outer === 'metadata.finalizers' && isAmong(FINALIZERS, String(field.data))) return true;
  if (/^metadata\.(labels|annotations|finalizers)$/.test(outer) && isByAnotherController(field)) return true;
  const tests = BY_KIND[field.root.type.name ?? ''] ?? {};
  // An item has the same keys as its list, so only `*` can mean it, and its members are not meant by that.
  const ids = [parent.key !== undefined && `${outer}.*`, field.key !== undefined && field.keyPath];
  return ids.some((id) => id && Object.hasOwn(tests, id) && tests[id]?.(field));
}

export function isServerField(field: LiveField): boolean {
  const { parent, children, key } = field;
  if (!parent) return false;
  if (isListed(field, parent)) return true;
  // What is there only to hold such fields goes with them.
  return key !== undefined && children.length > 0 && children.every(isServerField);
}
