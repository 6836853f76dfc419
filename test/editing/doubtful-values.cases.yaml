# Values that may not be what was meant.
- name: "[] and {} empty a collection"
  in: "a:\n- x\nb:\n  c: 1\nd: text\n"
  run: kyedit set f.yaml 'a=[]' 'b={}' 'd=[]' --strict -q
  out: "a: []\nb: {}\nd: \"[]\"\n"
- name: other text for a collection is refused or gets a warning
  in: "a: [x]\n"
  run: "! kyedit set f.yaml 'a={}' && ! kyedit set f.yaml 'a={y,z}' --strict && ! kyedit set f.yaml 'b=[]' --strict"
  says: ["a is a list; [] empties the value", a becomes a string, b becomes a string]
- name: quotes, a second = and a second assignment get a warning
  in: "a: x\nb: {c: 1}\n"
  run: |
    ! kyedit set f.yaml '.a="v"' --strict && ! kyedit set f.yaml a==v --strict && ! kyedit set f.yaml a=v,b.c=2 --strict && kyedit set f.yaml 'a="v"' --string --strict --dry-run
  says: [the quotes, starts with =, a second assignment]
- name: a list that is appended as one item gets a warning, except among lists
  in: "a: [x]\nb: [[1]]\n"
  run: "! kyedit set f.yaml 'a[+]:=[y, z]' --strict && kyedit set f.yaml 'b[+]:=[2]' --strict -q"
  says: [a gets a list as one item]
  out: "a: [x]\nb: [[1], [2]]\n"
- name: rename to a dotted path gets a warning, unless it is spelled as a key
  in: "logs:\n  plain:\n    level: low\n"
  run: "! kyedit rename f.yaml logs.plain.level logs.level --strict && kyedit rename f.yaml logs.plain.level '[\"a.b\"]' --strict -q"
  says: [is not read as a path]
  out: "logs:\n  plain:\n    a.b: low\n"
- name: an empty value gets a warning, unless it is spelled out or there already
  in: "a: x\nb: {c: 1}\nd: \"\"\n"
  run: |
    ! kyedit set f.yaml a= --string --strict && ! kyedit set f.yaml --from-file b:=- --strict </dev/null &&
    ! kyedit set f.yaml --from-file e=- --strict </dev/null && kyedit set f.yaml 'a:=""' b:=null d= --strict -q
  says: [a becomes an empty string, b becomes null, e becomes an empty string]
  out: "a: \"\"\nb: null\nd: \"\"\n"
- name: an action in YAML is written as it is
  in: &template "kind: Deployment\nmetadata:\n  name: {{ .Release.Name }}\nspec:\n  replicas: 1\n"
  files:
    v.txt: "{{ .Values.b }}\n"
    r.txt: "edits:\n- op: set\n  path: spec.d\n  value: {{ .Values.d }}\n- {op: set, path: spec.e, yaml: '{{ .Values.e }}'}\n"
  run: |
    kyedit set f.yaml 'spec.replicas:={{ .Values.a | default 1 }}' --from-file spec.b:=v.txt -q &&
    kyedit patch f.yaml -p '{spec: {c: {{ .Values.c }}}}' -q && kyedit edit f.yaml --recipe r.txt -q
  change: {f.yaml: [["replicas: 1\n", "replicas: {{ .Values.a | default 1 }}\n  b: {{ .Values.b }}\n  c: {{ .Values.c }}\n  d: {{ .Values.d }}\n  e: {{ .Values.e }}\n"]]}
- name: an action that stands for lines is refused, and never dropped
  in: *template
  files:
    v.txt: "spec:\n  {{- if .Values.a }}\n  a: 1\n  {{- end }}\n"
    r.txt: "edits:\n{{- if .Values.a }}\n- {op: set, path: a, value: 1}\n{{- end }}\n"
  run: "! kyedit set f.yaml --from-file x:=v.txt && ! kyedit patch f.yaml --patch-file v.txt && ! kyedit patch f.yaml -p \"$(cat v.txt)\" && ! kyedit edit f.yaml --recipe r.txt"
  says: [v.txt:2:1, r.txt:2:1, writes whole lines]
- name: a bare action is refused outside a template
  in: "a: 1\n"
  run: kyedit set f.yaml 'a:={{ .Values.a }}'
  exit: 2
  code: TEMPLATE
  says: [is not a Helm template]
- name: a bracket that finds its item in some documents and adds it to others names --existing
  in: "a: [{name: x, v: 1}]\n---\na: [{name: other}]\n"
  run: |
    ! kyedit set f.yaml --all 'a[x].v=2' --strict && kyedit set f.yaml --all 'a[x].v=2' --existing --strict -q &&
    kyedit set f.yaml --all 'a[new].v=2' --strict --dry-run && kyedit set f.yaml --all 'a[x].v=2' --if-missing --strict --dry-run
  says: ["is in 1 document, and is added to 1 more; --existing"]
  change: {f.yaml: [["v: 1", "v: 2"]]}
- name: --base64 on a map shows each key with its text
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\ndata:\n  user: cG90dGVy\n  blob: /w==\n"
  run: kyedit get f.yaml data --base64
  stdout: "user: potter\nblob: /w==\n"
  says: [data.blob holds binary data]
- name: ":: into text that is no YAML names the key and replace"
  in: "ini: |\n  [main]\n  heat = 3\nprops: |\n  heat=3\n"
  run: "! kyedit set f.yaml ini::main.heat=5 && ! kyedit set f.yaml props::heat=5 && kyedit get f.yaml props::heat 2>&1 | grep -c replace"
  says: [ini holds text that is not YAML, props holds text that is not YAML]
- name: a glob of values files takes spec, and other files that are no resources take it with a warning
  files: {v/values-a.yaml: "a: 1\n", v/prod.yaml: "b: 1\n"}
  run: kyedit set 'v/values-*.yaml' --all spec.a=1 -q --strict && ! kyedit set 'v/p*.yaml' --all spec.a=1 --strict
  says: [gets a spec]
  change: {v/values-a.yaml: [["a: 1\n", "a: 1\nspec:\n  a: 1\n"]]}
