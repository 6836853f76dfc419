# What the schema of a kind adds to an edit: types, list keys, shortcuts and refusals.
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
