- name: get prints bare scalars
  run: kyedit get job.yaml 'spec.template.spec.volumes[name=logging].secret.secretName'
  stdout: "logging-prod\n"
- name: get reads numbers as Kubernetes does
  run: kyedit get job.yaml 'spec.template.spec.volumes[-1].secret' -o json
  json: {secretName: logging-prod, defaultMode: 288}
- name: get of nothing exits 1
  run: kyedit get job.yaml spec.parallelism
  exit: 1
  stdout: ""
- name: a default is not confused with zero
  in: "min: 0\n"
  run: kyedit get f.yaml min --default 5 && kyedit get f.yaml max --default 5
  stdout: "0\n5\n"
- name: a typed get refuses another type
  run: kyedit get job.yaml metadata.name --type int
  exit: 2
  code: WRONG_TYPE
  says: [string]
- name: get prints several paths in order
  run: kyedit get job.yaml kind metadata.name
  stdout: "Job\nmigrate\n"
- name: get prints a collection as it is written
  in: "a:\n    # why\n    k: 'v' # c\n    l: [1]\nz: 1\n"
  run: kyedit get f.yaml a
  stdout: "k: 'v' # c\nl: [1]\n"
- name: get spreads aliases and merges in Kubernetes' order
  in: "x: &x {a: 1, b: 1}\nm:\n  a: 2\n  <<: *x\n  b: 2\n  on: yes\n"
  run: kyedit get f.yaml m -o json
  json: {a: 1, b: 2, "true": true}
- name: get reads every document, and the last argument is the path even if it looks like a file
  in: "data: {app.yaml: one}\n---\ndata: {app.yaml: two}\n"
  run: kyedit get f.yaml 'data.app\.yaml'
  stdout: "one\ntwo\n"
- name: infinity has no JSON form
  in: "a: .inf\n"
  run: kyedit get f.yaml a -o json
  exit: 2
  code: BAD_VALUE
  says: ["f.yaml:1:4"]
