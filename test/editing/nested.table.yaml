- description: an item of a List has its schema and its @ paths by a path through items
  input: &list |
    apiVersion: v1
    kind: List
    items:
    - apiVersion: v1
      kind: Pod
      spec:
        containers:
        - name: a
  edits: [{op: set, path: "items[0].@container.env[N].value", text: "9"}]
  expected: |
    apiVersion: v1
    kind: List
    items:
    - apiVersion: v1
      kind: Pod
      spec:
        containers:
        - name: a
          env:
          - name: "N"
            value: "9"
- description: a misspelt field of a nested resource is refused
  input: *list
  edits: [{op: set, path: "items[0].spec.hostnme", text: x}]
  error: "Pod: unknown field"
- description: a selection that names the kind reaches a chart's extra object, and a verb works on it
  input: &values |
    extraObjects:
      - apiVersion: apps/v1
        kind: Deployment
        metadata: {name: kiln}
        spec: {replicas: 1}
  edits: [{op: label, select: deploy, set: {a: b}}]
  expected: |
    extraObjects:
      - apiVersion: apps/v1
        kind: Deployment
        metadata: {name: kiln, labels: {a: b}}
        spec: {replicas: 1}
- description: a wildcard for the kind does not reach it
  input: *values
  edits: [{op: inc, select: "*/kiln", path: spec.replicas}]
  error: NO_DOCUMENT
- description: a nested resource in values may hold an action
  input: *values
  edits: [{op: set, path: "extraObjects[0].spec.replicas", text: "{{ .Values.n }}"}]
  expected: |
    extraObjects:
      - apiVersion: apps/v1
        kind: Deployment
        metadata: {name: kiln}
        spec: {replicas: "{{ .Values.n }}"}
- description: a reference is no resource
  input: "apiVersion: zoo.example/v1\nkind: Scaler\nspec:\n  target: {apiVersion: apps/v1, kind: Deployment, name: kiln}\n"
  edits: [{op: set, select: deploy, path: spec.replicas, value: 2}]
  error: NO_DOCUMENT
- description: a claim template is a part of its StatefulSet
  input: "apiVersion: apps/v1\nkind: StatefulSet\nspec:\n  volumeClaimTemplates:\n  - {apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: d}}\n"
  edits: [{op: label, select: pvc, set: {a: b}}]
  error: NO_DOCUMENT
- description: a selection reaches each document of a string
  input: |
    text: |
      apiVersion: v1
      kind: Service
      metadata: {name: a}
      ---
      apiVersion: v1
      kind: Service
      metadata: {name: b}
  edits: [{op: set, select: svc, path: metadata.namespace, value: shop}]
  expected: |
    text: |
      apiVersion: v1
      kind: Service
      metadata: {name: a, namespace: shop}
      ---
      apiVersion: v1
      kind: Service
      metadata: {name: b, namespace: shop}
- description: a selection by name reaches a resource in a string in a string
  input: |
    kind: Outer
    metadata: {name: outer}
    a: |
      objects:
      - |
        apiVersion: batch/v1
        kind: Job
        metadata: {name: deep}
        spec: {backoffLimit: 1}
  edits: [{op: inc, select: Job/deep, path: spec.backoffLimit}]
  expected: |
    kind: Outer
    metadata: {name: outer}
    a: |
      objects:
      - |
        apiVersion: batch/v1
        kind: Job
        metadata: {name: deep}
        spec: {backoffLimit: 2}
- description: a copy of a resource in its annotations is left alone
  input: "apiVersion: v1\nkind: Service\nmetadata:\n  annotations:\n    last: '{\"apiVersion\": \"v1\", \"kind\": \"Service\", \"spec\": {}}'\n"
  edits: [{op: set, select: svc, path: spec.type, value: NodePort}]
  expected: "apiVersion: v1\nkind: Service\nmetadata:\n  annotations:\n    last: '{\"apiVersion\": \"v1\", \"kind\": \"Service\", \"spec\": {}}'\nspec:\n  type: NodePort\n"
- description: each pod template of a custom kind has its types
  input: "apiVersion: zoo.example/v1\nkind: Herd\nspec:\n  a: {spec: {containers: [{name: a}]}}\n  b: {spec: {containers: [{name: b}]}}\n"
  edits: [{op: set, path: spec.b.metadata.labels.size, text: "1"}]
  expected: "apiVersion: zoo.example/v1\nkind: Herd\nspec:\n  a: {spec: {containers: [{name: a}]}}\n  b: {spec: {containers: [{name: b}]}, metadata: {labels: {size: \"1\"}}}\n"
- description: an @ path that starts at no resource adds no key
  input: "a: {b: 1}\n"
  edits: [{op: set, path: a.@pod.x, value: 1}]
  error: WRONG_KIND
