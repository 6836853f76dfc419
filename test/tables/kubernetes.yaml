# Schemas and the verbs.
- description: an env value is a string
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: "@container.env[PORT].value", text: "8080"}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: PORT
          value: "8080"
- description: a list is keyed as its schema says
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: "@container.ports[\"80\"].name", text: "http"}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        ports:
        - containerPort: 80
          name: http
- description: a resource name with dots needs no escapes
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: "@container.resources.limits.nvidia.com/gpu", text: "1"}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        resources:
          limits:
            nvidia.com/gpu: 1
- description: a bad quantity
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: "@container.resources.limits.memory", text: "1GB"}]
  error: "not a quantity"
- description: a wrong enum value
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: spec.restartPolicy, text: "never"}]
  error: "did you mean Never"
- description: an unknown field inside a structure
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: "@container.securityContext", yaml: "{runAsUsr: 1}"}]
  error: "runAsUser"
- description: a wrong type inside a structure
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: set, path: "@container.args", yaml: "[1]"}]
  error: "must be a string"
- description: an integer that is too large
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web}
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: set, path: spec.replicas, text: "4294967296"}]
  error: "32-bit"
- description: a fault in the file does not block another edit
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      typo: 1
  edits: [{op: set, path: spec.hostname, text: "h"}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      typo: 1
      hostname: h
- description: a misspelt field can be renamed
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      hostnam: h
  edits: [{op: rename, path: spec.hostnam, to: hostname}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      hostname: h
- description: a kind of another group has no schema but for its metadata
  input: "apiVersion: x.example/v1\nkind: Job\nmetadata: {}\n"
  edits:
    - {op: set, path: spec.any, text: "1"}
    - {op: set, path: "metadata.labels.a.b/c", text: "1"}
  expected: |
    apiVersion: x.example/v1
    kind: Job
    metadata:
      labels:
        a.b/c: "1"
    spec:
      any: 1
- description: Helm values are free-form
  input: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata:\n  name: r\nspec:\n"
  edits: [{op: set, path: spec.values.replicas, text: "2"}]
  expected: |
    apiVersion: helm.toolkit.fluxcd.io/v2
    kind: HelmRelease
    metadata:
      name: r
    spec:
      values:
        replicas: 2
- description: a Service does not take a Deployment's selector for a label
  input: |
    apiVersion: v1
    kind: Service
    metadata:
      name: web
    spec:
      selector: {tier: a}
  edits: [{op: set, path: spec.selector.matchLabels.app, text: "x"}]
  error: UNKNOWN_FIELD
- description: a custom kind with a pod template
  input: |
    apiVersion: argoproj.io/v1alpha1
    kind: Rollout
    spec:
      template:
        spec:
          containers:
          - name: app
  edits: [{op: set, path: "@container.env[A].value", text: "1"}]
  expected: |
    apiVersion: argoproj.io/v1alpha1
    kind: Rollout
    spec:
      template:
        spec:
          containers:
          - name: app
            env:
            - name: A
              value: "1"
- description: chartRef names the source
  input: |
    apiVersion: helm.toolkit.fluxcd.io/v2
    kind: HelmRelease
    metadata:
      name: r
    spec:
      chartRef: {kind: OCIRepository, name: app}
  edits: [{op: set, path: "@chart.version", text: "2"}]
  error: "OCIRepository/app"
- description: several containers need a name
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      - name: b
  edits: [{op: image, tag: '2'}]
  error: "name one with -c"
- description: an init container by name
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - {name: i, image: "h:5000/i"}
  edits: [{op: image, tag: 1.10, container: i}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - {name: i, image: "h:5000/i:1.10"}
- description: a new tag drops the digest
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:1@sha256:ab
  edits: [{op: image, tag: '2'}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:2
- description: the same tag keeps the digest
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:1@sha256:ab
  edits: [{op: image, tag: '1'}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:1@sha256:ab
- description: a digest is added
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: image, digest: 'sha256:ab'}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1@sha256:ab
- description: each shape of Helm values
  input: |
    a:
      image: {registry: docker.io, repository: library/nginx, tag: old, digest: 'sha256:ab'}
    b:
      image: nginx
      tag: old@sha256:ab
    c:
      image: nginx:old
    d:
      image: {repository: nginx-exporter, tag: old}
  edits: [{op: image, repo: nginx, tag: '2'}]
  expected: |
    a:
      image: {registry: docker.io, repository: library/nginx, tag: "2", digest: ''}
    b:
      image: nginx
      tag: "2"
    c:
      image: nginx:2
    d:
      image: {repository: nginx-exporter, tag: old}
- description: an image that is shared through an anchor
  input: |
    a:
      image: &i
        repository: web
        tag: v1
    b:
      image: *i
  edits: [{op: image, repo: web, tag: v2}]
  expected: |
    a:
      image: &i
        repository: web
        tag: v2
    b:
      image: *i
- description: a kustomization loses its stale digest
  input: "images:\n- name: x\n  newName: web\n  digest: sha256:ab\n"
  edits: [{op: image, repo: web, tag: v2}]
  expected: "images:\n- name: x\n  newName: web\n  newTag: v2\n"
- description: an image that nothing uses
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: image, repo: b, tag: '2'}]
  error: "nothing uses"
- description: value and valueFrom replace each other
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: A
          value: x
        - name: B
          valueFrom: {fieldRef: {fieldPath: f}}
  edits: [{op: env, set: {B: 'on'}, fromConfigmap: {A: c/k}}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: A
          valueFrom:
            configMapKeyRef:
              name: c
              key: k
        - name: B
          value: "on"
- description: the last variable takes the list with it
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: A
  edits: [{op: env, unset: [A, B]}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
- description: the last label takes the map with it
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
      labels:
        a: b
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: label, unset: a}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
- description: a bad label value
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: label, set: {a: b c}}]
  error: BAD_VALUE
- description: a pod label
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web}
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: label, set: {v: 1}, pods: true}]
  expected: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web, v: "1"}
        spec:
          containers:
          - name: app
            image: shop/web:7
- description: a pod label that the selector needs
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web}
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: label, unset: app, pods: true}]
  error: "selector of Deployment/web"
- description: a pod label that a Service needs
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web, tier: a}
        spec:
          containers:
          - name: app
            image: shop/web:7
    ---
    apiVersion: v1
    kind: Service
    metadata:
      name: web
    spec:
      selector: {tier: a}
  edits: [{op: label, set: {tier: b}, pods: true}]
  error: "selector of Service/web"
- description: labels that the selector shares through an anchor
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
      labels: &l {app: web}
    spec:
      selector:
        matchLabels: *l
      template:
        metadata:
          labels: *l
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: label, set: {a: b}}]
  error: "through an anchor"
- description: a kustomization takes no labels
  input: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\n"
  edits: [{op: label, set: {a: b}}]
  error: WRONG_KIND
- description: a volume with another source
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      volumes:
      - name: v
        emptyDir: {}
  edits: [{op: volume-add, name: v, secret: s}]
  error: "--overwrite"
- description: a volume is overwritten on request
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      volumes:
      - name: v
        emptyDir: {}
  edits: [{op: volume-add, name: v, secret: s, overwrite: true}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      volumes:
      - name: v
        secret:
          secretName: s
- description: a path that is taken
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        volumeMounts:
        - {name: w, mountPath: /x}
  edits: [{op: volume-add, name: v, emptyDir: true, mount: /x}]
  error: CONFLICT
- description: a volume leaves init containers too
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - name: i
        volumeMounts:
        - {name: v, mountPath: /x}
      volumes:
      - name: v
  edits: [{op: volume-rm, name: v}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - name: i
- description: hook events add up and go one by one
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
      annotations:
        helm.sh/hook: pre-install
    spec:
      containers:
      - name: app
        image: a:1
  edits:
    - {op: hook-add, helm: 'test,pre-install,post-delete'}
    - {op: hook-rm, helm: test}
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
      annotations:
        helm.sh/hook: pre-install,post-delete
    spec:
      containers:
      - name: app
        image: a:1
- description: Helm's delete policy is not Argo's
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: hook-add, argo: PreSync, deletePolicy: hook-failed}]
  error: "HookFailed"
- description: a weight is a whole number
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: hook-add, helm: test, weight: 1.5}]
  error: "whole number"
- description: an init container takes no lifecycle hook
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - name: i
  edits: [{op: hook-add, preStop: x, container: i}]
  error: "restartPolicy: Always"
- description: every hook goes
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits:
    - {op: hook-add, helm: test, weight: 1, argo: Sync, wave: -1, postStart: x}
    - {op: hook-rm}
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
- description: enabling prunes the switch
  input: |
    apiVersion: helm.toolkit.fluxcd.io/v2
    kind: HelmRelease
    metadata:
      name: r
    spec:
      interval: 1m
  edits:
    - {op: hook-disable}
    - {op: hook-enable}
  expected: |
    apiVersion: helm.toolkit.fluxcd.io/v2
    kind: HelmRelease
    metadata:
      name: r
    spec:
      interval: 1m
- description: the old HelmRelease has a switch for rollback alone
  input: "apiVersion: helm.fluxcd.io/v1\nkind: HelmRelease\nspec:\n  releaseName: r\n"
  edits: [{op: hook-disable, 'on': upgrade}]
  error: "rollback only"
