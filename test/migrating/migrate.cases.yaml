- name: validate names a removed API that a template spells out
  in: "apiVersion: policy/v1beta1\nkind: PodDisruptionBudget\nmetadata:\n  name: {{ .Release.Name }}\n"
  run: kyedit validate f.yaml; true
  says: ["policy/v1"]
- name: where only the version changes, one line does
  in: "# nightly\nkind: CronJob\napiVersion: 'batch/v1beta1' # old\nmetadata: {name: c}\n"
  run: kyedit migrate f.yaml
  change: {f.yaml: [[v1beta1, v1]]}
- name: nothing to migrate is no error, and --check says whether there is
  in: "apiVersion: batch/v1beta1\nkind: CronJob\nmetadata: {name: c}\n"
  run: kyedit migrate job.yaml --check -q && { kyedit migrate f.yaml --check -q; echo $?; }
  stdout: "1\n"
- name: a Deployment gains the selector that the old server gave it
  in: "apiVersion: extensions/v1beta1\nkind: Deployment\nmetadata: {name: d}\nspec:\n  template:\n    metadata:\n      labels: {app: otter, ring: '2'}\n"
  run: kyedit migrate f.yaml --stdout | kyedit get - spec.selector -o json
  json: {matchLabels: {app: otter, ring: "2"}}
- name: a DaemonSet does not start to roll by itself
  in: "apiVersion: extensions/v1beta1\nkind: DaemonSet\nmetadata: {name: d}\nspec:\n  template:\n    metadata:\n      labels: {app: otter}\n"
  run: kyedit migrate f.yaml --stdout | kyedit get - apiVersion spec.updateStrategy.type
  stdout: "apps/v1\nOnDelete\n"
- name: an Ingress changes shape, and its comments follow their values
  in: &ingress "apiVersion: networking.k8s.io/v1beta1\nkind: Ingress\nmetadata: {name: i}\nspec:\n  rules:\n  - http:\n      paths:\n      - path: /shop\n        backend:\n          serviceName: shop # the front\n          servicePort: 80\n      - backend: {serviceName: rest, servicePort: web}\n"
  run: kyedit migrate f.yaml --stdout | kyedit get - 'spec.rules[0].http.paths' -o json
  json:
    - {path: /shop, pathType: ImplementationSpecific, backend: {service: {name: shop, port: {number: 80}}}}
    - {pathType: ImplementationSpecific, backend: {service: {name: rest, port: {name: web}}}}
- name: a comment moves with its value
  in: *ingress
  run: kyedit migrate f.yaml --stdout
  says: ["name: shop # the front"]
- name: a budget that chose no pod does not come to choose all
  in: "apiVersion: policy/v1beta1\nkind: PodDisruptionBudget\nmetadata: {name: b}\nspec:\n  minAvailable: 1\n  selector: {}\n"
  run: kyedit migrate f.yaml
  out: "apiVersion: policy/v1\nkind: PodDisruptionBudget\nmetadata: {name: b}\nspec:\n  minAvailable: 1\n"
- name: what needs a person is left whole and named, and the rest is done
  in: "apiVersion: admissionregistration.k8s.io/v1beta1\nkind: ValidatingWebhookConfiguration\nmetadata: {name: w}\nwebhooks:\n- name: a.pond.example\n  clientConfig: {url: 'https://a.invalid'}\n---\napiVersion: rbac.authorization.k8s.io/v1beta1\nkind: Role\nmetadata: {name: r}\n"
  run: kyedit migrate f.yaml
  exit: 1
  change: {f.yaml: [[rbac.authorization.k8s.io/v1beta1, rbac.authorization.k8s.io/v1]]}
  says: [sideEffects]
- name: a template is migrated around its actions
  in: "apiVersion: policy/v1beta1\nkind: PodDisruptionBudget\nmetadata:\n  name: {{ .Release.Name }}\nspec:\n  selector:\n    matchLabels:\n      app: {{ .Chart.Name }}\n"
  run: kyedit migrate f.yaml
  change: {f.yaml: [[v1beta1, v1]]}
- name: validate points to migrate, and only warns of a version that is due to go
  in: "apiVersion: batch/v1beta1\nkind: CronJob\n---\napiVersion: resource.k8s.io/v1beta1\nkind: DeviceClass\nmetadata: {name: d}\nspec: {}\n"
  run: kyedit validate f.yaml
  exit: 1
  says: ["1.25; use batch/v1 (kyedit migrate fixes this)", "warning: apiVersion resource.k8s.io/v1beta1 is due to lose DeviceClass in Kubernetes 1.38"]
- name: a chart that picks the version by the cluster is not out of date
  in: "{{- if .Values.new }}\napiVersion: batch/v1\n{{- else }}\napiVersion: batch/v1beta1\n{{- end }}\nkind: CronJob\n"
  run: kyedit validate f.yaml && kyedit migrate f.yaml --strict
  hides: [lost]
- name: harmless defaults are named once, and an editor's schema comment where it is
  files:
    g/a.yaml: "# yaml-language-server: $schema=https://pond.example/deployment-v1beta1.json\napiVersion: extensions/v1beta1\nkind: Deployment\nspec: {selector: {}}\n"
    g/b.yaml: "apiVersion: extensions/v1beta1\nkind: Deployment\nspec: {selector: {}}\n"
  run: kyedit migrate g --dry-run -q --strict 2>&1 | grep -oE 'maxSurge|a.yaml:1:1' | sort
  stdout: "a.yaml:1:1\nmaxSurge\n"
- name: a patch gains no selector and no default
  files:
    g/p.yaml: "apiVersion: extensions/v1beta1\nkind: DaemonSet\nmetadata: {name: d}\nspec: {minReadySeconds: 1}\n"
    g/kustomization.yaml: "patches:\n- path: p.yaml\n"
  run: kyedit migrate g/p.yaml -q
  change: {g/p.yaml: [[extensions/v1beta1, apps/v1]]}
- name: a template that cannot be read is named, and stops nothing
  files:
    g/a.yaml: "apiVersion: extensions/v1beta1\nkind: Ingress\nspec:\n{{- if .Values.a }}\n  - a\n{{- else }}\n  b: \"\\n\"\n{{- end }}\n"
    g/b.yaml: "apiVersion: batch/v1beta1\nkind: CronJob\n"
  run: kyedit migrate g -q
  exit: 1
  change: {g/b.yaml: [[v1beta1, v1]]}
  says: ["g/a.yaml:1:13: warning: Ingress needs a person"]
- name: each decision has its line
  in: |
    apiVersion: policy/v1beta1
    kind: PodSecurityPolicy
    ---
    apiVersion: extensions/v1beta1
    kind: Ingress
    spec:
      backend:
        serviceName: a
        servicePort: {{ .Values.port }}
    ---
    apiVersion: helm.fluxcd.io/v1
    kind: HelmRelease
    ---
    apiVersion: extensions/v1beta1
    kind: ThirdPartyResource
  run: kyedit migrate f.yaml
  exit: 1
  says: ["f.yaml:1:13", Pod Security Admission, "f.yaml:9:18", service.port.number, storageNamespace, "f.yaml:14:13"]
- name: the changes as JSON
  in: "apiVersion: extensions/v1beta1\nkind: Ingress\nspec:\n  defaultBackend:\n  backend:\n    serviceName: a\n"
  run: kyedit migrate f.yaml --dry-run -o json | kyedit get - '[*].path' | grep -c service
  stdout: "2\n"
- name: branches that hold nothing old need no person
  in: "apiVersion: autoscaling/v2\nkind: HorizontalPodAutoscaler\nspec:\n  scaleTargetRef:\n    {{- if .Values.a }}\n    apiVersion: apps/v1\n    {{- else }}\n    apiVersion: argoproj.io/v1\n    {{- end }}\n"
  run: kyedit migrate f.yaml --strict
