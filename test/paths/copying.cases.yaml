- name: cp renames names, references, labels and selectors, and lists the copy
  files: &apps
    apps/kustomization.yaml: "resources:\n  - ./kiln\n  - ./zinc\n"
    apps/zinc/kustomization.yaml: "resources: []\nnamespace: z\n"
    apps/kiln/kustomization.yaml: "resources: [all.yaml]\nconfigMapGenerator:\n- {name: kiln-env, literals: [A=1]}\n"
    apps/kiln/all.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: kiln}
      spec:
        selector: {matchLabels: {app: kiln}}
        template:
          metadata: {labels: {app: kiln, tier: kilns}}
          spec:
            nodeSelector: {pool: kiln}
            containers:
            - name: main
              image: pots.example/kiln:1
              envFrom: [{configMapRef: {name: kiln-env}}, {secretRef: {name: kiln-shared}}]
      ---
      apiVersion: v1
      kind: Service
      metadata: {name: kiln}
      spec: {selector: {app: kiln, db: kiln-db}}
  run: kyedit cp apps/kiln apps/oven --rename kiln=oven -q && cat apps/oven/* && rm -r apps/oven
  stdout: |
    apiVersion: apps/v1
    kind: Deployment
    metadata: {name: oven}
    spec:
      selector: {matchLabels: {app: oven}}
      template:
        metadata: {labels: {app: oven, tier: kilns}}
        spec:
          nodeSelector: {pool: kiln}
          containers:
          - name: main
            image: pots.example/kiln:1
            envFrom: [{configMapRef: {name: oven-env}}, {secretRef: {name: kiln-shared}}]
    ---
    apiVersion: v1
    kind: Service
    metadata: {name: oven}
    spec: {selector: {app: oven, db: kiln-db}}
    resources: [all.yaml]
    configMapGenerator:
    - {name: oven-env, literals: [A=1]}
  change: {apps/kustomization.yaml: [["kiln\n", "kiln\n  - ./oven\n"]]}
  says: ['apps/oven/all.yaml:9:', 'all.yaml:12:', 'all.yaml:13:', 'all.yaml:18:', '[name-kept]']
  hides: ['all.yaml:7:']
- name: cp refuses a copy that collides
  files: *apps
  run: kyedit cp apps/kiln apps/oven
  exit: 2
  code: CONFLICT
  says: [--rename, --unlisted]
- name: --unlisted leaves the parent alone
  files: *apps
  run: kyedit cp apps/kiln apps/oven --unlisted -q --strict && diff -r apps/kiln apps/oven && rm -r apps/oven
- name: cp refuses a word that no name holds
  files: *apps
  run: kyedit cp apps/kiln apps/oven --rename kil=oven
  exit: 2
  code: NOT_FOUND
- name: cp refuses a name that Kubernetes would
  files: *apps
  run: kyedit cp apps/kiln apps/oven --rename kiln=Oven_1
  exit: 2
  code: BAD_VALUE
- name: a copy into another tree is listed in that tree
  files:
    apps/kustomization.yaml: "resources:\n- kiln\n"
    apps/kiln/kustomization.yaml: "configMapGenerator:\n- {name: kiln, literals: [A=1]}\n"
    prod/kustomization.yaml: "resources:\n- ns.yaml\n"
    prod/ns.yaml: "apiVersion: v1\nkind: Namespace\nmetadata: {name: p}\n"
  run: kyedit cp apps/kiln prod/kiln -q --strict && rm -r prod/kiln
  change: {prod/kustomization.yaml: [["ns.yaml\n", "ns.yaml\n- kiln\n"]]}
- name: the copy of an overlay gets its own namespace, prefix and labels, and still patches the base
  files:
    base/kustomization.yaml: "resources: [cm.yaml]\n"
    base/cm.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: test-data}\n"
    test/kustomization.yaml: |
      resources: [../base]
      namespace: test
      namePrefix: test-
      labels: [{pairs: {env: test}}]
      patches:
      - target: {name: test-data}
        patch: '[{op: add, path: /metadata/labels, value: {for: test}}]'
  run: kyedit cp test envs/qa --rename test=qa -q && cat envs/qa/* && rm -r envs
  stdout: |
    resources: [../../base]
    namespace: qa
    namePrefix: qa-
    labels: [{pairs: {env: qa}}]
    patches:
    - target: {name: test-data}
      patch: '[{op: add, path: /metadata/labels, value: {for: qa}}]'
- name: an encrypted file is copied, unless it needs a change
  files:
    kiln/s.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: kiln}\ndata: {a: 'ENC[x]'}\nsops: {mac: 'ENC[y]'}\n"
  run: kyedit cp kiln same -q && rm -r same && kyedit cp kiln oven --rename kiln=oven
  exit: 2
  code: ENCRYPTED
  says: ['1 file copied', decrypt it first]
- name: a copied Flux Kustomization builds the copy
  files: &flux
    apps/kustomization.yaml: "resources:\n- kiln/ks.yaml\n"
    apps/kiln/ks.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: &app kiln}
      spec:
        path: ./apps/kiln/app
        commonMetadata: {labels: {app: *app}}
        sourceRef: {kind: GitRepository, name: flux-system}
    apps/kiln/app/cm.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
  run: kyedit cp apps/kiln apps/oven --rename kiln=oven --dry-run --strict
  says: ['+metadata: {name: &app oven}', '+  path: ./apps/oven/app', '+- oven/ks.yaml']
  hides: [unlisted-copy]
- name: cp says when nothing deploys the copy
  files: *flux
  run: kyedit cp apps/kiln/app apps/kiln/second --dry-run
  says: ['[unlisted-copy]', apps/kiln/second]
- name: the diff of a copy hides a secret
  files:
    kiln/s.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: kiln}\nstringData: {a: hunter2-kiln}\n"
  run: kyedit cp kiln oven --rename kiln=oven --dry-run && kyedit cp kiln oven --rename kiln=oven --dry-run -o json
  hides: [hunter2]
- name: a kustomization that lists outside files already takes one more without a word
  files:
    all/kustomization.yaml: "resources:\n- ../kiln/cm.yaml\n"
    kiln/cm.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
  run: kyedit cp kiln oven --rename kiln=oven -q --strict && rm -r oven
  change: {all/kustomization.yaml: [["cm.yaml\n", "cm.yaml\n- ../oven/cm.yaml\n"]]}
- name: a CRD keeps its name, which follows from its spec
  files:
    kiln/all.yaml: "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nmetadata: {name: pots.kiln.example}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
  run: kyedit cp kiln oven --rename kiln=oven --dry-run
  says: ['+metadata: {name: oven}', 'oven/all.yaml:3: warning']
