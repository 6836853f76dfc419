- name: a mistyped field is caught
  run: kyedit set job.yaml spec.backofLimit=3
  exit: 2
  code: UNKNOWN_FIELD
  says: [backoffLimit]
- name: a misplaced field is shown its place
  run: kyedit set job.yaml spec.restartPolicy=Never
  exit: 2
  code: UNKNOWN_FIELD
  says: [spec.template.spec.restartPolicy]
- name: a wrong type is caught
  run: kyedit set job.yaml spec.backoffLimit=three
  exit: 2
  code: WRONG_TYPE
  says: [integer]
- name: a field newer than the schema can be forced
  run: kyedit set job.yaml spec.futureField=3 --no-schema
  change: {job.yaml: [["# keep low\n", "# keep low\n  futureField: 3\n"]]}
- name: label values are strings, and their keys need no escapes
  run: kyedit set job.yaml metadata.labels.app.kubernetes.io/version=2
  change: {job.yaml: [["namespace: shop\n", "namespace: shop\n  labels:\n    app.kubernetes.io/version: \"2\"\n"]]}
- name: int-or-string takes a number, in the one document that can
  run: kyedit set stack.yaml 'spec.ports[0].targetPort=8080'
  change: {stack.yaml: [["targetPort: http", "targetPort: 8080"]]}
- name: a file mode keeps its spelling
  run: kyedit set job.yaml '@pod.volumes[logging].secret.defaultMode=0400'
  change: {job.yaml: [["0440", "0400"]]}
- name: the pod spec of a CronJob
  run: kyedit set cronjob.yaml '@pod.containers[report].image=report:5'
  change: {cronjob.yaml: [["report:4", "report:5"]]}
- name: a mistyped container is not created
  run: kyedit set job.yaml '@pod.containers[ap].image=x:1'
  exit: 2
  code: NOT_FOUND
  says: [app]
- name: a chart version is a string
  run: kyedit set release.yaml @chart.version=7
  change: {release.yaml: [["6.1.0", '"7"']]}
- name: a legacy chart
  run: kyedit set legacy-release.yaml @chart.ref=main
  change: {legacy-release.yaml: [[master, main]]}
- name: a CRD gives a schema, by flag or as a target
  files:
    crd.yaml: |
      apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      metadata: {name: birds.zoo.example}
      spec:
        group: zoo.example
        scope: Namespaced
        names: {kind: Bird, plural: birds, shortNames: [bd]}
        versions:
        - name: v1
          schema: {openAPIV3Schema: {type: object, properties: {spec: {type: object, properties: {ring: {type: string}}}}}}
  in: "apiVersion: zoo.example/v1\nkind: Bird\nspec: {}\n"
  run: kyedit set f.yaml spec.ring=7 --schema crd.yaml && kyedit set f.yaml crd.yaml -s bd spec.rings=7
  out: "apiVersion: zoo.example/v1\nkind: Bird\nspec:\n  ring: \"7\"\n"
  exit: 2
  code: UNKNOWN_FIELD
  says: [did you mean ring]
- name: an OpenAPI document gives a schema
  files:
    api.json: '{"definitions": {"a.Bird": {"properties": {"size": {"type": "integer"}}, "x-kubernetes-group-version-kind": [{"group": "zoo.example", "version": "v1", "kind": "Bird"}]}}}'
  in: "apiVersion: zoo.example/v1\nkind: Bird\n"
  run: kyedit set f.yaml size=big --schema api.json
  exit: 2
  code: WRONG_TYPE
  says: [must be an integer]
- name: a typo that only a kind with no schema takes is warned of
  in: "apiVersion: apps/v1\nkind: Deployment\n---\napiVersion: zoo.example/v1\nkind: Bird\n"
  run: kyedit set f.yaml spec.replcas=2 --dry-run
  says: ["warning: left as it is", did you mean replicas]
