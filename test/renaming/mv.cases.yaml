- name: mv renames a resource with its references, in its namespace alone
  files:
    g/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: feed, namespace: pond}\n"
    g/p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p, namespace: pond}\nspec:\n  containers:\n  - name: a\n    image: a:1\n    envFrom:\n    - configMapRef: {name: feed}\n    - secretRef: {name: feed}\n  volumes:\n  - name: feed\n    configMap:\n      name: feed # read at start\n"
    g/q.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: q, namespace: lake}\nspec:\n  containers:\n  - name: a\n    image: a:1\n    envFrom:\n    - configMapRef: {name: feed}\n"
  run: kyedit mv g configmap/feed menu -q
  change:
    g/c.yaml: [[feed, menu]]
    g/p.yaml: [["configMapRef: {name: feed", "configMapRef: {name: menu"], ["feed # read", "menu # read"]]
- name: mv names a host name that it leaves
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: feed}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: c}\ndata:\n  url: http://feed.pond.svc:80\n"
  run: kyedit mv f.yaml svc/feed menu -q
  change: {f.yaml: [["name: feed", "name: menu"]]}
  says: ["f.yaml:9"]
- name: mv of a namespace takes its objects and binding subjects along
  in: "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: kiln, namespace: attic}\n---\napiVersion: rbac.authorization.k8s.io/v1\nkind: ClusterRoleBinding\nmetadata: {name: attic}\nroleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view}\nsubjects:\n- {kind: ServiceAccount, namespace: attic, name: kiln}\n"
  run: kyedit mv f.yaml namespace/attic cellar -q
  change: {f.yaml: [["namespace: attic}", "namespace: cellar}"], ["namespace: attic,", "namespace: cellar,"]]}
- name: mv refuses a name that is taken
  run: kyedit mv stack.yaml deploy/web worker
  exit: 2
  code: CONFLICT
  says: [worker]
- name: a name that Kubernetes would refuse is refused
  run: kyedit mv stack.yaml svc/web Web.1
  exit: 2
  code: BAD_VALUE
  says: [the name of a Service]
- name: a name that is not there gets the nearest one
  run: kyedit mv stack.yaml deploy/workr x
  exit: 2
  code: NO_DOCUMENT
  says: [did you mean worker]
- name: a name in two namespaces needs -n
  in: &two |
    {apiVersion: v1, kind: Secret, metadata: {name: key, namespace: pond}}
    ---
    {apiVersion: v1, kind: Secret, metadata: {name: key, namespace: lake}}
    ---
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: a, namespace: lake}, secrets: [{name: key}]}
  run: kyedit mv f.yaml secret/key pin
  exit: 2
  code: AMBIGUOUS
  says: [pond, lake, -n NAME]
- name: -n settles it
  in: *two
  run: kyedit mv f.yaml secret/key pin -n lake -q --strict
  change: {f.yaml: [["key, namespace: lake", "pin, namespace: lake"], ["{name: key}", "{name: pin}"]]}
- name: --check writes nothing
  in: *two
  run: kyedit mv f.yaml secret/key pin --all --check
  exit: 1
  says: ["+{apiVersion: v1, kind: Secret, metadata: {name: pin, namespace: pond}}"]
- name: a resource with no namespace is only a warning, which --strict makes a refusal
  in: &open |
    {apiVersion: v1, kind: Secret, metadata: {name: key, namespace: pond}}
    ---
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: a}, secrets: [{name: key}]}
  run: kyedit mv f.yaml secret/key pin --strict
  exit: 2
  code: STRICT
  says: ["f.yaml:3"]
- name: -n gives its namespace to what has none
  in: *open
  run: kyedit mv f.yaml secret/key pin -n pond --strict -q
  change: {f.yaml: [["key, ", "pin, "], ["{name: key}", "{name: pin}"]]}
- name: patches, targets, replicas, replacements and vars follow a workload
  files: &overlay
    g/base/kustomization.yaml: "namePrefix: x-\nresources: [d.yaml]\nconfigMapGenerator:\n- {name: feed, literals: [a=b]}\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: web, labels: {app: web}}
      spec: {template: {spec: {volumes: [{name: v, configMap: {name: feed}}]}}}
    g/prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec: {template: {spec: {containers: [{name: web, envFrom: [{configMapRef: {name: feed}}]}]}}}\n"
    g/prod/kustomization.yaml: |
      namespace: pond
      resources: [../base]
      configMapGenerator:
      - {name: feed, behavior: merge}
      replicas: [{name: x-web, count: 2}]
      vars: [{name: A, objref: {name: web, kind: Deployment}}]
      replacements:
      - source: {kind: ConfigMap, name: feed}
        targets: [{select: {kind: Deployment, name: web}}]
      patches:
      - path: p.yaml
      - target: {name: web}
        patch: |
          - {op: replace, path: /spec/template/spec/volumes/0/configMap/name, value: feed}
      - patch: |
          {apiVersion: apps/v1, kind: Deployment, metadata: {name: web}} # one
          ---
          {apiVersion: v1, kind: ConfigMap, metadata: {name: "feed"}}
  run: kyedit mv g deploy/web shop -q --strict
  change:
    g/base/d.yaml: [["name: web", "name: shop"]]
    g/prod/p.yaml: [["{name: web}", "{name: shop}"]]
    g/prod/kustomization.yaml:
      - [x-web, x-shop]
      - ["web, kind", "shop, kind"]
      - ["Deployment, name: web", "Deployment, name: shop"]
      - ["target: {name: web", "target: {name: shop"]
      - ["web}} # one", "shop}} # one"]
- name: a generator is renamed with those that merge into it, and with the references in patches
  files: *overlay
  run: kyedit mv g cm/feed menu -q --strict
  change:
    g/base/kustomization.yaml: [[feed, menu]]
    g/base/d.yaml: [[feed, menu]]
    g/prod/p.yaml: [[feed, menu]]
    g/prod/kustomization.yaml:
      - ["feed, behavior", "menu, behavior"]
      - ["name: feed}", "name: menu}"]
      - ["value: feed", "value: menu"]
      - ['"feed"', '"menu"']
- name: an overlay outside the targets is named, and left
  files: *overlay
  run: kyedit mv g/base deploy/web shop -q --verbose
  change: {g/base/d.yaml: [["name: web", "name: shop"]]}
  says: ["g/prod/p.yaml:3", not among the targets]
- name: set of a name that is referred to points to mv
  files: *overlay
  run: kyedit set g/base/d.yaml metadata.name=shop -q
  change: {g/base/d.yaml: [["name: web", "name: shop"]]}
  says: [mv renames it, g/prod/]
- name: so does a replace in it
  files: *overlay
  run: kyedit replace g/base/d.yaml metadata.name web shop -q
  change: {g/base/d.yaml: [["name: web", "name: shop"]]}
  says: [mv renames it, g/prod/]
- name: set of a name that nothing refers to says nothing
  run: kyedit set job.yaml metadata.name=other --strict --dry-run -q
- name: the same name in two builds is ambiguous
  files: &apps
    g/a/kustomization.yaml: &lists "resources: [r.yaml]\n"
    g/b/kustomization.yaml: *lists
    g/a/r.yaml: &app "{apiVersion: v1, kind: Secret, metadata: {name: key}}\n---\n{apiVersion: v1, kind: ServiceAccount, metadata: {name: a}, secrets: [{name: key }]}\n"
    g/b/r.yaml: *app
  run: kyedit mv g secret/key pin
  exit: 2
  code: AMBIGUOUS
  says: [g/a/r.yaml, g/b/r.yaml]
- name: the other build stays
  files: *apps
  run: kyedit mv g/a secret/key pin -q --strict
  change: {g/a/r.yaml: [["key}", "pin}"], ["key }", "pin }"]]}
- name: a base that serves two objects cannot follow one
  files:
    g/base/kustomization.yaml: *lists
    g/base/r.yaml: "{apiVersion: v1, kind: ServiceAccount, metadata: {name: a}, secrets: [{name: key}]}\n"
    g/a/kustomization.yaml: "namespace: pond\nresources: [../base]\nsecretGenerator: [{name: key}]\n"
    g/b/kustomization.yaml: "namespace: lake\nresources: [../base]\nsecretGenerator: [{name: key}]\n"
  run: kyedit mv g secret/key pin -n pond
  exit: 2
  code: CONFLICT
  says: [rename them together]
- name: Flux gives the namespace, and a route in another build follows its gateway
  files:
    g/ks.yaml: |
      {apiVersion: kustomize.toolkit.fluxcd.io/v1, kind: Kustomization, metadata: {name: a}, spec: {path: g/a, targetNamespace: net}}
      ---
      {apiVersion: kustomize.toolkit.fluxcd.io/v1, kind: Kustomization, metadata: {name: b}, spec: {path: g/b, targetNamespace: pond}}
    g/a/g.yaml: "{apiVersion: gateway.networking.k8s.io/v1, kind: Gateway, metadata: {name: door}}\n"
    g/b/r.yaml: "{apiVersion: gateway.networking.k8s.io/v1, kind: HTTPRoute, metadata: {name: r}, spec: {parentRefs: [{name: door}, {name: door, namespace: net}]}}\n"
  run: kyedit mv g gateway/door gate -q --strict
  change: {g/a/g.yaml: [[door, gate]], g/b/r.yaml: [["door, namespace", "gate, namespace"]]}
- name: resourceNames follow where the rule has the kind, and are named where it means another too
  in: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: feed }}
    ---
    {apiVersion: v1, kind: Secret, metadata: {name: feed}}
    ---
    apiVersion: rbac.authorization.k8s.io/v1
    kind: Role
    metadata: {name: r}
    rules:
    - {resources: [configmaps], resourceNames: [feed, x]}
    - {resources: [secrets], resourceNames: [feed]}
    - {resources: [secrets, configmaps], resourceNames: [feed]}
  run: kyedit mv f.yaml cm/feed menu -q
  change: {f.yaml: [["feed }", "menu }"], ["feed, x", "menu, x"]]}
  says: ["f.yaml:11"]
  hides: ["f.yaml:10"]
- name: a Secret that a Certificate makes is renamed there
  in: |
    {apiVersion: cert-manager.io/v1, kind: Certificate, metadata: {name: tls}, spec: {secretName: tls}}
    ---
    {apiVersion: networking.k8s.io/v1, kind: Ingress, metadata: {name: i}, spec: {tls: [{secretName: "tls"}]}}
  run: kyedit mv f.yaml secret/tls seal -q --strict
  change: {f.yaml: [["secretName: tls", "secretName: seal"], ['"tls"', '"seal"']]}
- name: arguments, env values, Helm values and templates are named by their lines, and never quoted
  files:
    g/a.yaml: |
      {apiVersion: v1, kind: Secret, metadata: {name: key}}
      ---
      apiVersion: v1
      kind: Pod
      metadata: {name: p, labels: {app: key}}
      spec:
        containers:
        - name: key
          args: [--secret=key, --keyring]
          env: [{name: A, value: key MARZIPAN}]
    g/c/Chart.yaml: "name: c\n"
    g/c/values.yaml: "existingSecret: key\nexistingConfigMap: key\n"
    g/c/templates/t.yaml: "a: {{ .Values.a }}\nsecretName: key\n"
  run: kyedit mv g secret/key pin -q 2>&1 | grep -o '^g/[a-z/.]*:[0-9]*\|MARZIPAN' | xargs
  change: {g/a.yaml: [["{name: key}", "{name: pin}"]]}
  stdout: "g/a.yaml:9 g/a.yaml:10 g/c/templates/t.yaml:2 g/c/values.yaml:1\n"
- name: a claim's data is orphaned
  in: "{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: disk}}\n"
  run: kyedit mv f.yaml pvc/disk store -q
  change: {f.yaml: [[disk, store]]}
  says: [orphans its data]
- name: an alias that is no reference needs a choice
  in: &anchored "apiVersion: v1\nkind: Secret\nmetadata:\n  name: &n key\n  labels: {app: *n}\n"
  run: kyedit mv f.yaml secret/key pin
  exit: 2
  code: THROUGH_ALIAS
  says: [--aliases follow, "f.yaml:5"]
- name: detach keeps its value
  in: *anchored
  run: kyedit mv f.yaml secret/key pin --aliases detach -q
  change: {f.yaml: [["&n key", "&n pin"], ["*n", key]]}
- name: an alias that is a reference is written out, and its anchor stays
  in: "{apiVersion: v1, kind: Secret, metadata: {name: key}}\n---\napiVersion: v1\nkind: ServiceAccount\nmetadata: {name: &n key}\nsecrets:\n- name: *n\n"
  run: kyedit mv f.yaml secret/key pin -q --strict
  change: {f.yaml: [["{name: key}", "{name: pin}"], ["*n", pin]]}
- name: the items of a List are renamed in
  in: "apiVersion: v1\nkind: List\nitems:\n- {apiVersion: v1, kind: Secret, metadata: {name: key}}\n- {apiVersion: v1, kind: ServiceAccount, metadata: {name: a}, secrets: [{name: key }]}\n"
  run: kyedit mv f.yaml secret/key 7 -q --strict
  change: {f.yaml: [["key}", '"7"}'], ["key }", '"7" }']]}
- name: a broken file that holds the name stops the run
  files: {g/a.yaml: "{apiVersion: v1, kind: Secret, metadata: {name: key}}\n", g/b.yaml: "a: [key\n", g/c.yaml: "a: [\n"}
  run: kyedit mv g secret/key pin
  exit: 2
  code: SYNTAX
  says: [g/b.yaml]
- name: a namespace moves in a kustomization and inside a subject's name
  files:
    g/kustomization.yaml: "namespace: attic\nresources: [r.yaml]\n"
    g/r.yaml: "{apiVersion: rbac.authorization.k8s.io/v1, kind: RoleBinding, metadata: {name: b}, subjects: [{kind: User, name: \"system:serviceaccount:attic:kiln\"}]}\n"
  run: kyedit mv g ns/attic cellar -q --strict
  change: {g/kustomization.yaml: [[attic, cellar]], g/r.yaml: [[attic, cellar]]}
- name: a kubeconfig's cluster takes its contexts along
  in: &kubeconfig "kind: Config\nclusters:\n- {name: a/b, cluster: {server: x}}\n- {name: c, cluster: {server: x}}\nusers:\n- {name: a/b , user: {token: MARZIPAN}}\ncontexts:\n- {name: k, context: {cluster: a/b, user: a/b}}\n"
  run: kyedit mv f.yaml cluster/a/b lab
  change: {f.yaml: [["a/b, cluster", "lab, cluster"], ["cluster: a/b", "cluster: lab"]]}
  hides: [MARZIPAN]
- name: a kubeconfig's name that is taken is refused
  in: *kubeconfig
  run: kyedit mv f.yaml cluster/a/b c
  exit: 2
  code: CONFLICT
  says: [cluster c already]
- name: a patch that removes the namespace makes one object of the source and its rendered copy
  files:
    g/a/kustomization.yaml: "resources: [s.yaml]\npatches:\n- {target: {kind: Secret}, patch: '[{op: remove, path: /metadata/namespace}]'}\n"
    g/a/s.yaml: "{apiVersion: v1, kind: Secret, metadata: {name: key, namespace: pond}}\n"
    g/all.yaml: "{apiVersion: v1, kind: Secret, metadata: {name: key}}\n"
  run: kyedit mv g secret/key pin -q --strict
  change: {g/a/s.yaml: [[key, pin]], g/all.yaml: [[key, pin]]}
- name: a broken document that lacks the name is passed over
  in: "{apiVersion: v1, kind: Secret, metadata: {name: key}}\n---\na: [\n"
  run: kyedit mv f.yaml secret/key pin -q
  change: {f.yaml: [[key, pin]]}
