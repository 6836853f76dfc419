/** What kustomize knows of kinds: which lists merge, and which kinds are cluster-wide. Both are of Kubernetes 1.21. */
import { BuildFailure } from './failure.js';
import { builtAt, builtItemsAt, builtMembersAt, builtTextAt, type BuiltValue } from './tree/tree.js';

export interface MergeSchema {
  field(key: string): MergeSchema | undefined;
  /** Set for a list that merges. `keys` is empty for a list of scalars. */
  readonly list?: { keys: readonly string[]; item(): MergeSchema | undefined };
}

export interface KindSchemas {
  schemaOf(apiVersion: string, kind: string): MergeSchema | undefined;
  isClusterScoped(apiVersion: string, kind: string): boolean;
}

function map(fields: Record<string, MergeSchema>): MergeSchema {
  return { field: (key) => (Object.hasOwn(fields, key) ? fields[key] : undefined) };
}

function list(keys: string[], item?: MergeSchema): MergeSchema {
  return { field: () => undefined, list: { keys, item: () => item } };
}

const metadata = map({ finalizers: list([]), ownerReferences: list(['uid']) });
const object = (fields: Record<string, MergeSchema> = {}): MergeSchema => map({ metadata, ...fields });
const conditions = list(['type']);
const status = map({ conditions });
const mounts = { env: list(['name']), volumeDevices: list(['devicePath']), volumeMounts: list(['mountPath']) };
const containers = list(['name'], map({ ...mounts, ports: list(['containerPort', 'protocol']) }));
const podSpec = map({
  containers,
  initContainers: containers,
  ephemeralContainers: list(['name'], map(mounts)),
  hostAliases: list(['ip']),
  imagePullSecrets: list(['name']),
  topologySpreadConstraints: list(['topologyKey', 'whenUnsatisfiable']),
  volumes: list(['name'], map({ ephemeral: map({ volumeClaimTemplate: object() }) })),
});
const template = object({ spec: podSpec });
const workload = object({ spec: map({ template }), status });

/** Rows of API versions, kinds and their schema. A kind that is not here has no list that merges. */
const KINDS: [string, string, MergeSchema][] = [
  ['apps/v1', 'DaemonSet Deployment ReplicaSet StatefulSet', workload],
  ['batch/v1', 'Job', workload],
  ['v1', 'ReplicationController', workload],
  ['batch/v1 batch/v1beta1', 'CronJob', object({ spec: map({ jobTemplate: workload }) })],
  ['v1', 'Pod', object({ spec: podSpec, status: map({ conditions, podIPs: list(['ip']) }) })],
  ['v1', 'PodTemplate', object({ template })],
  ['v1', 'Service', object({ spec: map({ ports: list(['port', 'protocol']) }), status })],
  ['v1', 'ServiceAccount', object({ secrets: list(['name']) })],
  ['v1', 'Node', object({ spec: map({ podCIDRs: list([]) }), status: map({ conditions, addresses: list(['type']) }) })],
  ['v1', 'Namespace PersistentVolumeClaim', object({ status })],
  ['v1', 'Binding ConfigMap Endpoints Event LimitRange PersistentVolume ResourceQuota Secret', object()],
  [
    'admissionregistration.k8s.io/v1 admissionregistration.k8s.io/v1beta1',
    'MutatingWebhookConfiguration ValidatingWebhookConfiguration',
    object({ webhooks: list(['name']) }),
  ],
  ['apiextensions.k8s.io/v1 apiextensions.k8s.io/v1beta1', 'CustomResourceDefinition', object()],
  ['apiregistration.k8s.io/v1 apiregistration.k8s.io/v1beta1', 'APIService', object({ status })],
  ['apps/v1', 'ControllerRevision', object()],
  ['autoscaling/v1 autoscaling/v2beta1 autoscaling/v2beta2', 'HorizontalPodAutoscaler', object()],
  ['certificates.k8s.io/v1 certificates.k8s.io/v1beta1', 'CertificateSigningRequest', object()],
  ['coordination.k8s.io/v1 coordination.k8s.io/v1beta1', 'Lease', object()],
  ['discovery.k8s.io/v1 discovery.k8s.io/v1beta1', 'EndpointSlice', object()],
  ['flowcontrol.apiserver.k8s.io/v1beta1', 'FlowSchema PriorityLevelConfiguration', object()],
  ['extensions/v1beta1', 'Ingress', object()],
  ['networking.k8s.io/v1 networking.k8s.io/v1beta1', 'Ingress IngressClass', object()],
  ['networking.k8s.io/v1', 'NetworkPolicy', object()],
  ['node.k8s.io/v1 node.k8s.io/v1beta1', 'RuntimeClass', object()],
  ['policy/v1 policy/v1beta1', 'PodDisruptionBudget', object({ status })],
  ['policy/v1beta1', 'PodSecurityPolicy', object()],
  [
    'rbac.authorization.k8s.io/v1 rbac.authorization.k8s.io/v1beta1',
    'ClusterRole ClusterRoleBinding Role RoleBinding',
    object(),
  ],
  ['scheduling.k8s.io/v1 scheduling.k8s.io/v1beta1', 'PriorityClass', object()],
  ['storage.k8s.io/v1 storage.k8s.io/v1beta1', 'CSIDriver StorageClass VolumeAttachment', object()],
  ['storage.k8s.io/v1 storage.k8s.io/v1beta1', 'CSINode', object({ spec: map({ drivers: list(['name']) }) })],
];

const V1_AND_BETA = /\/v1(beta1)?$/;

/** Each cluster-wide kind, with its group and the versions in which kustomize knows it. */
const CLUSTER_SCOPED: [string, string, RegExp][] = [
  ['ComponentStatus Namespace Node NodeProxyOptions PersistentVolume', 'v1', /^v1$/],
  ['MutatingWebhookConfiguration ValidatingWebhookConfiguration', 'admissionregistration.k8s.io/', V1_AND_BETA],
  ['CustomResourceDefinition', 'apiextensions.k8s.io/', V1_AND_BETA],
  ['APIService', 'apiregistration.k8s.io/', V1_AND_BETA],
  ['CertificateSigningRequest', 'certificates.k8s.io/', V1_AND_BETA],
  ['FlowSchema PriorityLevelConfiguration', 'flowcontrol.apiserver.k8s.io/', /\/v1beta1$/],
  ['IngressClass', 'networking.k8s.io/', V1_AND_BETA],
  ['RuntimeClass', 'node.k8s.io/', V1_AND_BETA],
  ['PodSecurityPolicy', 'policy/', /\/v1beta1$/],
  ['ClusterRole ClusterRoleBinding', 'rbac.authorization.k8s.io/', V1_AND_BETA],
  ['PriorityClass', 'scheduling.k8s.io/', V1_AND_BETA],
  ['CSIDriver CSINode StorageClass VolumeAttachment', 'storage.k8s.io/', V1_AND_BETA],
];

const clusterScoped = new Map(CLUSTER_SCOPED.flatMap((row) => row[0].split(' ').map((kind) => [kind, row] as const)));

export function isClusterScoped(apiVersion: string, kind: string): boolean {
  const row = clusterScoped.get(kind);
  return row !== undefined && apiVersion.startsWith(row[1]) && row[2].test(apiVersion);
}

const schemasByType = new Map(
  KINDS.flatMap(([versions, kinds, schema]) =>
    versions.split(' ').flatMap((version) => kinds.split(' ').map((kind) => [`${version} ${kind}`, schema] as const)),
  ),
);

export const BUILT_IN_SCHEMAS: KindSchemas = {
  schemaOf: (apiVersion, kind) => schemasByType.get(`${apiVersion} ${kind}`),
  isClusterScoped,
};

const combined = new WeakMap<KindSchemas, KindSchemas>();

/** The same object for the same schemas, as bases are cached by it. */
export function overBuiltIn(schemas: KindSchemas): KindSchemas {
  const both = combined.get(schemas) ?? {
    ...schemas,
    schemaOf: (apiVersion, kind) => schemas.schemaOf(apiVersion, kind) ?? BUILT_IN_SCHEMAS.schemaOf(apiVersion, kind),
  };
  combined.set(schemas, both);
  return both;
}

function typeKey(type: BuiltValue | undefined): string {
  const group = builtTextAt(type, 'group');
  return `${group && `${group}/`}${builtTextAt(type, 'version')} ${builtTextAt(type, 'kind')}`;
}

/** The schemas of a kustomization's `openapi` file, which take the place of the built-in ones. */
export function schemasOfOpenApi(root: BuiltValue): KindSchemas {
  if (root.kind !== 'map') throw new BuildFailure('this is no OpenAPI document', root.origin);
  const definitions = builtMembersAt(root, 'definitions');
  const resolved = (schema: BuiltValue | undefined, depth: number = 0): BuiltValue | undefined => {
    const reference = builtTextAt(schema, '$ref');
    if (!reference) return schema;
    return depth > definitions.size ? undefined : resolved(definitions.get(reference.split('/').at(-1)!), depth + 1);
  };
  const schemaAt = (written: BuiltValue | undefined): MergeSchema | undefined => {
    const schema = resolved(written);
    if (schema?.kind !== 'map') return undefined;
    const field = (key: string): MergeSchema | undefined =>
      schemaAt(builtAt(schema, 'properties', key) ?? builtAt(schema, 'additionalProperties'));
    if (!builtTextAt(schema, 'x-kubernetes-patch-strategy').split(',').includes('merge')) return { field };
    const mapKeys = builtItemsAt(schema, 'x-kubernetes-list-map-keys').map((key) => builtTextAt(key));
    const keys = mapKeys.length > 0 ? mapKeys : [builtTextAt(schema, 'x-kubernetes-patch-merge-key')].filter(Boolean);
    return { field, list: { keys, item: () => schemaAt(builtAt(schema, 'items')) } };
  };
  const byType = new Map<string, BuiltValue>();
  for (const definition of definitions.values()) {
    for (const type of builtItemsAt(definition, 'x-kubernetes-group-version-kind'))
      byType.set(typeKey(type), definition);
  }
  const isNamespaced = new Map<string, boolean>();
  for (const [path, operations] of builtMembersAt(root, 'paths')) {
    const key = typeKey(builtAt(operations, 'get', 'x-kubernetes-group-version-kind'));
    isNamespaced.set(key, isNamespaced.get(key) || path.includes('namespaces/{namespace}'));
  }
  return {
    schemaOf: (apiVersion, kind) => schemaAt(byType.get(`${apiVersion} ${kind}`)),
    isClusterScoped: (apiVersion, kind) =>
      isClusterScoped(apiVersion, kind) || isNamespaced.get(`${apiVersion} ${kind}`) === false,
  };
}
