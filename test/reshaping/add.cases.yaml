- name: add lists a file once, in the list's own style and order
  files:
    k/kustomization.yaml: "resources:\n  - ./ash.yaml\n  # the big one\n  - ./zinc.yaml\n"
    k/ash.yaml: &ash "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: ash}\n"
    k/mud.yaml: &mud "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: mud}\n"
    k/zinc.yaml: &zinc "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: zinc}\n"
  run: kyedit add k k/*.yaml -q --strict && kyedit add k/kustomization.yaml mud.yaml --check --strict
  change: {k/kustomization.yaml: [["ash.yaml\n", "ash.yaml\n  - ./mud.yaml\n"]]}
- name: add appends to a list in no order, and takes a position
  files:
    k/kustomization.yaml: "resources:\n- zinc.yaml\n- ash.yaml\n"
    k/ash.yaml: *ash
    k/mud.yaml: *mud
    k/zinc.yaml: *zinc
  run: kyedit add k k/mud.yaml --stdout && kyedit add k k/mud.yaml --after zinc.yaml --stdout
  stdout: "resources:\n- zinc.yaml\n- ash.yaml\n- mud.yaml\nresources:\n- zinc.yaml\n- mud.yaml\n- ash.yaml\n"
- name: add tells components, patches, transformers and resources apart
  files:
    base/kustomization.yaml: &base "resources:\n- ash.yaml\n"
    base/ash.yaml: *ash
    hot/kustomization.yaml: &component "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nresources: []\n"
    k/kustomization.yaml: &overlay "resources:\n- ../base/\n"
    k/more.yaml: &patch "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: ash}\ndata: {a: b}\n"
    k/mud.yaml: *mud
    k/prefix.yaml: "apiVersion: builtin\nkind: PrefixTransformer\nmetadata: {name: p}\nprefix: p-\nfieldSpecs: [{path: metadata/name}]\n"
  run: kyedit add k hot k/more.yaml k/mud.yaml k/prefix.yaml --stdout --strict
  stdout: "resources:\n- ../base/\n- mud.yaml\ncomponents:\n- ../hot/\npatches:\n- path: more.yaml\ntransformers:\n- prefix.yaml\n"
- name: a component's patch is known by the builds that use the component
  files:
    base/kustomization.yaml: "resources: [ash.yaml]\ncomponents: [../hot]\n"
    base/ash.yaml: *ash
    hot/kustomization.yaml: *component
    hot/more.yaml: *patch
  run: git init -q . && kyedit add hot hot/more.yaml -q --strict; rm -rf .git
  change: {hot/kustomization.yaml: [["[]\n", "[]\npatches:\n  - path: more.yaml\n"]]}
- name: a JSON patch needs its target
  files:
    base/kustomization.yaml: *base
    base/ash.yaml: *ash
    k/kustomization.yaml: *overlay
    k/ops.yaml: "- {op: add, path: /data, value: {a: b}}\n"
  run: kyedit add k k/ops.yaml --target configmap/ash --stdout; kyedit add k k/ops.yaml --target configmap/ahs; kyedit add k k/ops.yaml
  exit: 2
  code: [NOT_FOUND, USAGE]
  says: ["- path: ops.yaml\n  target:\n    kind: ConfigMap\n    name: ash\n", --target KIND/NAME]
- name: a second definition of a resource is not taken for a patch, unless that is asked for
  files:
    k/kustomization.yaml: *base
    k/ash.yaml: *ash
    k/copy.yaml: *patch
  run: kyedit add k k/copy.yaml --under patches --stdout; kyedit add k k/copy.yaml
  exit: 2
  code: CONFLICT
  says: ['- path: copy.yaml', ConfigMap/ash is in the build already]
- name: add refuses what breaks a build above
  files:
    base/kustomization.yaml: *base
    base/ash.yaml: *ash
    base/mud.yaml: *mud
    k/kustomization.yaml: "resources: [../base, mud.yaml]\n"
    k/mud.yaml: *mud
  run: git init -q . && kyedit add base base/mud.yaml; status=$?; rm -rf .git; exit $status
  exit: 2
  code: BAD_VALUE
  says: [k would not build]
- name: add refuses a missing file, values, a file outside, a folder with no kustomization, and a cycle
  files:
    base/kustomization.yaml: *base
    base/ash.yaml: *ash
    base/values.yaml: "replicas: 2\n"
    k/kustomization.yaml: *overlay
    loose/mud.yaml: *mud
  run: for path in base/absent.yaml base/values.yaml loose/mud.yaml loose k; do kyedit add base $path && exit 0; done
  exit: 2
  code: [FILE, BAD_VALUE]
  says: [absent.yaml, from outside, has no kustomization, cycle]
- name: add needs a kustomization
  run: kyedit add job.yaml a=1
  exit: 2
  code: FILE
  says: [set adds keys]
