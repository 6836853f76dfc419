/** The fields that kustomize's transformers write, and the references that it follows. */

export interface ResourceType {
  /** An empty part matches anything. */
  readonly group: string;
  readonly version: string;
  readonly kind: string;
}

export interface FieldSpec extends ResourceType {
  /** Keys joined by `/`. A list on the way stands for each of its items. */
  readonly path: string;
  readonly creates: boolean;
}

/** The fields that hold the name of a resource of this type. */
export interface NameReference extends ResourceType {
  readonly fieldSpecs: readonly FieldSpec[];
}

export const FIELD_TABLES = [
  'namePrefix',
  'nameSuffix',
  'namespace',
  'commonLabels',
  'labels',
  'templateLabels',
  'volumeClaimTemplateLabels',
  'commonAnnotations',
  'varReference',
  'images',
  'replicas',
] as const;

export type FieldTables = Readonly<Record<(typeof FIELD_TABLES)[number], readonly FieldSpec[]>> & {
  readonly nameReference: readonly NameReference[];
};

export function isOfType(wanted: ResourceType, found: ResourceType): boolean {
  return (
    (wanted.kind === '' || wanted.kind === found.kind) &&
    (wanted.group === '' || wanted.group === found.group) &&
    (wanted.version === '' || wanted.version === found.version)
  );
}

/** `Kind`, `Kind.group`, `Kind@version` or `Kind.group@version`; `*` is any kind. */
function typeIn(text: string): ResourceType {
  const [, kind = '', group = '', version = ''] = /^\*?(\w*)\.?([^@]*)@?(.*)$/.exec(text)!;
  return { group, version, kind };
}

/** Each path in each type. Both are separated by spaces. */
function found(types: string, paths: string, creates: boolean = false): FieldSpec[] {
  return types.split(' ').flatMap((type) => paths.split(' ').map((path) => ({ ...typeIn(type), path, creates })));
}

const created = (types: string, paths: string): FieldSpec[] => found(types, paths, true);

const POD_SPECS: Record<string, string> = {
  Pod: 'spec',
  PodTemplate: 'template/spec',
  CronJob: 'spec/jobTemplate/spec/template/spec',
};

/** `paths` start at the pod's spec. */
function inPods(types: string, paths: string): FieldSpec[] {
  return found(types, paths).map((spec) => ({
    ...spec,
    path: `${POD_SPECS[spec.kind] ?? 'spec/template/spec'}/${spec.path}`,
  }));
}

const inContainers = (paths: string): string => paths.replace(/\S+/g, 'containers/$& initContainers/$&');

function templateMetadata(key: string, statefulSet: string): FieldSpec[] {
  const workloads = `ReplicationController@v1 Deployment ReplicaSet DaemonSet ${statefulSet} Job.batch`;
  return [
    ...created('*', `metadata/${key}`),
    ...created(workloads, `spec/template/metadata/${key}`),
    ...created('CronJob.batch', `spec/jobTemplate/metadata/${key} spec/jobTemplate/spec/template/metadata/${key}`),
  ];
}

function selectorLabels(): FieldSpec[] {
  const terms = ['podAffinity', 'podAntiAffinity'].flatMap((affinity) => [
    `affinity/${affinity}/preferredDuringSchedulingIgnoredDuringExecution/podAffinityTerm`,
    `affinity/${affinity}/requiredDuringSchedulingIgnoredDuringExecution`,
  ]);
  const inTerms = [...terms, 'topologySpreadConstraints'].map((term) => `${term}/labelSelector/matchLabels`);
  return [
    ...created('Service@v1 ReplicationController@v1', 'spec/selector'),
    ...created('Deployment ReplicaSet DaemonSet StatefulSet.apps', 'spec/selector/matchLabels'),
    ...inPods('Deployment.apps StatefulSet.apps', inTerms.join(' ')),
    ...found('Job.batch PodDisruptionBudget.policy', 'spec/selector/matchLabels'),
    ...found('CronJob.batch', 'spec/jobTemplate/spec/selector/matchLabels'),
    ...found(
      'NetworkPolicy.networking.k8s.io',
      'spec/podSelector/matchLabels spec/ingress/from/podSelector/matchLabels spec/egress/to/podSelector/matchLabels',
    ),
  ];
}

function nameReferences(): NameReference[] {
  const named = (type: string, ...fieldSpecs: FieldSpec[][]): NameReference => ({
    ...typeIn(type),
    fieldSpecs: fieldSpecs.flat(),
  });
  const readers = 'Pod@v1 PodTemplate Deployment ReplicaSet DaemonSet StatefulSet Job CronJob';
  // kustomize leaves ReplicaSets out of these.
  const runners = 'Pod StatefulSet Deployment ReplicationController CronJob Job DaemonSet';
  const bindings = 'RoleBinding.rbac.authorization.k8s.io ClusterRoleBinding.rbac.authorization.k8s.io';
  const admission = 'admissionregistration.k8s.io';
  const nginx = 'metadata/annotations/nginx.ingress.kubernetes.io\\/';
  const scaled = found('HorizontalPodAutoscaler', 'spec/scaleTargetRef/name');
  return [
    ...['Deployment', 'ReplicationController', 'ReplicaSet', 'StatefulSet'].map((kind) => named(kind, scaled)),
    named(
      'ConfigMap@v1',
      inPods(readers, 'volumes/configMap/name volumes/projected/sources/configMap/name'),
      inPods(readers, inContainers('env/valueFrom/configMapKeyRef/name envFrom/configMapRef/name')),
      found('Node', 'spec/configSource/configMap'),
      found('Role ClusterRole', 'rules/resourceNames'),
      found('Ingress', `${nginx}fastcgi-params-configmap`),
    ),
    named(
      'Secret@v1',
      inPods(readers, 'volumes/secret/secretName volumes/projected/sources/secret/name imagePullSecrets/name'),
      inPods(readers, inContainers('env/valueFrom/secretKeyRef/name envFrom/secretRef/name')),
      found('Ingress', 'spec/tls/secretName metadata/annotations/ingress.kubernetes.io\\/auth-secret'),
      found('Ingress', `${nginx}auth-secret ${nginx}auth-tls-secret`),
      found('ServiceAccount', 'imagePullSecrets/name'),
      found('StorageClass', 'secretName adminSecretName userSecretName secretRef'.replace(/\S+/g, 'parameters/$&')),
      found('Role ClusterRole', 'rules/resourceNames'),
      inPods('Service.serving.knative.dev@v1', 'containers/env/valueFrom/secretKeyRef/name'),
      found('PersistentVolume', 'spec/azureFile/secretName'),
    ),
    named(
      'Service@v1',
      found('StatefulSet.apps', 'spec/serviceName'),
      found('Ingress', 'spec/rules/http/paths/backend/serviceName spec/backend/serviceName'),
      found('Ingress', 'spec/rules/http/paths/backend/service/name spec/defaultBackend/service/name'),
      found('APIService.apiregistration.k8s.io', 'spec/service/name'),
      found(
        `ValidatingWebhookConfiguration.${admission} MutatingWebhookConfiguration.${admission}`,
        'webhooks/clientConfig/service',
      ),
    ),
    named('Role.rbac.authorization.k8s.io', found('RoleBinding.rbac.authorization.k8s.io', 'roleRef/name')),
    named('ClusterRole.rbac.authorization.k8s.io', found(bindings, 'roleRef/name')),
    named('ServiceAccount@v1', found(bindings, 'subjects'), inPods(runners, 'serviceAccountName')),
    named('PersistentVolumeClaim@v1', inPods(runners, 'volumes/persistentVolumeClaim/claimName')),
    named(
      'PersistentVolume@v1',
      found('PersistentVolumeClaim', 'spec/volumeName'),
      found('ClusterRole', 'rules/resourceNames'),
    ),
    named(
      'StorageClass.storage.k8s.io@v1',
      found('PersistentVolume PersistentVolumeClaim', 'spec/storageClassName'),
      found('StatefulSet', 'spec/volumeClaimTemplates/spec/storageClassName'),
    ),
    named('PriorityClass.scheduling.k8s.io@v1', inPods(runners, 'priorityClassName')),
    named(
      `ValidatingAdmissionPolicy.${admission}`,
      found(`ValidatingAdmissionPolicyBinding.${admission}`, 'spec/policyName'),
    ),
  ];
}

function varReferences(): FieldSpec[] {
  const runners = 'DaemonSet Deployment Job Pod ReplicaSet';
  return [
    ...inPods(`${runners} CronJob StatefulSet`, inContainers('args command env/value volumeMounts/mountPath')),
    ...inPods(runners, 'volumes/nfs/server'),
    ...found('CronJob', 'spec/jobTemplate/spec/template/volumes/nfs/server'),
    ...found('StatefulSet', 'spec/volumeClaimTemplates/spec/nfs/server'),
    ...found('PersistentVolume', 'spec/nfs/server'),
    ...found('Deployment', 'spec/template/metadata/annotations'),
    ...found('Ingress', 'spec/rules/host spec/tls/hosts spec/tls/secretName'),
    ...found('Service', 'spec/ports/port spec/ports/targetPort'),
    ...found('*', 'metadata/labels metadata/annotations'),
  ];
}

export const METADATA_LABELS: FieldSpec = { group: '', version: '', kind: '', path: 'metadata/labels', creates: true };

let defaults: FieldTables | undefined;

/** The tables of kustomize 5.8. */
export function defaultFieldTables(): FieldTables {
  if (defaults) return defaults;
  const volumeClaimTemplateLabels = created('StatefulSet.apps', 'spec/volumeClaimTemplates[]/metadata/labels');
  const templateLabels = [...templateMetadata('labels', 'StatefulSet.apps'), ...volumeClaimTemplateLabels];
  const imageFields = 'containers[]/image initContainers[]/image volumes[]/image/reference';
  defaults = {
    namePrefix: found('*', 'metadata/name'),
    nameSuffix: found('*', 'metadata/name'),
    namespace: [
      ...created('Namespace', 'metadata/name'),
      ...created('APIService.apiregistration.k8s.io', 'spec/service/namespace'),
      ...found(
        'CustomResourceDefinition.apiextensions.k8s.io',
        'spec/conversion/webhook/clientConfig/service/namespace',
      ),
    ],
    commonLabels: [...selectorLabels(), ...templateLabels],
    labels: [],
    templateLabels,
    volumeClaimTemplateLabels,
    commonAnnotations: templateMetadata('annotations', 'StatefulSet'),
    varReference: varReferences(),
    images: created('*', imageFields.replace(/\S+/g, 'spec/$& spec/template/spec/$&')),
    replicas: created('Deployment ReplicationController ReplicaSet StatefulSet', 'spec/replicas'),
    nameReference: nameReferences(),
  };
  return defaults;
}
