- name: a recipe's variables stay text
  files:
    r.yaml: |
      vars: {TRIES: 2}
      edits:
        - {op: set, select: Job, path: spec.backoffLimit, value: "${TRIES}"}
        - {op: set, select: Job, path: "@container.env[MODE].value", value: "${MODE}"}
  run: "kyedit edit job.yaml --recipe r.yaml --var 'MODE=a: b # c'"
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 2"], ["value: fast", 'value: "a: b # c"']]}
- name: a missing variable is named
  files: {r.yaml: "edits:\n  - {op: set, path: metadata.name, value: \"${WHO}\"}\n"}
  run: kyedit edit job.yaml --recipe r.yaml
  exit: 2
  code: USAGE
  says: [WHO]
- name: users test their edits from a table
  files:
    t.yaml: |
      - description: counts up
        input: "x: 0\n"
        edits: [{op: inc, path: x}]
        expected: "x: 1\n"
      - description: is meant to fail
        input: "x: 0\n"
        edits: [{op: inc, path: x}]
        expected: "x: 2\n"
  run: kyedit test t.yaml
  exit: 1
  says: [is meant to fail]
- name: a recipe's imports run first, and the environment is read only on request
  files:
    r/base.yaml: "vars: {A: base, B: base}\nedits: [{op: set, path: a, value: '${A}'}, {op: set, path: b, value: first}]\n"
    r/top.yaml: "imports: [base.yaml]\nvars: {A: top}\nedits: [{op: set, path: b, value: '${B}'}]\n"
  run: export B=env; for flag in -q --env-vars; do kyedit edit - --recipe r/top.yaml $flag </dev/null; done
  stdout: "a: top\nb: base\na: top\nb: env\n"
- name: a recipe's fault has its line
  files: {r.yaml: "edits:\n  - op: set\n    path: a\n    vale: 1\n"}
  run: kyedit edit job.yaml --recipe r.yaml
  exit: 2
  code: USAGE
  says: ["r.yaml:4:5"]
- name: job run takes a recipe, and needs no cluster for a dry run
  files: {r.yaml: "edits: [{op: env, set: {WHO: '${WHO}'}}]\n"}
  run: kyedit job run job.yaml --recipe r.yaml --var WHO=7 --image x:2 --dry-run -- echo --all | kyedit get - @container -o json
  json: {name: app, image: "x:2", command: [echo, --all], env: [{name: MODE, value: fast}, {name: WHO, value: "7"}]}
- name: as a KRM function
  in: |
    apiVersion: config.kubernetes.io/v1
    kind: ResourceList
    items:
    - apiVersion: batch/v1
      kind: Job
      metadata: {name: j}
      spec:
        backoffLimit: 1 # low
    functionConfig:
      apiVersion: kyedit/v1
      kind: Recipe
      metadata: {name: r}
      edits:
      - {op: set, select: Job, path: spec.backoffLimit, value: 3}
  run: kyedit fn <f.yaml
  says: ["backoffLimit: 3 # low"]
