- name: commonLabels that lack the space after a colon stay, and are reported
  files: {app/kustomization.yaml: "resources: []\ncommonLabels:\n  team:oven\n"}
  run: kyedit migrate app -q
  exit: 1
  says: [commonLabels holds a value of the wrong type]
- name: bases that lack their dash stay
  files: {app/kustomization.yaml: "resources: [a.yaml]\nbases: ../base\n"}
  run: kyedit migrate app -q
  exit: 1
  says: [bases holds a value of the wrong type]
- name: a v2beta1 autoscaler's behavior moves from its annotation to its field
  in: |
    apiVersion: autoscaling/v2beta1
    kind: HorizontalPodAutoscaler
    metadata:
      name: kiln
      annotations:
        autoscaling.alpha.kubernetes.io/behavior: '{"ScaleUp":null,"ScaleDown":{"SelectPolicy":"Min","Policies":[{"Type":"Pods","Value":1,"periodSeconds":60}]}}'
    spec:
      maxReplicas: 5
  run: kyedit migrate f.yaml --stdout | kyedit convert - -o json
  json:
    apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: {name: kiln}
    spec: {maxReplicas: 5, behavior: {scaleDown: {selectPolicy: Min, policies: [{type: Pods, value: 1, periodSeconds: 60}]}}}
- name: a behavior with an unknown key needs a person
  in: "apiVersion: autoscaling/v2beta1\nkind: HorizontalPodAutoscaler\nmetadata:\n  name: kiln\n  annotations:\n    autoscaling.alpha.kubernetes.io/behavior: '{\"ScaleDwn\":{}}'\nspec: {maxReplicas: 5}\n"
  run: kyedit migrate f.yaml
  exit: 1
  says: [behavior cannot be read]
- name: removed versions of other projects are not up to date
  in: |
    {apiVersion: certmanager.k8s.io/v1alpha1, kind: Certificate, metadata: {name: a}}
    ---
    {apiVersion: source.toolkit.fluxcd.io/v1alpha1, kind: GitRepository, metadata: {name: a}}
    ---
    {apiVersion: gateway.networking.k8s.io/v1alpha2, kind: HTTPRoute, metadata: {name: a}}
    ---
    {apiVersion: external-secrets.io/v1alpha1, kind: ExternalSecret, metadata: {name: a}}
  run: kyedit migrate f.yaml --check
  exit: 1
  says: [Certificate/a needs, GitRepository/a needs, HTTPRoute/a needs, ExternalSecret/a needs]
- name: a newer version, and a kind that is not packaged, are left in peace
  in: |
    {apiVersion: cert-manager.io/v2alpha1, kind: Certificate, metadata: {name: a}}
    ---
    {apiVersion: argoproj.io/v1alpha1, kind: Rollout, metadata: {name: a}}
  run: kyedit migrate f.yaml --check
  hides: [warning]
