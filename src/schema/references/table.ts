/** The fields that name another object, where their shape does not say so or says too little. See also shapes.ts. */

/** How to read a scalar as a reference. */
export interface ReferenceRule {
  /** What it names, as `Kind` or `Kind.group`. With `isTyped`, this is the default. */
  to?: string;
  /** A `kind`, and a `group`, `apiGroup` or `apiVersion`, beside the name say what it names. */
  isTyped?: boolean;
  /** The key beside it that holds the namespace. Beside `name`, it is `namespace` unless given. */
  namespaceKey?: string;
  /** For a name inside a longer text: the groups `name` and `namespace`. It needs the flag `d`. */
  form?: RegExp;
  /** The object is made from this field, so it need not be in any file. */
  isMade?: boolean;
  isUnsure?: boolean;
}

export interface ReferenceField extends ReferenceRule {
  /** The way to the name. `*` is each item of a list, `{a,b}` either key, and `[a.b]` a key that has dots. */
  path: string;
}

const SECRET = 'Secret';
const CONFIG_MAP = 'ConfigMap';
const SERVICE = 'Service';
const ACCOUNT = 'ServiceAccount';
const NAMESPACE = 'Namespace';
const CLAIM = 'PersistentVolumeClaim';
const STORAGE_CLASS = 'StorageClass.storage.k8s.io';
const ATTRIBUTES_CLASS = 'VolumeAttributesClass.storage.k8s.io';
const INGRESS_CLASS = 'IngressClass.networking.k8s.io';
const GATEWAY = 'Gateway.gateway.networking.k8s.io';
const ISSUER = 'Issuer.cert-manager.io';
const STORE = 'SecretStore.external-secrets.io';
const POSTGRES = 'Cluster.postgresql.cnpg.io';

export const QUALIFIED = /^(?:(?<namespace>[^/]+)\/)?(?<name>[^/]+)$/d;

const to = (kind: string, ...paths: string[]): ReferenceField[] => paths.map((path) => ({ path, to: kind }));
const typed = (path: string, kind?: string): ReferenceField => ({ path, to: kind, isTyped: true });
const qualified = (kind: string, path: string): ReferenceField => ({ path, to: kind, form: QUALIFIED });
const made = (kind: string, path: string): ReferenceField => ({ path, to: kind, isMade: true });

function under(prefix: string, fields: readonly ReferenceField[]): ReferenceField[] {
  return fields.map((field) => ({ ...field, path: `${prefix}.${field.path}` }));
}

const WITH_SECRET_REF = '{cephfs,cinder,flexVolume,iscsi,rbd,scaleIO,storageos}';

const CLAIM_SPEC = [
  ...to('PersistentVolume', 'volumeName'),
  ...to(STORAGE_CLASS, 'storageClassName'),
  ...to(ATTRIBUTES_CLASS, 'volumeAttributesClassName'),
  typed('{dataSource,dataSourceRef}.name'),
];

const CONTAINER = [
  ...to(CONFIG_MAP, 'env.*.valueFrom.configMapKeyRef.name', 'envFrom.*.configMapRef.name'),
  ...to(SECRET, 'env.*.valueFrom.secretKeyRef.name', 'envFrom.*.secretRef.name'),
];

const VOLUME = [
  ...to(CONFIG_MAP, 'configMap.name', 'projected.sources.*.configMap.name'),
  ...to(SECRET, '{secret,azureFile}.secretName', 'projected.sources.*.secret.name'),
  ...to(SECRET, `${WITH_SECRET_REF}.secretRef.name`, 'csi.nodePublishSecretRef.name'),
  ...to(CLAIM, 'persistentVolumeClaim.claimName'),
  ...under('ephemeral.volumeClaimTemplate.spec', CLAIM_SPEC),
];

export const POD_SPEC: readonly ReferenceField[] = [
  ...under('{containers,initContainers,ephemeralContainers}.*', CONTAINER),
  ...under('volumes.*', VOLUME),
  ...to(SECRET, 'imagePullSecrets.*.name'),
  ...to(ACCOUNT, '{serviceAccountName,serviceAccount}'),
  ...to(SERVICE, 'subdomain'),
  ...to('PriorityClass.scheduling.k8s.io', 'priorityClassName'),
  ...to('RuntimeClass.node.k8s.io', 'runtimeClassName'),
  ...to('ResourceClaim.resource.k8s.io', 'resourceClaims.*.resourceClaimName'),
  ...to('ResourceClaimTemplate.resource.k8s.io', 'resourceClaims.*.resourceClaimTemplateName'),
  ...under('affinity.{podAffinity,podAntiAffinity}', [
    ...to(NAMESPACE, 'requiredDuringSchedulingIgnoredDuringExecution.*.namespaces.*'),
    ...to(NAMESPACE, 'preferredDuringSchedulingIgnoredDuringExecution.*.podAffinityTerm.namespaces.*'),
  ]),
];

/** Of any resource, and of any `annotations` in a custom kind or in Helm values. */
export const ANNOTATIONS: readonly ReferenceField[] = [
  qualified('Certificate.cert-manager.io', '[cert-manager.io/inject-ca-from]'),
  qualified(SECRET, '[cert-manager.io/inject-ca-from-secret]'),
  ...to(ISSUER, '[cert-manager.io/issuer]'),
  ...to('ClusterIssuer.cert-manager.io', '[cert-manager.io/cluster-issuer]'),
  qualified(SECRET, '[{nginx.,}ingress.kubernetes.io/{auth-secret,auth-tls-secret,proxy-ssl-secret}]'),
  qualified(CONFIG_MAP, '[nginx.ingress.kubernetes.io/{fastcgi-params-configmap,auth-proxy-set-headers}]'),
  qualified(SERVICE, '[nginx.ingress.kubernetes.io/default-backend]'),
];

export const ANY_RESOURCE: readonly ReferenceField[] = [
  typed('metadata.ownerReferences.*.name'),
  ...under('metadata.annotations', ANNOTATIONS),
];

const BINDING: ReferenceField[] = [
  typed('roleRef.name'),
  typed('subjects.*.name'),
  { path: 'subjects.*.name', to: ACCOUNT, form: /^system:serviceaccount:(?<namespace>[^:]+):(?<name>[^:]+)$/d },
  { path: 'subjects.*.name', to: NAMESPACE, form: /^system:serviceaccounts:(?<name>[^:]+)$/d },
];

const INGRESS = [
  ...to(SERVICE, 'spec.{defaultBackend,backend}.{service.name,serviceName}'),
  ...to(SERVICE, 'spec.rules.*.http.paths.*.backend.{service.name,serviceName}'),
  typed('spec.{defaultBackend,rules.*.http.paths.*.backend}.resource.name'),
  ...to(SECRET, 'spec.tls.*.secretName'),
  ...to(INGRESS_CLASS, 'spec.ingressClassName'),
];

const CSI_STAGES = [
  'provisioner',
  'controller-publish',
  'controller-expand',
  'node-stage',
  'node-publish',
  'node-expand',
];
const STORAGE_PARAMETERS: ReferenceField[] = [
  { path: 'secretName', to: SECRET, namespaceKey: 'secretNamespace' },
  { path: 'adminSecretName', to: SECRET, namespaceKey: 'adminSecretNamespace' },
  { path: 'userSecretName', to: SECRET, namespaceKey: 'userSecretNamespace' },
  { path: 'secretRef', to: SECRET, namespaceKey: 'secretNamespace' },
  ...CSI_STAGES.map((stage) => `csi.storage.k8s.io/${stage}-secret`).map((key) => ({
    path: `[${key}-name]`,
    to: SECRET,
    namespaceKey: `${key}-namespace`,
  })),
];

const DEVICE_REQUESTS = to(
  'DeviceClass.resource.k8s.io',
  'devices.requests.*.{deviceClassName,exactly.deviceClassName,firstAvailable.*.deviceClassName}',
);

const EXTERNAL_SECRET = [typed('{data,dataFrom}.*.sourceRef.storeRef.name', STORE), made(SECRET, 'target.name')];

/** In `{name, key}` pairs that do not say which kind has the key. */
const SCRAPE = to(SECRET, '{authorization.credentials,basicAuth.{username,password}}.name');

const SHORT_HOST = /^(?<name>[a-z0-9-]+)$/d;

/** By the kinds that hold them, as `Kind` or `Kind.group`. Pod specs are found wherever they are. */
export const REFERENCE_FIELDS: Record<string, readonly ReferenceField[]> = {
  ServiceAccount: to(SECRET, '{secrets,imagePullSecrets}.*.name'),
  Secret: to(ACCOUNT, 'metadata.annotations.[kubernetes.io/service-account.name]'),
  Namespace: to(NAMESPACE, 'metadata.labels.[kubernetes.io/metadata.name]'),
  Endpoints: to(SERVICE, 'metadata.name'),
  Node: to(CONFIG_MAP, 'spec.configSource.configMap.name'),
  PersistentVolumeClaim: under('spec', CLAIM_SPEC),
  PersistentVolume: under('spec', [
    ...to(CLAIM, 'claimRef.name'),
    ...to(STORAGE_CLASS, 'storageClassName'),
    ...to(ATTRIBUTES_CLASS, 'volumeAttributesClassName'),
    ...to(SECRET, `${WITH_SECRET_REF}.secretRef.name`),
    ...to(SECRET, 'csi.{controllerPublish,controllerExpand,nodeStage,nodePublish,nodeExpand}SecretRef.name'),
    { path: 'azureFile.secretName', to: SECRET, namespaceKey: 'secretNamespace' },
  ]),
  StatefulSet: [...to(SERVICE, 'spec.serviceName'), ...under('spec.volumeClaimTemplates.*.spec', CLAIM_SPEC)],
  HorizontalPodAutoscaler: [typed('spec.{scaleTargetRef,metrics.*.object.describedObject}.name')],
  'Ingress{,.networking.k8s.io}': INGRESS,
  'EndpointSlice.discovery.k8s.io': to(SERVICE, 'metadata.labels.[kubernetes.io/service-name]'),
  '{RoleBinding,ClusterRoleBinding}.rbac.authorization.k8s.io': BINDING,
  'StorageClass.storage.k8s.io': under('parameters', STORAGE_PARAMETERS),
  'CustomResourceDefinition.apiextensions.k8s.io': to(
    SERVICE,
    'spec.conversion.{webhook.clientConfig,webhookClientConfig}.service.name',
  ),
  'ValidatingAdmissionPolicyBinding.admissionregistration.k8s.io': to(
    'ValidatingAdmissionPolicy.admissionregistration.k8s.io',
    'spec.policyName',
  ),
  'MutatingAdmissionPolicyBinding.admissionregistration.k8s.io': to(
    'MutatingAdmissionPolicy.admissionregistration.k8s.io',
    'spec.policyName',
  ),
  // The kind of the parameters is in the policy, so only their namespace is certain.
  '{Validating,Mutating}AdmissionPolicyBinding.admissionregistration.k8s.io': to(NAMESPACE, 'spec.paramRef.namespace'),
  'FlowSchema.flowcontrol.apiserver.k8s.io': [
    ...to('PriorityLevelConfiguration.flowcontrol.apiserver.k8s.io', 'spec.priorityLevelConfiguration.name'),
    ...to(NAMESPACE, 'spec.rules.*.resourceRules.*.namespaces.*'),
  ],
  'ResourceClaim.resource.k8s.io': under('spec', DEVICE_REQUESTS),
  'ResourceClaimTemplate.resource.k8s.io': under('spec.spec', DEVICE_REQUESTS),
  'ScaledObject.keda.sh': [
    typed('spec.scaleTargetRef.name', 'Deployment'),
    typed('spec.triggers.*.authenticationRef.name', 'TriggerAuthentication.keda.sh'),
  ],
  '{ReplicationSource,ReplicationDestination}.volsync.backube': to(SECRET, 'spec.{restic,kopia}.repository'),
  'Route.route.openshift.io': [typed('spec.{to,alternateBackends.*}.name', SERVICE)],

  // Shapes are not tried here, as the patches select among the resources of a build.
  'Kustomization.kustomize.toolkit.fluxcd.io': [
    typed('spec.{sourceRef,healthChecks.*,postBuild.substituteFrom.*}.name'),
    ...to('Kustomization.kustomize.toolkit.fluxcd.io', 'spec.dependsOn.*.name'),
    ...to(SECRET, 'spec.{decryption,kubeConfig}.secretRef.name'),
    ...to(CONFIG_MAP, 'spec.kubeConfig.configMapRef.name'),
    ...to(ACCOUNT, 'spec.{,decryption}.serviceAccountName'),
    ...to(NAMESPACE, 'spec.targetNamespace'),
  ],
  'HelmRelease.helm.toolkit.fluxcd.io': [
    typed('spec.valuesFrom.*.name'),
    ...to('HelmRelease.helm.toolkit.fluxcd.io', 'spec.dependsOn.*.name'),
    ...to(NAMESPACE, 'spec.storageNamespace'),
  ],
  'GitRepository.source.toolkit.fluxcd.io': to(
    'GitRepository.source.toolkit.fluxcd.io',
    'spec.include.*.repository.name',
  ),
  '{Alert,Receiver}.notification.toolkit.fluxcd.io': [
    ...to('Provider.notification.toolkit.fluxcd.io', 'spec.providerRef.name'),
    typed('spec.{eventSources,resources}.*.name'),
  ],
  'ImagePolicy.image.toolkit.fluxcd.io': to('ImageRepository.image.toolkit.fluxcd.io', 'spec.imageRepositoryRef.name'),
  'ImageUpdateAutomation.image.toolkit.fluxcd.io': [
    typed('spec.sourceRef.name', 'GitRepository.source.toolkit.fluxcd.io'),
  ],
  '{Application,ApplicationSet}.argoproj.io': under('{spec,spec.template.spec}', [
    ...to('AppProject.argoproj.io', 'project'),
    ...to(NAMESPACE, 'destination.namespace'),
  ]),
  'AppProject.argoproj.io': to(NAMESPACE, 'spec.{destinations.*.namespace,sourceNamespaces.*}'),
  'Rollout.argoproj.io': to(SERVICE, 'spec.strategy.{canary.{canary,stable}Service,blueGreen.{active,preview}Service}'),

  'ListenerSet.gateway.networking.k8s.io': [typed('spec.parentRef.name', GATEWAY)],
  'ReferenceGrant.gateway.networking.k8s.io': to(NAMESPACE, 'spec.from.*.namespace'),

  'VirtualService.networking.istio.io': [
    qualified('Gateway.networking.istio.io', 'spec.{,{http,tls,tcp}.*.match.*}.gateways.*'),
    {
      path: 'spec.{hosts.*,{http,tls,tcp}.*.route.*.destination.host,http.*.mirror.host}',
      to: SERVICE,
      form: SHORT_HOST,
    },
  ],
  'DestinationRule.networking.istio.io': [{ path: 'spec.host', to: SERVICE, form: SHORT_HOST }],
  'Gateway.networking.istio.io': to(SECRET, 'spec.servers.*.tls.credentialName'),
  'AuthorizationPolicy.security.istio.io': to(NAMESPACE, 'spec.rules.*.from.*.source.{namespaces,notNamespaces}.*'),
  'IngressRoute{,TCP,UDP}.{traefik.io,traefik.containo.us}': [
    typed('spec.routes.*.services.*.name', SERVICE),
    ...to('Middleware.*', 'spec.routes.*.middlewares.*.name'),
  ],

  'Certificate.cert-manager.io': [made(SECRET, 'spec.secretName')],
  '{Issuer,ClusterIssuer}.cert-manager.io': [
    ...to(SECRET, 'spec.ca.secretName'),
    made(SECRET, 'spec.acme.privateKeySecretRef.name'),
  ],

  'ExternalSecret.external-secrets.io': under('spec', EXTERNAL_SECRET),
  'ClusterExternalSecret.external-secrets.io': under('spec.externalSecretSpec', EXTERNAL_SECRET),
  'PushSecret.external-secrets.io': [typed('spec.secretStoreRefs.*.name', STORE)],
  '{SecretStore,ClusterSecretStore}.external-secrets.io': to(
    NAMESPACE,
    'spec.provider.kubernetes.remoteNamespace',
    'spec.conditions.*.namespaces.*',
  ),
  // The controller gives the Secret the SealedSecret's own name and namespace, which kubeseal repeats in the template.
  'SealedSecret.bitnami.com': to('SealedSecret.bitnami.com', 'spec.template.metadata.name'),

  '{Backup,ScheduledBackup,Pooler,Database,Publication,Subscription}.postgresql.cnpg.io': to(
    POSTGRES,
    'spec.cluster.name',
  ),

  '{ServiceMonitor,PodMonitor}.monitoring.coreos.com': under('spec.{endpoints,podMetricsEndpoints}.*', SCRAPE),
  '{Probe,ScrapeConfig}.monitoring.coreos.com': under('spec', SCRAPE),
  '{Prometheus,PrometheusAgent,Alertmanager,ThanosRuler}.monitoring.coreos.com': under('spec', [
    ...to(SECRET, 'secrets.*', 'thanos.objectStorageConfig.name'),
    ...to(SECRET, '{additionalScrapeConfigs,additionalAlertManagerConfigs,additionalAlertRelabelConfigs}.name'),
    ...to(SERVICE, 'serviceName', 'alerting.alertmanagers.*.name'),
    ...to('AlertmanagerConfig.monitoring.coreos.com', 'alertmanagerConfiguration.name'),
    ...under('{remoteWrite,remoteRead}.*', SCRAPE),
    ...under('storage.volumeClaimTemplate.spec', CLAIM_SPEC),
  ]),
};
