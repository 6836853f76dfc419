# What an edit leaves behind when an object goes, or gets another name or namespace.
- name: a rename by patch warns of the references that it leaves
  in: &pantry "apiVersion: v1\nkind: Secret\nmetadata:\n  name: pantry\n  namespace: attic\n---\napiVersion: v1\nkind: Pod\nmetadata:\n  name: cook\n  namespace: attic\nspec:\n  containers: [{name: a, image: 'a:1'}]\n  imagePullSecrets: [{name: pantry}]\n"
  run: "kyedit patch f.yaml -s secret -p '{metadata: {name: larder}}' --strict -q"
  exit: 2
  code: STRICT
  says: ["Secret/pantry is still named in 1 place (f.yaml:14)"]
- name: so does a rename through an anchor
  in: "apiVersion: v1\nkind: Secret\nmetadata:\n  labels: {app: &app pantry}\n  name: *app\n---\napiVersion: v1\nkind: ServiceAccount\nmetadata: {name: cook}\nimagePullSecrets: [{name: pantry}]\n"
  run: kyedit set f.yaml -s secret metadata.labels.app=larder --aliases follow --dry-run -q
  says: [Secret/pantry is still named]
- name: a replacement at any depth that takes the references along says nothing
  in: *pantry
  run: kyedit replace f.yaml --all '**.name' pantry larder --strict --dry-run -q
- name: a new name for the Secret that a Certificate makes leaves its users behind
  in: "apiVersion: cert-manager.io/v1\nkind: Certificate\nmetadata: {name: door}\nspec: {secretName: door-tls, issuerRef: {name: ca}}\n---\napiVersion: networking.k8s.io/v1\nkind: Ingress\nmetadata: {name: door}\nspec:\n  tls: [{secretName: door-tls}]\n"
  run: kyedit set f.yaml -s certificate spec.secretName=gate-tls --dry-run -q
  says: [Secret/door-tls is still named, "f.yaml:10"]
- name: a generator's new name leaves its users behind
  files:
    g/kustomization.yaml: "resources: [p.yaml]\nconfigMapGenerator:\n- name: feed\n"
    g/p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  volumes:\n  - configMap: {name: feed}\n"
  run: kyedit set g/kustomization.yaml 'configMapGenerator[0].name=menu' --dry-run -q
  says: [ConfigMap/feed is still named, "g/p.yaml:6"]
- name: a new namespace leaves a binding's subject behind
  in: "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: sweep, namespace: attic}\n---\napiVersion: rbac.authorization.k8s.io/v1\nkind: RoleBinding\nmetadata: {name: sweep, namespace: attic}\nroleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view}\nsubjects:\n- {kind: ServiceAccount, name: sweep, namespace: attic}\n"
  run: kyedit set f.yaml -n attic metadata.namespace=cellar --dry-run -q
  says: ["f.yaml:10", "ServiceAccount/sweep, which moves from attic to cellar"]
- name: a resource that moves alone leaves its Secret behind
  in: *pantry
  run: kyedit set f.yaml -s pod metadata.namespace=cellar --dry-run -q
  says: ["f.yaml:14", "Pod/cook moves away from Secret/pantry, which stays in attic"]
- name: resources that move together leave nothing behind
  in: *pantry
  run: kyedit set f.yaml --all metadata.namespace=cellar --strict --dry-run -q
- name: a kustomization's new namespace leaves a full host name behind, and no short one
  files: &shop
    g/shop/kustomization.yaml: "namespace: attic\nresources: [r.yaml]\n"
    g/shop/r.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: kiln}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: near}\ndata:\n  url: http://kiln:81\n"
    g/door/kustomization.yaml: "namespace: porch\nresources: [c.yaml]\n"
    g/door/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: far}\ndata:\n  url: http://kiln.attic.svc:81\n"
  run: kyedit set g/shop/kustomization.yaml namespace=cellar --dry-run -q
  says: ["g/door/c.yaml:5"]
  hides: [r.yaml]
- name: rm warns of the host names that mv would warn of
  files: *shop
  run: kyedit rm g/shop -s svc/kiln --dry-run -q
  says: ["g/door/c.yaml:5", "g/shop/r.yaml:5", "[name-mentioned]"]
- name: rm of one of two copies does not warn of host names in other builds
  files: *shop
  run: cp -r g/shop copy && kyedit rm copy -s svc/kiln --dry-run -q
  says: ["copy/r.yaml:5"]
  hides: [g/door, g/shop]
- name: rm of a Namespace names what is still in it, also through a kustomization
  files: *shop
  in: "apiVersion: v1\nkind: Namespace\nmetadata: {name: attic}\n"
  run: kyedit rm f.yaml -s ns/attic --dry-run -q --verbose
  says: ["Service/kiln is still in Namespace/attic, which is removed", "g/shop/kustomization.yaml:1", "g/door/c.yaml:5"]
- name: rm of a Namespace with all that is in it says nothing
  in: "apiVersion: v1\nkind: Namespace\nmetadata: {name: attic}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: c, namespace: attic}\n"
  run: kyedit rm f.yaml -s ns -s cm --all --dry-run --strict -q
- name: rm names the file that only a removed generator read
  files:
    g/app/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nconfigMapGenerator:\n- name: conf\n  files: [heat.conf, both.conf]\n"
    g/app/heat.conf: "low\n"
    g/app/both.conf: "high\n"
    g/kustomization.yaml: "configMapGenerator:\n- name: other\n  files: [app/both.conf]\n"
  run: kyedit rm g/app --all --dry-run -q
  says: [g/app/heat.conf, "[file-left]"]
  hides: ["both.conf: warning"]
- name: rm -k warns of what still names the resource in that build
  files:
    g/base/kustomization.yaml: "resources: [r.yaml]\n"
    g/base/r.yaml: *pantry
    g/prod/kustomization.yaml: "resources: [../base]\n"
  run: kyedit rm -k g/prod -s secret/pantry --dry-run -q
  says: ["g/base/r.yaml:14", Pod/cook still refers to Secret/pantry]
- name: mv warns of a full host name in the generator file of another build
  files:
    app/one/kustomization.yaml: "resources: [svc.yaml]\n"
    app/one/svc.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: kiln, namespace: attic}\n"
    app/two/kustomization.yaml: "configMapGenerator:\n- name: door\n  files: [door.conf]\n"
    app/two/door.conf: "pass_to http://kiln.attic.svc:81;\n"
  run: kyedit mv app svc/kiln oven --dry-run -q
  says: ["door.conf:1"]
- name: mv warns of a target that only the new name matches
  files:
    app/kustomization.yaml: "resources: [svc.yaml]\npatches:\n- target: {name: oven.*}\n  patch: '[{op: add, path: /spec, value: {}}]'\n"
    app/svc.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: kiln}\n"
  run: kyedit mv app svc/kiln oven --dry-run -q
  says: ["did not match the old name, but matches oven"]
- name: a removed Namespace that builds name differently is missed only under the name that has no copy
  files:
    g/base/kustomization.yaml: "resources: [ns.yaml]\n"
    g/base/ns.yaml: "apiVersion: v1\nkind: Namespace\nmetadata: {name: system}\n"
    g/a/kustomization.yaml: "namespace: attic\nresources: [../base]\n"
    g/b/kustomization.yaml: "namespace: cellar\nresources: [../base]\n"
    g/other.yaml: "apiVersion: v1\nkind: Namespace\nmetadata: {name: attic}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: up, namespace: attic}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: down, namespace: cellar}\n"
  run: kyedit rm g/base/ns.yaml -s ns --dry-run -q --verbose
  says: [ConfigMap/down is still in Namespace/cellar]
  hides: [ConfigMap/up]
- name: rm does not warn of a chart that has its own object of that name
  in: "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: kiln-keeper-manager}\n"
  files:
    c/Chart.yaml: "apiVersion: v2\nname: c\nversion: 1.0.0\n"
    c/templates/sa.yaml: "apiVersion: v1\nkind: ServiceAccount\nmetadata:\n  name: kiln-keeper-manager\n  namespace: {{ .Release.Namespace }}\n"
  run: kyedit rm f.yaml -s sa --dry-run --strict -q
- name: rm warns of a name that a chart puts together
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: kiln-keys, namespace: attic}\n"
  files:
    hr.yaml: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata: {name: kiln, namespace: attic}\nspec:\n  values:\n    envFrom:\n    - secretRef: {name: '{{ .Release.Name }}-keys'}\n"
  run: kyedit rm f.yaml -s secret --dry-run -q
  says: ["hr.yaml:7"]
- name: rm of a database warns of the users of the Secret that its operator makes
  in: "apiVersion: postgresql.cnpg.io/v1\nkind: Cluster\nmetadata: {name: ledger}\nspec: {instances: 1}\n"
  files:
    p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  volumes:\n  - secret: {secretName: ledger-app}\n"
  run: kyedit rm f.yaml -s Cluster/ledger --dry-run -q
  says: ["p.yaml:6"]
