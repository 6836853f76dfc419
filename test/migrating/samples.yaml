# The body of an old resource of each kind in the table of versions. "KIND API-VERSION" is for that version alone.
# A sample with no metadata is named "sample".
Deployment: &workload
  spec:
    template: &pod
      metadata:
        labels: {app: otter, ring: '2'}
      spec:
        containers:
        - {name: main, image: otter}
Deployment apps/v1beta1:
  spec: {rollbackTo: {revision: 1}, template: *pod}
Deployment apps/v1beta2: &selecting
  spec: {selector: {matchLabels: {app: otter}}, template: *pod}
DaemonSet:
  spec: {templateGeneration: 3, template: *pod}
DaemonSet apps/v1beta2: *selecting
ReplicaSet: *workload
ReplicaSet apps/v1beta2: *selecting
StatefulSet: *workload
StatefulSet apps/v1beta2: *selecting
ControllerRevision: {revision: 1, data: {a: b}}
NetworkPolicy:
  spec: {podSelector: {matchLabels: {app: otter}}, egress: [{}]}
CronJob:
  spec:
    schedule: 0 3 * * *
    jobTemplate: {spec: {template: {spec: {restartPolicy: Never, containers: [{name: main, image: otter}]}}}}
Ingress:
  spec:
    backend: {serviceName: rest, servicePort: web}
    rules:
    - host: pond.example
      http:
        paths:
        - {path: /shop, backend: {serviceName: shop, servicePort: 80}}
        - {path: /icons, pathType: Prefix, backend: {resource: {apiGroup: pond.example, kind: Bucket, name: icons}}}
IngressClass:
  spec: {controller: pond.example/gate}
MutatingWebhookConfiguration: &webhooks
  webhooks:
  - {name: a.pond.example, clientConfig: {url: 'https://a.invalid'}, sideEffects: None}
  - {name: b.pond.example, clientConfig: {url: 'https://b.invalid'}, sideEffects: NoneOnDryRun, failurePolicy: Fail}
ValidatingWebhookConfiguration: *webhooks
CustomResourceDefinition:
  metadata: {name: otters.pond.example}
  spec:
    group: pond.example
    version: v1
    versions:
    - {name: v1, served: true, storage: true}
    - {name: v2, served: true, storage: false}
    names: {kind: Otter, plural: otters}
    subresources: {status: {}}
    additionalPrinterColumns:
    - {name: Size, type: integer, JSONPath: .spec.size}
    validation:
      openAPIV3Schema:
        properties:
          kind: {type: string}
          metadata: {type: object}
          spec:
            properties:
              size: {type: integer, minimum: 1}
              port: {anyOf: [{type: string}, {type: integer}]}
              share: {anyOf: [{type: integer}, {type: string}]}
              toys: {type: array}
              homes: {type: array, items: {type: object, properties: {name: {type: string}}}}
              tags: {type: object, additionalProperties: {type: string}}
              extra: {type: object, additionalProperties: true}
            oneOf: [{required: [size]}, {required: [port]}]
APIService:
  metadata: {name: v1.lake.example}
  spec: {group: lake.example, version: v1, groupPriorityMinimum: 100, versionPriority: 10}
Role: &role
  rules: [{apiGroups: [''], resources: [pods], verbs: [get]}]
ClusterRole: *role
RoleBinding: &binding
  roleRef: &view {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view}
  subjects: [{kind: User, name: ann}]
ClusterRoleBinding: *binding
RoleBinding rbac.authorization.k8s.io/v1alpha1: &alphaBinding
  roleRef: *view
  subjects:
  - {apiVersion: rbac.authorization.k8s.io/v1alpha1, kind: User, name: '*'}
  - {apiVersion: v1, kind: ServiceAccount, name: otter, namespace: pond}
ClusterRoleBinding rbac.authorization.k8s.io/v1alpha1: *alphaBinding
CertificateSigningRequest:
  spec: {signerName: pond.example/signer, request: LS0tLS1CRUdJTiBDRVJUSUZJQ0FURSBSRVFVRVNULS0tLS0KTUlHUE1FTUNBUUF3RURFT01Bd0dBMVVFQXd3RmIzUjBaWEl3S2pBRkJnTXJaWEFESVFEMzN3bUR3NGVkb3RTRgorcjRiT2lCNk5Ma0pzUmpIV1VCc1B1YTBnSTRxM3FBQU1BVUdBeXRsY0FOQkFPNmxYekF3Lzh3MlNBWG5JamNwCkUxQk85Umlqc3IrdHAwYkJqS2xSWHpDN2ZzUFJ4d29PcUZ2L00wNzRrR2JsZ3cxZTBBUjhiNHlSS04vY3hha00KTVFrPQotLS0tLUVORCBDRVJUSUZJQ0FURSBSRVFVRVNULS0tLS0K}
Lease:
  spec: {holderIdentity: otter}
PriorityClass: {value: 10}
StorageClass: {provisioner: pond.example/disk}
CSIDriver:
  spec: {attachRequired: false}
CSINode:
  spec: {drivers: [{name: disk.pond.example, nodeID: a}]}
VolumeAttachment:
  spec: {attacher: disk.pond.example, nodeName: a, source: {persistentVolumeName: b}}
CSIStorageCapacity: {storageClassName: fast, capacity: 1Gi}
VolumeAttributesClass: {driverName: disk.pond.example, parameters: {iops: '100'}}
TokenReview: {metadata: {}, spec: {token: unknown}}
SelfSubjectReview: {metadata: {}}
SubjectAccessReview:
  metadata: {}
  spec: {group: [otters], resourceAttributes: &attributes {namespace: default, verb: get, resource: pods}}
LocalSubjectAccessReview:
  metadata: {namespace: default}
  spec: {group: [otters], resourceAttributes: *attributes}
SelfSubjectAccessReview: {metadata: {}, spec: {resourceAttributes: *attributes}}
SelfSubjectRulesReview: {metadata: {}, spec: {namespace: default}}
Policy: {rules: [{level: Metadata}]}
RuntimeClass: {handler: runsc}
RuntimeClass node.k8s.io/v1alpha1:
  spec: {runtimeHandler: runsc, scheduling: {nodeSelector: {pool: safe}}}
PodDisruptionBudget:
  spec: {minAvailable: 1, selector: {matchLabels: {app: otter}}}
HorizontalPodAutoscaler:
  spec:
    scaleTargetRef: &target {apiVersion: extensions/v1beta1, kind: Deployment, name: otter}
    maxReplicas: 3
    metrics:
    - {type: Resource, resource: {name: cpu, targetAverageUtilization: 80}}
    - {type: ContainerResource, containerResource: {name: memory, container: main, targetAverageValue: 1Gi}}
    - {type: Pods, pods: {metricName: fish, selector: &fresh {matchLabels: {age: fresh}}, targetAverageValue: 1k}}
    - {type: Object, object: {target: *target, metricName: fish, targetValue: 2}}
    - {type: Object, object: {target: *target, metricName: fish, targetValue: 0, averageValue: 2}}
    - {type: External, external: {metricName: fish, metricSelector: *fresh, targetAverageValue: 30}}
HorizontalPodAutoscaler autoscaling/v2beta2:
  spec:
    scaleTargetRef: *target
    maxReplicas: 3
    metrics:
    - {type: Resource, resource: {name: cpu, target: {type: Utilization, averageUtilization: 80}}}
EndpointSlice:
  addressType: IPv4
  endpoints:
  - addresses: [10.1.2.3]
    topology: {kubernetes.io/hostname: a, topology.kubernetes.io/zone: north}
Event:
  eventTime: '2020-01-01T00:00:00.000000Z'
  type: Normal
  action: Dive
  reason: Hungry
  reportingController: pond.example/keeper
  reportingInstance: keeper
  regarding: {kind: Pod, name: otter, namespace: default}
FlowSchema:
  spec: {priorityLevelConfiguration: {name: sample}}
PriorityLevelConfiguration:
  spec: {type: Limited, limited: {assuredConcurrencyShares: 0, limitResponse: {type: Reject}}}
PriorityLevelConfiguration flowcontrol.apiserver.k8s.io/v1beta3:
  spec: {type: Limited, limited: {nominalConcurrencyShares: 0, limitResponse: {type: Reject}}}
ValidatingAdmissionPolicy:
  spec:
    matchConstraints: {resourceRules: [{apiGroups: [apps], apiVersions: [v1], operations: [CREATE], resources: [deployments]}]}
    validations: [{expression: 'true'}]
ValidatingAdmissionPolicyBinding:
  spec: {policyName: sample, validationActions: [Deny]}
IPAddress:
  metadata: {name: 10.9.8.7}
  spec: {parentRef: {group: '', resource: services, namespace: default, name: otter}}
ServiceCIDR:
  spec: {cidrs: [10.9.0.0/24]}
HelmRelease:
  spec: {interval: 5m, chart: {spec: {chart: mill, valuesFile: a.yaml, sourceRef: {kind: HelmRepository, name: charts}}}}
Kustomization:
  spec: {interval: 5m, prune: true, validation: client, sourceRef: &source {kind: GitRepository, name: pond}}
GitRepository:
  spec: {interval: 5m, url: 'https://pond.example/git', gitImplementation: go-git}
HelmRepository:
  spec: {interval: 5m, url: 'https://pond.example/charts'}
HelmChart:
  spec: {interval: 5m, chart: mill, valuesFile: a.yaml, sourceRef: *source}
Bucket:
  spec: {interval: 5m, bucketName: pond, endpoint: pond.example}
OCIRepository:
  spec: {interval: 5m, url: 'oci://pond.example/mill'}
ImageRepository:
  spec: {interval: 5m, image: pond.example/otter}
ImagePolicy:
  spec: {imageRepositoryRef: {name: otter}, policy: {semver: {range: 1.x}}}
ImageUpdateAutomation:
  spec: {interval: 5m, sourceRef: *source}
Alert:
  spec: {providerRef: {name: chat}, eventSources: [*source]}
Provider:
  spec: {type: slack, channel: pond}
Receiver:
  spec: {type: generic, secretRef: {name: token}, resources: [*source]}
ExternalSecret:
  spec: &secret {secretStoreRef: {name: vault}, data: [{secretKey: a, remoteRef: {key: b}}]}
ClusterExternalSecret:
  spec: {externalSecretSpec: *secret}
SecretStore: &store
  spec: {provider: {fake: {data: [{key: b, value: c}]}}}
ClusterSecretStore: *store
