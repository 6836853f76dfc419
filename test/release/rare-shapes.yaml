# A project for the differential run, with shapes that real repositories have and the corpus lacks.
app/base/kustomization.yaml: "resources: [conf.yaml]\n"
app/base/conf.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: conf}\ndata: {mode: slow}\n"
app/optional/kustomization.yaml: |
  apiVersion: kustomize.config.k8s.io/v1alpha1
  kind: Component
  patches:
    - patch: '{apiVersion: v1, kind: ConfigMap, metadata: {name: conf}, data: {mode: fast}}'
app/full/kustomization.yaml: "resources: [../base]\ncomponents: [../optional]\n"
chart/Chart.yaml: |
  apiVersion: v2
  name: chart
  version: 1.0.0
  dependencies: [{name: common, version: 2.x.x, repository: 'oci://registry.example/charts'}]
chart/templates/conf.yaml: |
  apiVersion: v1
  kind: ConfigMap
  metadata:
    name: conf
    labels:
      {{- include "common.labels" . | nindent 4 }}
stages/values-test.yaml: "replicas: 1\n"
stages/values-prod.yaml: "replicas: 3\n"
jobs/job.yaml: |
  apiVersion: batch/v1
  kind: Job
  metadata: {name: migrate}
  spec:
    template:
      spec:
        restartPolicy: Never
        containers: [{name: main, image: 'registry.example/migrate:1'}]
jobs/recipe.test.yaml: |
  - description: the input is not a manifest of this folder
    input: |
      apiVersion: batch/v1
      kind: Job
      metadata: {name: migrate}
      spec:
        template:
          spec:
            containers: [{name: main, image: 'registry.example/migrate:1'}]
    edits: [{op: inc, path: spec.backoffLimit}]
    error: NOT_FOUND
