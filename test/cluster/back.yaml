# What export strips and what pull takes, with no server. back.test.js runs these rows.
#
# `live` is the object. `owners` lists each manager's fields as paths, where `[name=a]` is an item; a manager whose
# name ends in `!` applied them on the server. With no `owners`, the object has no managedFields.
export:
  - description: status, server fields and defaults go
    live: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: a
        uid: u
        generation: 2
        annotations: {deployment.kubernetes.io/revision: "2", meta.helm.sh/release-name: shop}
        labels: {app.kubernetes.io/managed-by: Helm}
      spec:
        replicas: 1
        strategy: {type: RollingUpdate, rollingUpdate: {maxSurge: 25%, maxUnavailable: 0}}
        template:
          metadata: {creationTimestamp: null}
          spec:
            securityContext: {}
            containers: [{name: a, image: "a:1", imagePullPolicy: IfNotPresent, resources: {}, securityContext: {}}]
            volumes: [{name: v, emptyDir: {}}]
      status: {replicas: 1}
    expected: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: a}
      spec:
        strategy: {rollingUpdate: {maxUnavailable: 0}}
        template: {spec: {containers: [{name: a, image: "a:1", securityContext: {}}], volumes: [{name: v, emptyDir: {}}]}}
  - description: the default pull policy follows the tag
    live: |
      apiVersion: v1
      kind: Pod
      spec:
        containers:
          - {name: a, image: "a:latest", imagePullPolicy: IfNotPresent}
          - {name: b, image: "host:5000/b", imagePullPolicy: Always}
          - {name: c, image: "c@sha256:00", imagePullPolicy: IfNotPresent}
    expected: |
      apiVersion: v1
      kind: Pod
      spec:
        containers:
          - {name: a, image: "a:latest", imagePullPolicy: IfNotPresent}
          - {name: b, image: "host:5000/b"}
          - {name: c, image: "c@sha256:00"}
  - description: an injected sidecar and the scheduler's choice go
    live: '{apiVersion: v1, kind: Pod, spec: {nodeName: n1, containers: [{name: a}, {name: proxy}]}}'
    owners: {kubectl-run: ['spec.containers[name=a].name']}
    expected: '{apiVersion: v1, kind: Pod, spec: {containers: [{name: a}]}}'
  - description: what was asked for stays, and what was assigned goes
    live: |
      apiVersion: v1
      kind: Service
      spec: {clusterIP: 10.0.0.9, type: NodePort, ports: [{port: 1, protocol: TCP, nodePort: 30001}, {port: 2, protocol: TCP, nodePort: 30002}]}
    owners:
      kubectl!: [spec.type, 'spec.ports[port=1].protocol', 'spec.ports[port=1].nodePort', 'spec.ports[port=2].port']
    expected: '{apiVersion: v1, kind: Service, spec: {type: NodePort, ports: [{port: 1, protocol: TCP, nodePort: 30001}, {port: 2}]}}'
  - description: a bound claim loses its binding
    live: |
      apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: a
        annotations: {pv.kubernetes.io/bind-completed: "yes"}
        finalizers: [kubernetes.io/pvc-protection, ours.example/keep]
      spec: {volumeName: pvc-1, volumeMode: Filesystem, accessModes: [ReadWriteOnce]}
    expected: '{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: a, finalizers: [ours.example/keep]}, spec: {accessModes: [ReadWriteOnce]}}'
  - description: a controller's labels go, unless it made the object
    live: '{apiVersion: v1, kind: ConfigMap, metadata: {labels: {a: a, b: b}}, data: {c: c}}'
    owners: {some-operator: [metadata.labels.a, data.c], other-controller: [metadata.labels.b]}
    expected: '{apiVersion: v1, kind: ConfigMap, metadata: {labels: {a: a}}, data: {c: c}}'
  - description: a custom kind has none of the built-in defaults
    live: '{apiVersion: a.example/v1, kind: Service, spec: {type: ClusterIP, clusterIP: x, selfSigned: {}, list: []}}'
    expected: '{apiVersion: a.example/v1, kind: Service, spec: {type: ClusterIP, clusterIP: x, selfSigned: {}, list: []}}'

# `file` and `live` follow `apiVersion: v1` and the `kind`, Pod unless given. With no `expected`, the file stays.
pull:
  - description: a respelled value stays as it is written
    file: 'spec: {hostPID: false, volumes: [{name: v, secret: {defaultMode: 0600}}], overhead: {cpu: 0.5, memory: 1024Mi}}'
    live: 'spec: {volumes: [{name: v, secret: {defaultMode: 384}}], overhead: {cpu: 500m, memory: 1Gi}}'
  - description: what the dry run also gives is no change
    file: 'spec: {containers: [{name: a, image: a}]}'
    live: 'spec: {containers: [{name: a, image: mirror/a}]}'
    dryRun: {spec: {containers: [{name: a, image: mirror/a}]}}
  - description: a new item goes where the cluster has it
    file: 'spec: {containers: [{name: a, env: [{name: A}, {name: C}]}]}'
    live: 'spec: {containers: [{name: a, env: [{name: A}, {name: B}, {name: C}]}]}'
    expected: 'spec: {containers: [{name: a, env: [{name: A}, {name: B}, {name: C}]}]}'
  - description: another order is named and not taken
    file: 'spec: {containers: [{name: a}, {name: b}]}'
    live: 'spec: {containers: [{name: b}, {name: a}]}'
    says: another order
  - description: a list that is one value loses and gains items, and keeps its comments
    file: |
      spec:
        containers:
          - name: a
            args:
              - --a # one
              - --b
              - --c # three
              - --d=1 # four
    live: 'spec: {containers: [{name: a, args: [--new, --a, --c, --d=2]}]}'
    expected: |
      spec:
        containers:
          - name: a
            args:
              - --new
              - --a # one
              - --c # three
              - --d=2 # four
  - description: arguments that swapped places are taken
    file: 'spec: {containers: [{name: a, args: [one, two, one, three]}]}'
    live: 'spec: {containers: [{name: a, args: [three, one, two]}]}'
    expected: 'spec: {containers: [{name: a, args: [three, one, two]}]}'
  - description: a renamed container and a moved mount stay one item
    file: 'spec: {containers: [{name: a, image: i, volumeMounts: [{name: v, mountPath: /a}]}]}'
    live: 'spec: {containers: [{name: b, image: i, volumeMounts: [{name: v, mountPath: /b}]}]}'
    expected: 'spec: {containers: [{name: b, image: i, volumeMounts: [{name: v, mountPath: /b}]}]}'
  - description: a source gives way to another
    file: 'spec: {containers: [{name: a, env: [{name: A, value: a}]}]}'
    live: 'spec: {containers: [{name: a, env: [{name: A, valueFrom: {fieldRef: {apiVersion: v1, fieldPath: f}}}]}]}'
    expected: 'spec: {containers: [{name: a, env: [{name: A, valueFrom: {fieldRef: {fieldPath: f}}}]}]}'
  - description: a removal is named
    file: 'metadata: {labels: {a: a, b: b}}'
    live: 'metadata: {labels: {a: a}}'
    says: 'lacks metadata.labels.b'
  - description: prune makes a removal
    file: 'metadata: {labels: {a: a, b: b}}'
    live: 'metadata: {labels: {a: a}}'
    prune: true
    expected: 'metadata: {labels: {a: a}}'
  - description: an exported file's server fields are left alone
    file: "metadata: {resourceVersion: '1'}\nstatus: {phase: Pending}"
    live: "metadata: {resourceVersion: '2', namespace: shop}\nstatus: {phase: Running}"
  - description: controllers' and admission's additions stay out
    file: 'metadata: {name: a}'
    live: 'metadata: {name: a, labels: {mine: a, theirs: b, injected: c}}'
    owners: {kubectl-label: [metadata.labels.mine], cert-manager-cainjector: [metadata.labels.theirs]}
    expected: 'metadata: {name: a, labels: {mine: a}}'
  - description: a controller's change is named
    file: 'metadata: {labels: {a: a}}'
    live: 'metadata: {labels: {a: b}}'
    owners: {some-operator: [metadata.labels.a]}
    says: the controller some-operator
  - description: replicas that the controller manager scaled stay out
    kind: ReplicationController
    file: 'spec: {replicas: 2}'
    live: 'spec: {replicas: 5}'
    owners: {kube-controller-manager: [spec.replicas]}
    says: scales it
  - description: a filled placeholder stays
    kind: ConfigMap
    file: "data: {url: 'https://${HOST}/${A}x', '${KEY}': a}"
    live: 'data: {url: https://a.example/xx, key: a}'
    says: '[placeholder-kept]'
  - description: a change around a placeholder is named
    kind: ConfigMap
    file: "data: {url: 'https://${HOST}/a'}"
    live: 'data: {url: https://a.example/b}'
    says: by hand [not-pulled]
  - description: a script's variables are no placeholders
    kind: ConfigMap
    file: "data: {run: 'cd ${HOME}; a'}"
    live: "data: {run: 'cd ${HOME}; b'}"
    expected: "data: {run: 'cd ${HOME}; b'}"
  - description: a Secret's value is compared and never taken
    kind: Secret
    file: 'stringData: {same: é, other: a}'
    live: 'data: {same: w6k=, other: Yg==}'
    says: 'differs in stringData.other, but'
  - description: an anchor and its alias change together
    file: 'spec: {containers: [{name: a, args: &args [one]}, {name: b, args: *args}]}'
    live: 'spec: {containers: [{name: a, args: [one, two]}, {name: b, args: [one, two]}]}'
    expected: 'spec: {containers: [{name: a, args: &args [one, two]}, {name: b, args: *args}]}'
    says: follows this change
  - description: a change does not leak into an alias
    kind: Service
    file: "metadata: {labels: &labels {a: a}}\nspec: {selector: *labels}"
    live: "metadata: {labels: {a: a, b: b}}\nspec: {selector: {a: a}}"
    error: ANCHOR_IN_USE
  - description: a detached alias keeps its value
    kind: Service
    file: "metadata: {labels: &labels {a: a}}\nspec: {selector: *labels}"
    live: "metadata: {labels: {a: a, b: b}}\nspec: {selector: {a: a}}"
    aliases: detach
    says: alias
    expected: "metadata: {labels: &labels {a: a, b: b}}\nspec: {selector: {a: a}}"
