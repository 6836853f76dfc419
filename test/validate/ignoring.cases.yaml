- name: "--ignore takes commas and repeats"
  files:
    g/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata:
        name: Bad_Name
    g/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
  run: kyedit validate g --ignore bad-name,missing-field && kyedit validate g --ignore bad-name --ignore missing-field
- name: an unknown rule is an error
  files:
    g/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata:
        name: Bad_Name
  run: kyedit validate g --ignore bad-nam
  exit: 2
  code: USAGE
  says: ["did you mean bad-name"]
- name: a comment covers what is below its key, and no more
  files:
    g/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      # kyedit: ignore bad-name
      metadata:
        name: Bad_Name
      data:
        bad key: x
  run: kyedit validate g
  exit: 1
  says: ["c.yaml:7", "1 error"]
- name: a comment that names no rule is a warning
  files:
    g/c.yaml: "a: 1 # kyedit: ignore bad-nam\n"
  run: kyedit validate g
  says: ["c.yaml:1:6: warning", "did you mean bad-name"]
- name: exclude is relative to .kyedit.yaml, and holds for the files that validate is given
  files:
    g/.kyedit.yaml: |
      apiVersion: kyedit/v1
      exclude: [sub/old]
    g/sub/old/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata:
        name: Bad_Name
  run: cd g/sub && kyedit validate . old/c.yaml ../.kyedit.yaml && kyedit get old/c.yaml kind
  says: ["0 documents", "ConfigMap"]
- name: schemas of .kyedit.yaml count
  files:
    g/.kyedit.yaml: "schemas: crds\n"
    g/crds/otter.yaml: |
      apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      spec:
        group: pond.test
        names: {kind: Otter, plural: otters}
        versions:
        - name: v1
          schema: {openAPIV3Schema: {type: object, properties: {age: {type: integer}}}}
    g/sub/o.yaml: |
      apiVersion: pond.test/v1
      kind: Otter
      metadata: {name: o}
      age: old
  run: cd g/sub && kyedit validate o.yaml
  exit: 1
  says: ["o.yaml:4"]
- name: a fault in .kyedit.yaml has its line
  files:
    g/.kyedit.yaml: |
      ignore: []
      exclud: [old]
    g/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata:
        name: Bad_Name
  run: cd g && kyedit ls .
  exit: 2
  code: USAGE
  says: [".kyedit.yaml:2:1", "did you mean exclude"]
