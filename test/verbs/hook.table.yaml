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
