# One of each common kind, with no default spelled out, so that an export has to give just this.
apiVersion: apps/v1
kind: Deployment
metadata: {name: web, labels: {app: web}}
spec:
  replicas: 2
  selector: {matchLabels: {app: web}}
  strategy: {rollingUpdate: {maxSurge: 1}}
  template:
    metadata: {labels: {app: web}}
    spec:
      serviceAccountName: web
      automountServiceAccountToken: false
      initContainers: [{name: init, image: 'registry.example:5000/init'}]
      containers:
        - name: app
          image: shop/web:latest
          imagePullPolicy: IfNotPresent
          ports: [{containerPort: 80}, {containerPort: 53, protocol: UDP}]
          env:
            - {name: POD, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
            - {name: CPU, valueFrom: {resourceFieldRef: {resource: limits.cpu}}}
          readinessProbe: {httpGet: {path: /ready, port: 80}, periodSeconds: 5}
          livenessProbe: {grpc: {port: 81}}
          resources: {limits: {cpu: 500m}}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: config, configMap: {name: web}}
        - {name: host, hostPath: {path: /var/log}}
        - {name: token, projected: {sources: [{serviceAccountToken: {path: t}}]}}
        - name: scratch
          ephemeral: {volumeClaimTemplate: {spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}}}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: db}
spec:
  serviceName: db
  selector: {matchLabels: {app: db}}
  template: {metadata: {labels: {app: db}}, spec: {containers: [{name: db, image: 'db:1'}]}}
  volumeClaimTemplates:
    - {metadata: {name: data}, spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {name: typed}
spec:
  replicas: 0
  updateStrategy: {type: RollingUpdate}
  selector: {matchLabels: {app: typed}}
  template: {metadata: {labels: {app: typed}}, spec: {containers: [{name: db, image: 'db:1'}]}}
---
apiVersion: apps/v1
kind: DaemonSet
metadata: {name: agent}
spec:
  selector: {matchLabels: {app: agent}}
  template:
    metadata: {labels: {app: agent}}
    spec: {hostNetwork: true, tolerations: [{operator: Exists}], containers: [{name: a, image: a, ports: [{containerPort: 91}]}]}
---
apiVersion: apps/v1
kind: ReplicaSet
metadata: {name: set}
spec:
  selector: {matchLabels: {app: set}}
  template: {metadata: {labels: {app: set}}, spec: {containers: [{name: a, image: 'a:1'}]}}
---
apiVersion: v1
kind: ReplicationController
metadata: {name: old}
spec:
  template: {metadata: {labels: {app: old}}, spec: {containers: [{name: a, image: 'a:1'}]}}
---
apiVersion: batch/v1
kind: Job
metadata: {name: once}
spec:
  template: {spec: {restartPolicy: Never, containers: [{name: a, image: 'a:1'}]}}
---
apiVersion: batch/v1
kind: Job
metadata: {name: queue}
spec:
  parallelism: 1
  backoffLimit: 0
  suspend: true
  template: {metadata: {labels: {app: queue}}, spec: {restartPolicy: Never, containers: [{name: a, image: 'a:1'}]}}
---
apiVersion: batch/v1
kind: CronJob
metadata: {name: nightly}
spec:
  schedule: 0 3 29 2 *
  jobTemplate: {spec: {backoffLimit: 6, template: {spec: {restartPolicy: OnFailure, containers: [{name: a, image: 'a:1'}]}}}}
---
apiVersion: v1
kind: Pod
metadata: {name: single}
spec:
  tolerations: [{key: gpu, operator: Exists}]
  containers: [{name: a, image: 'a:1', resources: {limits: {memory: 1Gi}}}]
---
{apiVersion: v1, kind: Service, metadata: {name: web, labels: {app: web}}, spec: {selector: {app: web}, ports: [{port: 80}]}}
---
{apiVersion: v1, kind: Service, metadata: {name: db}, spec: {clusterIP: None, selector: {app: db}, ports: [{port: 5432, targetPort: db}]}}
---
{apiVersion: v1, kind: Service, metadata: {name: bare}, spec: {clusterIP: None}}
---
{apiVersion: v1, kind: Service, metadata: {name: outer}, spec: {type: ExternalName, externalName: db.example}}
---
apiVersion: v1
kind: Service
metadata: {name: front}
spec: {type: LoadBalancer, externalTrafficPolicy: Local, sessionAffinity: ClientIP, selector: {app: web}, ports: [{port: 443}]}
---
{apiVersion: v1, kind: ConfigMap, metadata: {name: web}, data: {empty: '', mode: '0644', 'on': 'no', script: "a\nb\n"}}
---
{apiVersion: v1, kind: Secret, metadata: {name: web}, data: {password: aHVudGVyMg==}}
---
{apiVersion: v1, kind: ServiceAccount, metadata: {name: web}}
---
{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: data}, spec: {storageClassName: '', accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}}
---
{apiVersion: v1, kind: ResourceQuota, metadata: {name: quota}, spec: {hard: {count/widgets.example: '5'}}}
---
{apiVersion: v1, kind: LimitRange, metadata: {name: limits}, spec: {limits: [{type: PersistentVolumeClaim, max: {storage: 9Gi}}]}}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: {name: web}
spec: {rules: [{host: a.example, http: {paths: [{path: /, pathType: Prefix, backend: {service: {name: web, port: {number: 80}}}}]}}]}
---
{apiVersion: networking.k8s.io/v1, kind: NetworkPolicy, metadata: {name: allow}, spec: {podSelector: {}, policyTypes: [Ingress], ingress: [{}]}}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {name: out}
spec: {podSelector: {}, policyTypes: [Egress], egress: [{to: [{namespaceSelector: {}}], ports: [{port: 53}]}]}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {name: db}
spec:
  maxReplicas: 5
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: db}
  behavior: {scaleDown: {stabilizationWindowSeconds: 60}}
---
{apiVersion: policy/v1, kind: PodDisruptionBudget, metadata: {name: all}, spec: {maxUnavailable: 0, selector: {}}}
---
{apiVersion: rbac.authorization.k8s.io/v1, kind: Role, metadata: {name: read}, rules: [{apiGroups: [''], resources: [pods], verbs: [get]}]}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: read}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: read}
subjects: [{kind: ServiceAccount, name: web, namespace: default}]
---
{apiVersion: back.example/v1, kind: Issuer, metadata: {name: own}, spec: {selfSigned: {}, serial: 9007199254740993, routes: [{name: a}]}}
---
{apiVersion: v1, kind: Namespace, metadata: {name: kyedit-back-made}}
---
{apiVersion: storage.k8s.io/v1, kind: StorageClass, metadata: {name: kyedit-back}, provisioner: none.example}
---
{apiVersion: scheduling.k8s.io/v1, kind: PriorityClass, metadata: {name: kyedit-back}, value: 0}
---
apiVersion: v1
kind: PersistentVolume
metadata: {name: kyedit-back}
spec: {capacity: {storage: 1Gi}, accessModes: [ReadWriteOnce], hostPath: {path: /data}}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata: {name: kyedit-back}
aggregationRule: {clusterRoleSelectors: [{matchLabels: {back: 'true'}}]}
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingWebhookConfiguration
metadata: {name: kyedit-back}
webhooks:
  - name: a.back.example
    sideEffects: None
    admissionReviewVersions: [v1]
    clientConfig: {service: {name: none, namespace: default}}
    rules: [{apiGroups: [none.example], apiVersions: [v1], operations: [CREATE], resources: [nothings]}]
