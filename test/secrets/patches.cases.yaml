- name: a patch file for a Secret is hidden whatever its own kind
  files: &app
    app/kustomization.yaml: |
      resources: [secret.yaml]
      patches:
        - {target: {kind: 'Sec.*'}, path: merge.yaml}
        - {target: {name: db}, path: ops.yaml}
        - {target: {kind: ConfigMap}, path: plain.yaml}
    app/secret.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: db}\n"
    app/merge.yaml: "apiVersion: v1\nkind: any\nmetadata: {name: any}\ndata:\n  password: glaze-1\n"
    app/ops.yaml: "- op: add\n  path: /data/password\n  value: glaze-2\n- op: add\n  path: /metadata/labels/a\n  value: clay-2\n"
    app/plain.yaml: "apiVersion: v1\nkind: any\nmetadata: {name: any}\ndata:\n  password: clay-1\n"
  run: kyedit find app '**.password'; kyedit find app/ops.yaml '**.value'
  says: [clay-1, clay-2, (hidden)]
  hides: [glaze]
- name: so is its diff, and its list of changes
  files: *app
  run: for o in '' '-o json'; do kyedit set app/merge.yaml data.password=glaze-3 --dry-run $o && kyedit set app/ops.yaml '[0].value=glaze-4' --dry-run $o || exit; done
  says: [(hidden)]
  hides: [glaze]
- name: inline patches of Flux and Argo CD are hidden, with or without a kind in the target
  in: |
    apiVersion: kustomize.toolkit.fluxcd.io/v1
    kind: Kustomization
    metadata: {name: a}
    spec:
      patches:
        - target: {name: db}
          patch: '{kind: any, metadata: {name: a}, data: {password: Z2xhemUtMQ==}}'
        - target: {name: db}
          patch: '{kind: any, metadata: {name: a}, stringData: {password: glaze-2}}'
    ---
    apiVersion: argoproj.io/v1alpha1
    kind: Application
    metadata: {name: a}
    spec:
      source:
        kustomize:
          patches:
            - target: {kind: Secret}
              patch: '[{op: add, path: /data/a, value: glaze-3}]'
  run: kyedit find f.yaml '**.patch'
  says: [(hidden)]
  hides: [glaze, Z2xh]
- name: a short password under tokenFile is hidden, and a token file's name is not
  in: |
    apiVersion: v1
    kind: Config
    current-context: a
    contexts: [{name: a, context: {cluster: a, user: a}}]
    clusters: [{name: a, cluster: {server: 'https://127.0.0.1:1'}}]
    users:
      - {name: a, user: {tokenFile: glaze7}}
      - {name: b, user: {tokenFile: secrets/token}}
  run: kyedit find f.yaml '**.tokenFile'; kyedit validate f.yaml; kyedit describe pod p --kubeconfig f.yaml
  exit: 2
  code: FILE
  says: [secrets/token, "the user's tokenFile names no file"]
  hides: [glaze7]
- name: a Secret's well-known annotations are shown, and others are not
  in: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\n  annotations:\n    cert-manager.io/issuer-name: clay\n    cert-manager.io/other: glaze\n"
  run: kyedit annotate f.yaml reflector.v1.k8s.emberstack.com/reflection-allowed=true --dry-run
  says: ['reflection-allowed: "true"', 'issuer-name: clay']
  hides: [glaze]
