# Whether a build changes a resource, which is then not sent as it stands.
- name: a reference to a generated name is changed by the build
  files:
    app/kustomization.yaml: "resources: [pod.yaml]\nconfigMapGenerator: [{name: conf, literals: [a=b]}]\n"
    app/pod.yaml: &pod "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - {name: a, image: 'a:1', args: ['${MODE}'], envFrom: [{configMapRef: {name: conf}}]}\n"
  run: kyedit apply app/pod.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [app/kustomization.yaml changes Pod/p with the built name, -k app]
- name: a prefix does not reach a Namespace
  files:
    app/kustomization.yaml: "resources: [ns.yaml]\nnamePrefix: x-\n"
    app/ns.yaml: "apiVersion: v1\nkind: Namespace\nmetadata: {name: pond}\n"
  run: kyedit apply app/ns.yaml --dry-run=client
  hides: [warning]
- name: an Application's images change it
  files:
    app/kustomization.yaml: "resources: [pod.yaml]\n"
    app/pod.yaml: *pod
    argo.yaml: "apiVersion: argoproj.io/v1alpha1\nkind: Application\nmetadata: {name: a}\nspec: {source: {path: app, kustomize: {images: ['a:2']}}}\n"
  run: kyedit apply app/pod.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [argo.yaml changes Pod/p with images]
- name: a variable that is not in the repository changes it
  files:
    app/pod.yaml: *pod
    ks.yaml: "apiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nmetadata: {name: a}\nspec: {path: ./app, postBuild: {substituteFrom: [{kind: Secret, name: s}]}}\n"
  run: kyedit apply app/pod.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [ks.yaml changes Pod/p with postBuild]
- name: a plugin may change it
  files:
    app/kustomization.yaml: "resources: [pod.yaml]\ntransformers: [t.yaml]\n"
    app/t.yaml: "apiVersion: example.org/v1\nkind: Glaze\nmetadata: {name: t}\n"
    app/pod.yaml: *pod
  run: kyedit apply app/pod.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [app/kustomization.yaml changes Pod/p with transformers]
- name: an edit is judged as it would be saved
  files:
    app/kustomization.yaml: "resources: [pod.yaml]\nimages: [{name: b, newTag: v9}]\n"
    app/pod.yaml: *pod
  run: kyedit set app/pod.yaml 'spec.containers[0].image=b:1' --apply
  exit: 2
  code: WRONG_KIND
  says: [changes Pod/p with images]
- name: the setting is named as Flux spells it
  files:
    app/pod.yaml: *pod
    ks.yaml: "apiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nmetadata: {name: a}\nspec: {path: ./app, targetNamespace: pond}\n"
  run: kyedit apply app/pod.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [ks.yaml changes Pod/p with targetNamespace]
