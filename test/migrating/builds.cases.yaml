# A kustomization's old fields, Flux, and what follows a resource to its new version.
- name: a patch and a target follow their resource
  files:
    g/c.yaml: "apiVersion: batch/v1beta1\nkind: CronJob\nmetadata: {name: c}\n"
    g/p.yaml: "apiVersion: batch/v1beta1\nkind: CronJob\nmetadata: {name: c}\nspec: {suspend: true}\n"
    g/kustomization.yaml: "resources:\n- c.yaml\npatches:\n- path: p.yaml\n- target: {group: batch, version: v1beta1, kind: CronJob}\n  patch: '[{op: add, path: /metadata/labels, value: {a: b}}]'\n"
  run: kyedit migrate g -q
  change: {g/c.yaml: [[v1beta1, v1]], g/p.yaml: [[v1beta1, v1]], g/kustomization.yaml: [[v1beta1, v1]]}
- name: a kustomization's old fields keep their order of work
  files: {g/kustomization.yaml: "bases:\n- ../base # shared\nresources:\n- extra.yaml\npatches:\n- path: late.yaml\npatchesStrategicMerge:\n- early.yaml\ncommonLabels:\n  app: otter\n", g/early.yaml: "", g/late.yaml: ""}
  run: |
    cp -r g h && kyedit migrate h/kustomization.yaml -q && grep -q '\.\./base # shared' h/kustomization.yaml && kyedit get h/kustomization.yaml . -o json
  json: {resources: [extra.yaml, ../base], patches: [{path: early.yaml}, {path: late.yaml}], labels: [{pairs: {app: otter}, includeSelectors: true}]}
- name: a HelmRelease's single values file goes first in the list
  in: "apiVersion: helm.toolkit.fluxcd.io/v2beta1\nkind: HelmRelease\nmetadata: {name: h}\nspec:\n  interval: 5m\n  chart:\n    spec:\n      chart: mill\n      valuesFiles: [b.yaml]\n      valuesFile: a.yaml\n"
  run: kyedit migrate f.yaml --stdout | kyedit get - apiVersion '@chart.valuesFiles[*]'
  stdout: "helm.toolkit.fluxcd.io/v2\na.yaml\nb.yaml\n"
- name: validate warns of old fields, and vars is only reported
  files: {g/p.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: p}\n", g/kustomization.yaml: "bases: [p.yaml]\nvars:\n- name: A\n  objref: {kind: ConfigMap, name: p, apiVersion: v1}\n"}
  run: kyedit validate g && kyedit migrate g -q
  change: {g/kustomization.yaml: [[bases, resources]]}
  says: [kyedit migrate moves it to resources, 'vars is deprecated, and stays']
- name: paths, values, replacements and vars follow an Ingress
  files:
    g/i.yaml: &ingress "apiVersion: extensions/v1beta1\nkind: Ingress\nmetadata: {name: i}\nspec:\n  backend: {serviceName: s, servicePort: 80}\n"
    g/ops.yaml: "- {op: replace, path: /spec/backend/serviceName, value: t}\n- {op: replace, path: /spec/backend/servicePort, value: web}\n- op: add\n  path: /spec/rules/0/http/paths/-\n  value:\n    backend:\n      serviceName: u # more\n"
    g/kustomization.yaml: "resources: [i.yaml]\npatchesJson6902:\n- {path: ops.yaml, target: {group: extensions, version: v1beta1, kind: Ingress, name: i}}\nreplacements:\n- source: {kind: Ingress, fieldPath: spec.backend.servicePort}\nvars:\n- name: A\n  objref: {apiVersion: extensions/v1beta1, kind: Ingress, name: i}\n  fieldref: {fieldpath: spec.backend.serviceName}\n"
  run: cp -r g h && kyedit migrate h -q 2>/dev/null && cat h/ops.yaml h/kustomization.yaml
  stdout: |
    - {op: replace, path: /spec/defaultBackend/service/name, value: t}
    - {op: replace, path: /spec/defaultBackend/service/port, value: {name: web}}
    - op: add
      path: /spec/rules/0/http/paths/-
      value:
        backend:
          service:
            name: u # more
        pathType: ImplementationSpecific
    resources: [i.yaml]
    patches:
    - {path: ops.yaml, target: {group: networking.k8s.io, version: v1, kind: Ingress, name: i}}
    replacements:
    - source: {kind: Ingress, fieldPath: spec.defaultBackend.service.port.number}
    vars:
    - name: A
      objref: {apiVersion: networking.k8s.io/v1, kind: Ingress, name: i}
      fieldref: {fieldpath: spec.defaultBackend.service.name}
- name: an inline patch follows, gains no selector, and moves to patches
  files:
    g/d.yaml: "apiVersion: apps/v1beta2\nkind: Deployment\nmetadata: {name: d}\nspec: {selector: {matchLabels: {a: b}}}\n"
    g/kustomization.yaml: "resources: [d.yaml]\npatchesStrategicMerge:\n- |-\n    apiVersion: apps/v1beta2\n    kind: Deployment\n    metadata: {name: d}\n"
  run: kyedit migrate g -q
  change: {g/d.yaml: [[v1beta2, v1]], g/kustomization.yaml: [[v1beta2, v1], ["patchesStrategicMerge:\n- ", "patches:\n- patch: "]]}
- name: a patch and a target stay with a resource that needs a person
  files:
    g/w.yaml: "apiVersion: admissionregistration.k8s.io/v1beta1\nkind: MutatingWebhookConfiguration\nmetadata: {name: w}\nwebhooks: [{name: a}]\n"
    g/p.yaml: "apiVersion: admissionregistration.k8s.io/v1beta1\nkind: MutatingWebhookConfiguration\nmetadata: {name: w}\n"
    g/kustomization.yaml: "resources: [w.yaml]\npatches:\n- path: p.yaml\n- {patch: '[]', target: {version: v1beta1, kind: MutatingWebhookConfiguration}}\n"
  run: kyedit migrate g
  exit: 1
  says: ['g/p.yaml:1', 'g/kustomization.yaml:4', needs a person first]
- name: a patch and a target stay with a remote base
  files:
    g/p.yaml: &job "apiVersion: batch/v1beta1\nkind: CronJob\nmetadata: {name: c}\n"
    g/kustomization.yaml: "resources: ['https://git.invalid/a//b?ref=v1']\npatches:\n- path: p.yaml\n- {patch: '[]', target: {version: v1beta1, kind: CronJob}}\n"
  run: kyedit migrate g
  exit: 1
  says: [git.invalid]
- name: an overlay waits for its base, and a base warns of its overlay
  files:
    base/c.yaml: *job
    base/kustomization.yaml: "resources: [c.yaml]\n"
    top/p.yaml: *job
    top/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
  run: kyedit migrate top -q; echo $?; kyedit migrate base -q && kyedit migrate top -q
  stdout: "1\n"
  change: {base/c.yaml: [[v1beta1, v1]], top/p.yaml: [[v1beta1, v1]]}
  says: ['base/c.yaml, which is not part of this run', top/p.yaml may refer to CronJob/c]
- name: a target does not come to match more
  files:
    g/c.yaml: *job
    g/d.yaml: "apiVersion: batch/v1\nkind: CronJob\nmetadata: {name: d}\n"
    g/kustomization.yaml: "resources: [c.yaml, d.yaml]\npatches:\n- {patch: '[]', target: {version: v1beta1, kind: CronJob}}\n"
  run: kyedit migrate g -q
  exit: 1
  change: {g/c.yaml: [[v1beta1, v1]]}
  says: [also match CronJob/d]
- name: a component's target follows the resource of the build that takes it in
  files:
    g/c.yaml: *job
    g/kustomization.yaml: "resources: [c.yaml]\ncomponents: [part]\n"
    g/part/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\npatches:\n- {patch: '[]', target: {version: v1beta1}}\n"
  run: kyedit migrate g -q
  change: {g/c.yaml: [[v1beta1, v1]], g/part/kustomization.yaml: [[v1beta1, v1]]}
- name: a health check stays with a resource that needs a person
  in: "apiVersion: image.toolkit.fluxcd.io/v1beta2\nkind: ImageUpdateAutomation\nmetadata: {name: a}\nspec:\n  git: {commit: {messageTemplate: '{{range .Updated.Images}}{{.}}{{end}}'}}\n---\napiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nspec:\n  healthChecks:\n  - {apiVersion: image.toolkit.fluxcd.io/v1beta2, kind: ImageUpdateAutomation, name: a}\n"
  run: kyedit migrate f.yaml
  exit: 1
  says: [no .Updated now, 'spec.healthChecks[0] needs a person']
- name: what Flux cannot take is left whole
  in: "apiVersion: kustomize.toolkit.fluxcd.io/v1beta2\nkind: Kustomization\nspec:\n  targetNamespace: a\n  patchesJson6902:\n  - target: {kind: Pod, name: p}\n    patch: [{op: add, path: /metadata/namespace, value: b}]\n---\napiVersion: source.toolkit.fluxcd.io/v1beta1\nkind: HelmRepository\nspec: {url: 's3://b'}\n---\napiVersion: source.toolkit.fluxcd.io/v1beta1\nkind: GitRepository\nspec: {verify: {mode: head}}\n"
  run: kyedit migrate f.yaml legacy-release.yaml
  exit: 1
  says: [after targetNamespace, 'oci://', secretRef, second release]
- name: a selector that the kustomization makes is not added to
  files:
    g/d.yaml: "apiVersion: apps/v1beta1\nkind: Deployment\nmetadata: {name: d}\nspec: {template: {metadata: {labels: {a: b}}}}\n"
    g/kustomization.yaml: "resources: [d.yaml]\nlabels: [{pairs: {c: d}, includeSelectors: true}]\n"
  run: kyedit migrate g -q
  change: {g/d.yaml: [[v1beta1, v1]]}
- name: a JSON patch stays behind the namespace and the patches that Flux adds to its kustomization
  files:
    g/c.yaml: &pod "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\n"
    g/kustomization.yaml: "resources: [c.yaml]\npatchesJson6902:\n- {target: {name: p, namespace: default}, patch: '- {op: add, path: /metadata/namespace, value: b}'}\n"
    h/c.yaml: *pod
    h/kustomization.yaml: "resources: [c.yaml]\npatchesJson6902:\n- {target: {name: p}, patch: '- {op: add, path: /spec, value: {}}'}\n"
    flux.yaml: "apiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nmetadata: {name: g}\nspec: {sourceRef: {kind: GitRepository, name: flux-system}, path: ./g, targetNamespace: a}\n---\napiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nmetadata: {name: h}\nspec: {sourceRef: {kind: GitRepository, name: flux-system}, path: ./h, patches: [{target: {kind: Pod}, patch: '- {op: add, path: /spec, value: {hostPID: true}}'}]}\n"
  run: kyedit migrate g h
  exit: 1
  says: ['(Flux Kustomization g) would change metadata.namespace of Pod/p', '(Flux Kustomization h) would change spec.hostPID of Pod/p']
- name: a JSON patch stays if only an overlay's build would change
  files:
    base/a.yaml: "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: a, namespace: pond}\n"
    base/kustomization.yaml: "resources: [a.yaml]\npatchesJson6902:\n- {target: {name: a}, patch: '- {op: add, path: /secrets, value: []}'}\n"
    top/b.yaml: "apiVersion: rbac.authorization.k8s.io/v1\nkind: RoleBinding\nmetadata: {name: b, namespace: pond}\nsubjects: [{kind: ServiceAccount, name: a}]\n"
    top/kustomization.yaml: "resources: [../base, b.yaml]\n"
  run: kyedit migrate base
  exit: 1
  says: ['the build of top would change subjects[0].namespace of RoleBinding/b']
- name: a component's JSON patch is judged in the build that includes the component
  files:
    g/c.yaml: *pod
    g/kustomization.yaml: "resources: [c.yaml]\ncomponents: [part]\n"
    g/part/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nnamePrefix: a-\npatchesJson6902:\n- {target: {name: a-p}, patch: '- {op: add, path: /spec, value: {}}'}\n"
  run: kyedit migrate g
  exit: 1
  says: [the build of g would change spec of Pod/a-p]
- name: a JSON patch moves if the build stays the same, though it writes what a setting writes
  files:
    g/c.yaml: *pod
    g/kustomization.yaml: "resources: [c.yaml]\nnamespace: a\npatchesJson6902:\n- {target: {name: p}, patch: '- {op: add, path: /metadata/namespace, value: a}'}\n"
  run: kyedit migrate g -q
  change: {g/kustomization.yaml: [[patchesJson6902, patches]]}
- name: a JSON patch of a remote base moves if it touches no setting
  files:
    g/kustomization.yaml: "resources: ['https://git.invalid/a//b']\nnamespace: a\npatchesJson6902:\n- {target: {name: p}, patch: '- {op: add, path: /spec/hostPID, value: true}'}\n"
  run: kyedit migrate g -q
  change: {g/kustomization.yaml: [[patchesJson6902, patches]]}
- name: a replacement follows a resource by the name that its own kustomization gives
  files:
    g/c.yaml: *job
    g/kustomization.yaml: "resources: [c.yaml]\nnamePrefix: a-\nreplacements:\n- source: {name: a-c, version: v1beta1}\n"
  run: kyedit migrate g -q
  change: {g/c.yaml: [[v1beta1, v1]], g/kustomization.yaml: [[v1beta1, v1]]}
- name: a Flux Kustomization's merge patch stays ahead of a patch in its path
  files:
    g/c.yaml: *pod
    g/kustomization.yaml: "resources: [c.yaml]\npatches:\n- {target: {name: p}, patch: '- {op: add, path: /spec, value: {hostPID: true}}'}\n"
    flux.yaml: "apiVersion: kustomize.toolkit.fluxcd.io/v1beta2\nkind: Kustomization\nmetadata: {name: g}\nspec:\n  sourceRef: {kind: GitRepository, name: flux-system}\n  path: ./g\n  patchesStrategicMerge:\n  - {apiVersion: v1, kind: Pod, metadata: {name: p}, spec: {hostPID: false}}\n"
  run: kyedit migrate flux.yaml
  exit: 1
  says: [would change spec.hostPID of Pod/p]
- name: a field that only moves is no edit that an overlay overrides
  files:
    base/c.yaml: *pod
    base/kustomization.yaml: "resources: [c.yaml]\ncommonLabels:\n  a: b\n"
    top/kustomization.yaml: "resources: [../base]\nlabels: [{pairs: {a: c}}]\n"
  run: kyedit migrate base --strict -q
  change: {base/kustomization.yaml: [["commonLabels:\n  a: b\n", "labels:\n  - pairs:\n      a: b\n    includeSelectors: true\n"]]}
