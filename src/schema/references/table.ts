/** The fields that name another object. `mv`, `rm` and `validate` all read this table. */

export interface ReferenceField {
  /** The way to the name. `*` is each item of a list, `{a,b}` either key, and `[a.b]` a key that has dots. */
  path: string;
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

const QUALIFIED = /^(?:(?<namespace>[^/]+)\/)?(?<name>[^/]+)$/d;

const to = (kind: string, ...paths: string[]): ReferenceField[] => paths.map((path) => ({ path, to: kind }));
const typed = (path: string, kind?: string): ReferenceField => ({ path, to: kind, isTyped: true });
const qualified = (kind: string, path: string): ReferenceField => ({ path, to: kind, form: QUALIFIED });
const made = (kind: string, path: string): ReferenceField => ({ path, to: kind, isMade: true });

function under(prefix: string, fields: readonly ReferenceField[]): ReferenceField[] {
  return fields.map((field) => ({ ...field, path: `${prefix}.${field.path}` }));
}

const NAMESPACE_SELECTOR = to(NAMESPACE, 'namespaceSelector.matchLabels.[kubernetes.io/metadata.name]');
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

export const ANY_RESOURCE: readonly ReferenceField[] = [
  typed('metadata.ownerReferences.*.name'),
  ...under('metadata.annotations', [
    qualified('Certificate.cert-manager.io', '[cert-manager.io/inject-ca-from]'),
    qualified(SECRET, '[cert-manager.io/inject-ca-from-secret]'),
    ...to(ISSUER, '[cert-manager.io/issuer]'),
    ...to('ClusterIssuer.cert-manager.io', '[cert-manager.io/cluster-issuer]'),
  ]),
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
  ...under('metadata.annotations', [
    qualified(SECRET, '[{nginx.,}ingress.kubernetes.io/{auth-secret,auth-tls-secret,proxy-ssl-secret}]'),
    qualified(CONFIG_MAP, '[nginx.ingress.kubernetes.io/{fastcgi-params-configmap,auth-proxy-set-headers}]'),
    qualified(SERVICE, '[nginx.ingress.kubernetes.io/default-backend]'),
  ]),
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

const FLUX_ACCESS = [
  ...to(SECRET, 'spec.{secretRef,certSecretRef,proxySecretRef,verify.secretRef,kubeConfig.secretRef}.name'),
  ...to(CONFIG_MAP, 'spec.kubeConfig.configMapRef.name'),
  ...to(ACCOUNT, 'spec.serviceAccountName'),
];

const ROUTE = [
  typed('spec.parentRefs.*.name', GATEWAY),
  typed('spec.rules.*.backendRefs.*.name', SERVICE),
  ...under('spec.rules.*.{filters,backendRefs.*.filters}.*', [
    typed('{requestMirror,externalAuth}.backendRef.name', SERVICE),
    typed('extensionRef.name'),
  ]),
];

const LISTENERS = under('spec.listeners.*', [
  typed('tls.certificateRefs.*.name', SECRET),
  ...to(NAMESPACE, 'allowedRoutes.namespaces.selector.matchLabels.[kubernetes.io/metadata.name]'),
]);

const DNS_SECRETS =
  '{cloudflare.{apiTokenSecretRef,apiKeySecretRef},route53.{accessKeyIDSecretRef,secretAccessKeySecretRef},' +
  'cloudDNS.serviceAccountSecretRef,azureDNS.clientSecretSecretRef,digitalocean.tokenSecretRef,' +
  'acmeDNS.accountSecretRef,rfc2136.tsigSecretSecretRef}';

const EXTERNAL_SECRET = [
  typed('{secretStoreRef,{data,dataFrom}.*.sourceRef.storeRef}.name', STORE),
  typed('{data,dataFrom}.*.sourceRef.generatorRef.name'),
  ...to(CONFIG_MAP, 'target.template.templateFrom.*.configMap.name'),
  ...to(SECRET, 'target.template.templateFrom.*.secret.name'),
  made(SECRET, 'target.name'),
];

const SCRAPE = [
  ...to(SECRET, '{bearerTokenSecret,authorization.credentials,basicAuth.{username,password}}.name'),
  ...to(SECRET, '{tlsConfig.{ca.secret,cert.secret,keySecret},oauth2.{clientId.secret,clientSecret}}.name'),
  ...to(CONFIG_MAP, '{tlsConfig.{ca,cert},oauth2.clientId}.configMap.name'),
];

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
  'IngressClass.networking.k8s.io': [typed('spec.parameters.name')],
  'NetworkPolicy{,.networking.k8s.io}': under('spec.{ingress.*.from,egress.*.to}.*', NAMESPACE_SELECTOR),
  'EndpointSlice.discovery.k8s.io': to(SERVICE, 'metadata.labels.[kubernetes.io/service-name]'),
  '{RoleBinding,ClusterRoleBinding}.rbac.authorization.k8s.io': BINDING,
  'StorageClass.storage.k8s.io': under('parameters', STORAGE_PARAMETERS),
  'APIService.apiregistration.k8s.io': to(SERVICE, 'spec.service.name'),
  'CustomResourceDefinition.apiextensions.k8s.io': to(
    SERVICE,
    'spec.conversion.{webhook.clientConfig,webhookClientConfig}.service.name',
  ),
  '{Validating,Mutating}WebhookConfiguration.admissionregistration.k8s.io': under('webhooks.*', [
    ...to(SERVICE, 'clientConfig.service.name'),
    ...NAMESPACE_SELECTOR,
  ]),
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
    ...to(ACCOUNT, 'spec.rules.*.subjects.*.serviceAccount.name'),
    ...to('PriorityLevelConfiguration.flowcontrol.apiserver.k8s.io', 'spec.priorityLevelConfiguration.name'),
    ...to(NAMESPACE, 'spec.rules.*.resourceRules.*.namespaces.*'),
  ],
  'ResourceClaim.resource.k8s.io': under('spec', DEVICE_REQUESTS),
  'ResourceClaimTemplate.resource.k8s.io': under('spec.spec', DEVICE_REQUESTS),
  'VerticalPodAutoscaler.autoscaling.k8s.io': [typed('spec.targetRef.name')],
  'VolumeSnapshot.snapshot.storage.k8s.io': [
    ...to(CLAIM, 'spec.source.persistentVolumeClaimName'),
    ...to('VolumeSnapshotClass.snapshot.storage.k8s.io', 'spec.volumeSnapshotClassName'),
  ],
  'ReplicationSource.volsync.backube': to(CLAIM, 'spec.sourcePVC'),
  'ScaledObject.keda.sh': [typed('spec.scaleTargetRef.name', 'Deployment')],

  'Kustomization.kustomize.toolkit.fluxcd.io': [
    ...FLUX_ACCESS,
    typed('spec.{sourceRef,healthChecks.*,postBuild.substituteFrom.*}.name'),
    ...to('Kustomization.kustomize.toolkit.fluxcd.io', 'spec.dependsOn.*.name'),
    ...to(SECRET, 'spec.decryption.secretRef.name'),
    ...to(NAMESPACE, 'spec.targetNamespace'),
  ],
  'HelmRelease.helm.toolkit.fluxcd.io': [
    ...FLUX_ACCESS,
    typed('spec.{chart.spec.sourceRef,chartRef,valuesFrom.*}.name'),
    ...to('HelmRelease.helm.toolkit.fluxcd.io', 'spec.dependsOn.*.name'),
    ...to(SECRET, 'spec.chart.spec.verify.secretRef.name'),
    ...to(NAMESPACE, 'spec.{targetNamespace,storageNamespace}'),
  ],
  'HelmRelease.helm.fluxcd.io': [
    ...to(CONFIG_MAP, 'spec.valuesFrom.*.configMapKeyRef.name'),
    ...to(SECRET, 'spec.{valuesFrom.*.secretKeyRef,valueFileSecrets.*,chart.secretRef,chart.chartPullSecret}.name'),
    ...to(NAMESPACE, 'spec.targetNamespace'),
  ],
  '{GitRepository,OCIRepository,HelmRepository,HelmChart,Bucket}.source.toolkit.fluxcd.io': [
    ...FLUX_ACCESS,
    typed('spec.sourceRef.name'),
    ...to('GitRepository.source.toolkit.fluxcd.io', 'spec.include.*.repository.name'),
  ],
  '{Alert,Provider,Receiver}.notification.toolkit.fluxcd.io': [
    ...FLUX_ACCESS,
    ...to('Provider.notification.toolkit.fluxcd.io', 'spec.providerRef.name'),
    typed('spec.{eventSources,resources}.*.name'),
  ],
  '{ImageRepository,ImagePolicy,ImageUpdateAutomation}.image.toolkit.fluxcd.io': [
    ...FLUX_ACCESS,
    ...to('ImageRepository.image.toolkit.fluxcd.io', 'spec.imageRepositoryRef.name'),
    typed('spec.sourceRef.name', 'GitRepository.source.toolkit.fluxcd.io'),
    ...to(SECRET, 'spec.git.commit.signingKey.secretRef.name'),
  ],
  'Application.argoproj.io': to(NAMESPACE, 'spec.destination.namespace'),
  'AppProject.argoproj.io': to(NAMESPACE, 'spec.destinations.*.namespace'),

  '{HTTP,GRPC,TLS,TCP,UDP}Route.gateway.networking.k8s.io': ROUTE,
  [GATEWAY]: [
    ...LISTENERS,
    ...to('GatewayClass.gateway.networking.k8s.io', 'spec.gatewayClassName'),
    typed('spec.infrastructure.parametersRef.name'),
    typed('spec.tls.backend.clientCertificateRef.name', SECRET),
    typed('spec.tls.frontend.{default,perPort.*.tls}.validation.caCertificateRefs.*.name'),
  ],
  'ListenerSet.gateway.networking.k8s.io': [...LISTENERS, typed('spec.parentRef.name', GATEWAY)],
  'GatewayClass.gateway.networking.k8s.io': [typed('spec.parametersRef.name')],
  'ReferenceGrant.gateway.networking.k8s.io': [typed('spec.to.*.name'), ...to(NAMESPACE, 'spec.from.*.namespace')],
  'BackendTLSPolicy.gateway.networking.k8s.io': [typed('spec.{targetRefs,validation.caCertificateRefs}.*.name')],
  '{BackendTraffic,ClientTraffic,Security,EnvoyExtension,EnvoyPatch}Policy.gateway.envoyproxy.io': [
    typed('spec.{targetRef,targetRefs.*}.name'),
  ],

  'Certificate.cert-manager.io': [
    typed('spec.issuerRef.name', ISSUER),
    made(SECRET, 'spec.secretName'),
    ...to(SECRET, 'spec.keystores.{jks,pkcs12}.passwordSecretRef.name'),
  ],
  '{Issuer,ClusterIssuer}.cert-manager.io': [
    ...to(SECRET, 'spec.ca.secretName', 'spec.acme.externalAccountBinding.keySecretRef.name'),
    ...to(SECRET, `spec.acme.solvers.*.dns01.${DNS_SECRETS}.name`),
    ...to(SECRET, 'spec.vault.auth.{tokenSecretRef,appRole.secretRef,kubernetes.secretRef}.name'),
    made(SECRET, 'spec.acme.privateKeySecretRef.name'),
    ...to(INGRESS_CLASS, 'spec.acme.solvers.*.http01.ingress.ingressClassName'),
    typed('spec.acme.solvers.*.http01.gatewayHTTPRoute.parentRefs.*.name', GATEWAY),
  ],

  'ExternalSecret.external-secrets.io': under('spec', EXTERNAL_SECRET),
  'ClusterExternalSecret.external-secrets.io': under('spec.externalSecretSpec', EXTERNAL_SECRET),
  'PushSecret.external-secrets.io': [
    typed('spec.secretStoreRefs.*.name', STORE),
    ...to(SECRET, 'spec.selector.secret.name'),
  ],
  '{SecretStore,ClusterSecretStore}.external-secrets.io': under('spec.provider', [
    ...to(SECRET, 'onepassword.auth.secretRef.connectTokenSecretRef.name'),
    ...to(SECRET, 'onepasswordSDK.auth.serviceAccountSecretRef.name'),
    ...to(SECRET, 'vault.auth.{tokenSecretRef,appRole.secretRef,kubernetes.secretRef}.name'),
    ...to(SECRET, '{aws,gcpsm}.auth.secretRef.{accessKeyIDSecretRef,secretAccessKeySecretRef}.name'),
    ...to(ACCOUNT, '{vault.auth.kubernetes,aws.auth.jwt,gcpsm.auth.workloadIdentity,azurekv}.serviceAccountRef.name'),
    ...to(ACCOUNT, 'kubernetes.auth.serviceAccount.name'),
    ...to(NAMESPACE, 'kubernetes.remoteNamespace'),
  ]),

  '{ServiceMonitor,PodMonitor}.monitoring.coreos.com': [
    ...under('spec.{endpoints,podMetricsEndpoints}.*', SCRAPE),
    ...to(NAMESPACE, 'spec.namespaceSelector.matchNames.*'),
  ],
  '{Probe,ScrapeConfig}.monitoring.coreos.com': under('spec', SCRAPE),
  '{Prometheus,PrometheusAgent,Alertmanager,ThanosRuler}.monitoring.coreos.com': under('spec', [
    ...POD_SPEC,
    ...to(SECRET, 'secrets.*', 'configSecret', 'thanos.objectStorageConfig.name'),
    ...to(SECRET, '{additionalScrapeConfigs,additionalAlertManagerConfigs,additionalAlertRelabelConfigs}.name'),
    ...to(CONFIG_MAP, 'configMaps.*'),
    ...to(SERVICE, 'serviceName', 'alerting.alertmanagers.*.name'),
    ...to('AlertmanagerConfig.monitoring.coreos.com', 'alertmanagerConfiguration.name'),
    ...under('{remoteWrite,remoteRead}.*', SCRAPE),
    ...under('storage.volumeClaimTemplate.spec', CLAIM_SPEC),
  ]),
};

/** Kinds that make another object of their own name, unless the field at `unless` names it. */
export const MAKERS: Record<string, { makes: string; unless: string }> = {
  'ExternalSecret.external-secrets.io': { makes: SECRET, unless: 'spec.target.name' },
  'SealedSecret.bitnami.com': { makes: SECRET, unless: 'spec.template.metadata.name' },
};
