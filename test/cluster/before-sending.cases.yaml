# What a push settles before it needs a server. There is no kubeconfig, so a run that gets further says that.
- name: an edit of a patch is not pushed
  files: &overlay
    base/kustomization.yaml: "resources: [settings.yaml]\n"
    base/settings.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: settings}\ndata: {a: one, b: two}\n"
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: ../parts/more.yaml}]\n"
    parts/more.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: settings}\ndata: {b: three}\n"
  run: kyedit set parts/more.yaml data.b=four --apply
  exit: 2
  code: WRONG_KIND
  says: [a patch of prod/kustomization.yaml, -k prod]
- name: nor is a patch that is named
  files: *overlay
  run: kyedit apply parts/more.yaml
  exit: 2
  code: WRONG_KIND
  says: [a patch of prod/kustomization.yaml]
- name: nor a file that an overlay changes
  files: *overlay
  run: kyedit apply base
  exit: 2
  code: WRONG_KIND
  says: [prod/kustomization.yaml changes ConfigMap/settings with patches, -k prod]
- name: a kustomization that changes nothing is no obstacle
  files:
    app/kustomization.yaml: "namespace: shop\nresources: [a.yaml]\n"
    app/a.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: a, namespace: shop}\n"
  run: kyedit apply -R --server-side -f app
  exit: 2
  code: CLUSTER
  says: [no cluster to talk to]
- name: -k goes with no file
  files: *overlay
  run: kyedit diff -k prod job.yaml
  exit: 2
  code: USAGE
  says: [-k is used instead of files]
- name: a slip in apiVersion is not passed over
  files:
    app/a.yaml: "apiVerison: v1\nkind: ConfigMap\nmetadata: {name: a}\n"
    app/values.yaml: "kind: DaemonSet\n"
  run: kyedit apply app
  exit: 2
  code: WRONG_KIND
  says: ["app/a.yaml:1", has no apiVersion, apiVerison]
- name: values with a kind are passed over
  files:
    app/values.yaml: "kind: DaemonSet\n"
  run: kyedit apply app
  exit: 2
  code: NO_DOCUMENT
  says: [skipped, there is no Kubernetes object]
- name: the manifests that .gitignore leaves out are named
  files:
    app/.gitignore: "secret.yaml\nlocal/\n"
    app/secret.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: a}\n"
    app/local/b.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: b}\n"
    app/local/notes.yaml: "a: 1\n"
  run: kyedit apply app
  exit: 2
  code: NO_DOCUMENT
  says: [leaves out 2 manifests, app/secret.yaml, app/local/b.yaml]
  hides: [notes.yaml]
