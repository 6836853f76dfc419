- name: a base that an optional component patches is applied, with a warning
  files: &repository
    base/kustomization.yaml: "resources: [conf.yaml, other.yaml]\n"
    base/conf.yaml: &conf "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: conf}\ndata: {heat: low}\n"
    base/other.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: other}\n"
    extra/kustomization.yaml: &component "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\npatches:\n  - patch: '{apiVersion: v1, kind: ConfigMap, metadata: {name: conf}, data: {heat: high}}'\n"
    all/kustomization.yaml: "resources: [../base]\ncomponents: [../extra]\n"
  run: kyedit apply base --dry-run=client
  says: ['base/conf.yaml:1', 'warning: extra/kustomization.yaml changes ConfigMap/conf', optional component]
- name: a file that the component leaves alone gets no warning
  files: *repository
  run: kyedit apply base/other.yaml --dry-run=client
  hides: [warning]
- name: a component that the base itself lists is not optional
  files:
    base/conf.yaml: *conf
    extra/kustomization.yaml: *component
    base/kustomization.yaml: "resources: [conf.yaml]\ncomponents: [../extra]\n"
  run: kyedit apply base/conf.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [not sent without those changes]
- name: a component does not excuse what the overlay itself changes
  files:
    base/conf.yaml: *conf
    extra/kustomization.yaml: *component
    base/kustomization.yaml: "resources: [conf.yaml]\n"
    all/kustomization.yaml: "resources: [../base]\ncomponents: [../extra]\nnamePrefix: x-\n"
  run: kyedit apply base/conf.yaml --dry-run=client
  exit: 2
  code: WRONG_KIND
  says: [namePrefix]
