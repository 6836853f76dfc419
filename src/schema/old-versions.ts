/** The API versions that are gone or due to go, for `migrate` and `validate`. Each version is a row here. */

export interface OldVersion {
  apiVersion: string;
  kind: string;
  project: string;
  /** The first release of the project that does not serve it. */
  release: string;
  /** The version is still served, and `migrate` leaves it. */
  isDue: boolean;
  /** The `apiVersion` that takes its place, if only a version has to change. */
  successor?: string;
  /** Otherwise what to use, which takes a person. */
  advice?: string;
}

/** `versions` and `kinds` are lists with spaces. A successor with no `/` is in the same group. */
type Row = [release: string, group: string, versions: string, kinds: string, successor: string | { use: string }];

const ADMISSION = 'admissionregistration.k8s.io';
const ADMISSION_POLICIES = 'ValidatingAdmissionPolicy ValidatingAdmissionPolicyBinding';
const DEVICES = 'DeviceClass ResourceClaim ResourceClaimTemplate ResourceSlice';
const FLOW_CONTROL = 'FlowSchema PriorityLevelConfiguration';
const POD_SECURITY = { use: 'Pod Security Admission' };
const REVIEWS = 'SubjectAccessReview LocalSubjectAccessReview SelfSubjectAccessReview SelfSubjectRulesReview';

const KUBERNETES: Row[] = [
  ['1.16', 'extensions', 'v1beta1', 'Deployment DaemonSet ReplicaSet', 'apps/v1'],
  ['1.16', 'extensions', 'v1beta1', 'NetworkPolicy', 'networking.k8s.io/v1'],
  ['1.16', 'extensions', 'v1beta1', 'PodSecurityPolicy', POD_SECURITY],
  ['1.16', 'apps', 'v1beta1', 'Deployment StatefulSet ControllerRevision', 'v1'],
  ['1.16', 'apps', 'v1beta2', 'Deployment StatefulSet ControllerRevision DaemonSet ReplicaSet', 'v1'],
  ['1.20', 'settings.k8s.io', 'v1alpha1', 'PodPreset', { use: "the pods' own fields, or a mutating admission policy" }],
  ['1.21', 'batch', 'v2alpha1', 'CronJob', 'v1'],
  ['1.22', 'extensions', 'v1beta1', 'Ingress', 'networking.k8s.io/v1'],
  ['1.22', 'networking.k8s.io', 'v1beta1', 'Ingress IngressClass', 'v1'],
  ['1.22', ADMISSION, 'v1beta1', 'MutatingWebhookConfiguration ValidatingWebhookConfiguration', 'v1'],
  ['1.22', 'apiextensions.k8s.io', 'v1beta1', 'CustomResourceDefinition', 'v1'],
  ['1.22', 'apiregistration.k8s.io', 'v1beta1', 'APIService', 'v1'],
  ['1.22', 'rbac.authorization.k8s.io', 'v1beta1', 'Role ClusterRole RoleBinding ClusterRoleBinding', 'v1'],
  ['1.22', 'certificates.k8s.io', 'v1beta1', 'CertificateSigningRequest', 'v1'],
  ['1.22', 'coordination.k8s.io', 'v1beta1', 'Lease', 'v1'],
  ['1.22', 'scheduling.k8s.io', 'v1beta1', 'PriorityClass', 'v1'],
  ['1.22', 'storage.k8s.io', 'v1beta1', 'StorageClass CSIDriver CSINode VolumeAttachment', 'v1'],
  ['1.22', 'authentication.k8s.io', 'v1beta1', 'TokenReview', 'v1'],
  ['1.22', 'authorization.k8s.io', 'v1beta1', REVIEWS, 'v1'],
  ['1.23', 'rbac.authorization.k8s.io', 'v1alpha1', 'Role ClusterRole RoleBinding ClusterRoleBinding', 'v1'],
  ['1.23', 'scheduling.k8s.io', 'v1alpha1', 'PriorityClass', 'v1'],
  ['1.24', 'audit.k8s.io', 'v1alpha1 v1beta1', 'Policy', 'v1'],
  ['1.24', 'node.k8s.io', 'v1alpha1', 'RuntimeClass', 'v1'],
  ['1.24', 'storage.k8s.io', 'v1alpha1', 'VolumeAttachment CSIStorageCapacity', 'v1'],
  ['1.25', 'batch', 'v1beta1', 'CronJob', 'v1'],
  ['1.25', 'policy', 'v1beta1', 'PodDisruptionBudget', 'v1'],
  ['1.25', 'policy', 'v1beta1', 'PodSecurityPolicy', POD_SECURITY],
  ['1.25', 'autoscaling', 'v2beta1', 'HorizontalPodAutoscaler', 'v2'],
  ['1.25', 'discovery.k8s.io', 'v1beta1', 'EndpointSlice', 'v1'],
  ['1.25', 'events.k8s.io', 'v1beta1', 'Event', 'v1'],
  ['1.25', 'node.k8s.io', 'v1beta1', 'RuntimeClass', 'v1'],
  ['1.26', 'autoscaling', 'v2beta2', 'HorizontalPodAutoscaler', 'v2'],
  ['1.26', 'flowcontrol.apiserver.k8s.io', 'v1beta1', FLOW_CONTROL, 'v1'],
  ['1.27', 'storage.k8s.io', 'v1beta1', 'CSIStorageCapacity', 'v1'],
  ['1.29', 'flowcontrol.apiserver.k8s.io', 'v1beta2', FLOW_CONTROL, 'v1'],
  ['1.32', 'flowcontrol.apiserver.k8s.io', 'v1beta3', FLOW_CONTROL, 'v1'],
  ['1.32', ADMISSION, 'v1alpha1', ADMISSION_POLICIES, 'v1'],
  ['1.32', 'authentication.k8s.io', 'v1alpha1', 'SelfSubjectReview', 'v1'],
  ['1.33', 'authentication.k8s.io', 'v1beta1', 'SelfSubjectReview', 'v1'],
  ['1.34', ADMISSION, 'v1beta1', ADMISSION_POLICIES, 'v1'],
  ['1.34', 'resource.k8s.io', 'v1alpha3', DEVICES, { use: 'resource.k8s.io/v1, whose fields differ' }],
  ['1.35', 'storage.k8s.io', 'v1alpha1', 'VolumeAttributesClass', 'v1'],
  ['1.37', 'networking.k8s.io', 'v1beta1', 'IPAddress ServiceCIDR', 'v1'],
  ['1.37', 'storage.k8s.io', 'v1beta1', 'VolumeAttributesClass', 'v1'],
];

/** By the markers in `k8s.io/api`. The releases may be postponed. */
const DUE_IN_KUBERNETES: Row[] = [
  ['1.38', 'resource.k8s.io', 'v1beta1', DEVICES, 'v1'],
  ['1.39', 'resource.k8s.io', 'v1beta2', DEVICES, 'v1'],
  ['1.39', 'coordination.k8s.io', 'v1beta1', 'LeaseCandidate', { use: 'its successor, once that is released' }],
  ['1.40', ADMISSION, 'v1beta1', 'MutatingAdmissionPolicy MutatingAdmissionPolicyBinding', 'v1'],
  ['1.40', 'certificates.k8s.io', 'v1beta1', 'ClusterTrustBundle PodCertificateRequest', 'v1'],
  ['1.40', 'storagemigration.k8s.io', 'v1beta1', 'StorageVersionMigration', 'v1'],
];

const FLUX_IMAGES = 'ImageRepository ImagePolicy ImageUpdateAutomation';
const FLUX_SOURCES = 'GitRepository HelmRepository HelmChart Bucket';
const HELM_CONTROLLER = {
  use: 'helm.toolkit.fluxcd.io/v2 with a source object, and keep releaseName and storageNamespace, or a second release is installed',
};

const FLUX: Row[] = [
  ['2.0', 'helm.fluxcd.io', 'v1', 'HelmRelease', HELM_CONTROLLER],
  ['2.7', 'helm.toolkit.fluxcd.io', 'v2beta1', 'HelmRelease', 'v2'],
  ['2.7', 'kustomize.toolkit.fluxcd.io', 'v1beta1', 'Kustomization', 'v1'],
  ['2.7', 'source.toolkit.fluxcd.io', 'v1beta1', FLUX_SOURCES, 'v1'],
  ['2.7', 'image.toolkit.fluxcd.io', 'v1beta1', FLUX_IMAGES, 'v1'],
  ['2.7', 'notification.toolkit.fluxcd.io', 'v1beta1', 'Alert Provider', 'v1beta3'],
  ['2.7', 'notification.toolkit.fluxcd.io', 'v1beta1', 'Receiver', 'v1'],
  ['2.8', 'helm.toolkit.fluxcd.io', 'v2beta2', 'HelmRelease', 'v2'],
  ['2.8', 'kustomize.toolkit.fluxcd.io', 'v1beta2', 'Kustomization', 'v1'],
  ['2.8', 'source.toolkit.fluxcd.io', 'v1beta2', `${FLUX_SOURCES} OCIRepository`, 'v1'],
  ['2.9', 'image.toolkit.fluxcd.io', 'v1beta2', FLUX_IMAGES, 'v1'],
  ['2.9', 'notification.toolkit.fluxcd.io', 'v1beta2', 'Alert Provider', 'v1beta3'],
  ['2.9', 'notification.toolkit.fluxcd.io', 'v1beta2', 'Receiver', 'v1'],
];

const EXTERNAL_SECRETS: Row[] = [
  [
    '0.16',
    'external-secrets.io',
    'v1alpha1',
    'ExternalSecret SecretStore ClusterSecretStore',
    { use: 'external-secrets.io/v1, whose fields differ' },
  ],
  [
    '0.17',
    'external-secrets.io',
    'v1beta1',
    'ExternalSecret ClusterExternalSecret SecretStore ClusterSecretStore',
    'v1',
  ],
];

const CERT_MANAGER: Row[] = [
  [
    '0.11',
    'certmanager.k8s.io',
    'v1alpha1',
    'Certificate CertificateRequest Issuer ClusterIssuer Order Challenge',
    { use: 'cert-manager.io/v1, whose fields differ' },
  ],
  ['1.6', 'acme.cert-manager.io', 'v1alpha2 v1alpha3 v1beta1', 'Order Challenge', { use: 'acme.cert-manager.io/v1' }],
  [
    '1.6',
    'cert-manager.io',
    'v1alpha2 v1alpha3 v1beta1',
    'Certificate CertificateRequest Issuer ClusterIssuer',
    { use: 'cert-manager.io/v1, which cmctl convert writes' },
  ],
];

function expand(project: string, rows: Row[], isDue: boolean = false): OldVersion[] {
  return rows.flatMap(([release, group, versions, kinds, next]) => {
    const way =
      typeof next === 'string' ? { successor: next.includes('/') ? next : `${group}/${next}` } : { advice: next.use };
    return versions
      .split(' ')
      .flatMap((version) =>
        kinds.split(' ').map((kind) => ({ apiVersion: `${group}/${version}`, kind, project, release, isDue, ...way })),
      );
  });
}

let byType: Map<string, OldVersion> | undefined;

export function oldVersions(): OldVersion[] {
  return [
    ...expand('Kubernetes', KUBERNETES),
    ...expand('Kubernetes', DUE_IN_KUBERNETES, true),
    ...expand('Flux', FLUX),
    ...expand('external-secrets', EXTERNAL_SECRETS),
    ...expand('cert-manager', CERT_MANAGER),
  ];
}

/** The kind counts too, as a version may lose some kinds and gain others. */
export function oldVersionOf(apiVersion: string | undefined, kind: string | undefined): OldVersion | undefined {
  if (apiVersion === undefined || !/alpha|beta|^helm\.fluxcd/.test(apiVersion)) return undefined;
  byType ??= new Map(oldVersions().map((old) => [`${old.apiVersion} ${old.kind}`, old]));
  return byType.get(`${apiVersion} ${kind}`);
}

/** The version that `migrate` writes instead of `apiVersion`, if any. */
export function successorOf(apiVersion: string | undefined, kind: string | undefined): string | undefined {
  const old = oldVersionOf(apiVersion, kind);
  return old?.isDue ? undefined : old?.successor;
}

/** `batch/v1beta1 lost CronJob in Kubernetes 1.25; use batch/v1` */
export function describeLoss({ apiVersion, kind, project, release, isDue, successor, advice }: OldVersion): string {
  return `${apiVersion} ${isDue ? 'is due to lose' : 'lost'} ${kind} in ${project} ${release}; use ${successor ?? advice}`;
}
