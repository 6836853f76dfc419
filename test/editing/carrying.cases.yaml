- name: copy takes several values from another file, and a second run changes nothing
  in: "image:\n  tag: v1\n"
  files:
    test.yaml: &tested "image:\n  tag: \"2.10\" # pinned\nresources:\n  # measured in May\n  limits: {cpu: 2}\n"
  run: kyedit copy f.yaml image.tag resources --from test.yaml -q --strict && kyedit copy f.yaml image.tag resources --from - --check < test.yaml
  out: *tested
- name: copy names the source that lacks the value
  in: "image:\n  tag: v1\n"
  files: {test.yaml: "image: {}\n"}
  run: kyedit copy f.yaml image.tag --from test.yaml
  exit: 2
  code: NOT_FOUND
  says: [test.yaml, image.tag]
- name: copy extends a list, from JSON
  in: "hosts:\n- a.example\n"
  files: {more.json: '{"names": ["b.example", "1.10"]}'}
  run: kyedit copy f.yaml 'hosts[+]=names[*]' --from more.json -q
  out: "hosts:\n- a.example\n- b.example\n- \"1.10\"\n"
- name: copy pairs resources and containers by name, and warns of a resource that has no source
  in: |
    {apiVersion: v1, kind: Pod, metadata: {name: web}, spec: {containers: [{name: log, image: "log:1"}, {name: web, image: "web:1"}]}}
    ---
    {apiVersion: v1, kind: Pod, metadata: {name: api}, spec: {containers: [{name: api, image: "api:1"}]}}
    ---
    {apiVersion: v1, kind: Pod, metadata: {name: db}, spec: {containers: [{name: db, image: "db:1"}]}}
  files:
    s.yaml: &two |
      apiVersion: v1
      kind: Pod
      metadata: {name: api}
      spec:
        containers:
        - {name: api, image: "api:2"}
      ---
      apiVersion: v1
      kind: Pod
      metadata: {name: web}
      spec:
        containers:
        - {name: web, image: "web:2"}
  run: kyedit copy f.yaml --all '@pod.containers[*].image' --from s.yaml -q
  change: {f.yaml: [["web:1", "web:2"], ["api:1", "api:2"]]}
  says: [Pod/db, '[left-unchanged]']
- name: copy does not guess among resources of other names
  in: &db "apiVersion: v1\nkind: Pod\nmetadata: {name: db}\nspec:\n  containers:\n  - name: db\n    image: db:1\n"
  files: {s.yaml: *two}
  run: kyedit copy f.yaml @container.image --from s.yaml
  exit: 2
  code: NOT_FOUND
  says: [--from-select]
- name: --from-select chooses the source
  in: "image: old\n"
  files: {s.yaml: *two}
  run: kyedit copy f.yaml image=@container.image --from s.yaml --from-select pod/web -q --strict
  out: "image: \"web:2\"\n"
- name: a secret that is copied or moved out of a Secret stays hidden
  in: &settings "apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: c\ndata:\n  a: b\n"
  files:
    s.yaml: &secret "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData:\n  pin: hunter22\n"
  run: >-
    kyedit copy f.yaml data.pin=stringData.pin 'data["app.yaml"]::pin=stringData.pin' --from s.yaml --dry-run &&
    kyedit copy f.yaml data=stringData 'data["app.yaml"]::pin=stringData.pin' --from s.yaml --dry-run -o json &&
    kyedit rename s.yaml stringData.pin metadata.annotations.pin --move --dry-run
  says: ["+  pin:"]
  hides: [hunter22]
- name: a refusal does not quote a copied secret
  in: *db
  files: {s.yaml: *secret}
  run: kyedit copy f.yaml spec.priority=stringData.pin --from s.yaml
  exit: 2
  code: WRONG_TYPE
  hides: [hunter22]
- name: base64 that is copied to plain text is not silent
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\ndata:\n  pin: aHVudGVyMjI=\n"
  run: kyedit copy f.yaml stringData.other=data.pin --dry-run
  says: [base64, '[doubtful-value]']
  hides: [aHVudGVyMjI]
- name: an encrypted value is not copied
  in: "a: 1\n"
  files:
    s.yaml: "pin: ENC[AES256_GCM,data:eA==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:eA==,type:str]\n  version: 3.9.0\n"
  run: kyedit copy f.yaml pin --from s.yaml
  exit: 2
  code: ENCRYPTED
- name: a recipe's source is beside the recipe
  in: "tag: v1\n"
  files:
    r/promote.yaml: "edits:\n- {op: copy, path: tag, fromPath: image.tag, from: test.yaml}\n"
    r/test.yaml: "image: {tag: v2}\n"
  run: kyedit edit f.yaml --recipe r/promote.yaml -q
  out: "tag: v2\n"
- name: copy promotes between overlays that give a resource other names
  files:
    r/base/kustomization.yaml: "resources:\n- d.yaml\n"
    r/base/d.yaml: *two
    r/test/kustomization.yaml: "resources: [../base]\nnamePrefix: test-\nnamespace: test\nimages:\n- name: web\n  newTag: v8\n"
    r/prod/kustomization.yaml: "resources: [../base]\nnamePrefix: prod-\nimages:\n- name: web\n  newTag: v7\n"
  run: kyedit copy -k r/prod -s pod @container.image --from r/test -q --strict
  change: {r/prod/kustomization.yaml: [[v7, v8]]}
- name: a secret that is promoted into a patch stays hidden
  files:
    r/test/kustomization.yaml: "resources: [s.yaml]\n"
    r/test/s.yaml: *secret
    r/base/kustomization.yaml: "resources: [c.yaml]\n"
    r/base/c.yaml: *settings
    r/prod/kustomization.yaml: "resources: [../base]\n"
  run: >-
    kyedit copy -k r/prod -s cm/c data.pin=stringData.pin --from r/test --dry-run &&
    kyedit copy -k r/prod -s cm/c data.pin=stringData.pin --from r/test --dry-run -o json
  says: [data.pin]
  hides: [hunter22]
- name: values from a file keep their comments, where they are new and where they are not
  in: "values:\n  tag: v0\n"
  files:
    v.yaml: "# yaml-language-server: $schema=s.json\ntag: v1 # {\"$imagepolicy\": \"clay:kiln:tag\"}\n# how many\nreplicas: 2\n"
  run: kyedit set f.yaml --from-file values:=v.yaml -q
  out: "values:\n  tag: v1 # {\"$imagepolicy\": \"clay:kiln:tag\"}\n  # how many\n  replicas: 2\n"
- name: YAML that is nothing but a comment brings no comment
  in: "a: 1\n"
  run: kyedit set f.yaml 'colour:=#fff' -q
  out: "a: 1\ncolour: null\n"
