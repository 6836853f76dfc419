- name: a line comment that holds a directive is not replaced in silence
  in: "tag: v1 # {\"$imagepolicy\": \"a:b:tag\"}\n"
  run: "kyedit comment f.yaml tag Pinned --strict -q"
  exit: 2
  code: STRICT
  says: ["Flux's image automation", "--above"]
- name: a directive on the line gives way to a directive of its kind
  in: "tag: v1 # renovate: a\n"
  run: "kyedit comment f.yaml tag 'renovate: b' --strict --dry-run -q 2>&1"
  stdout: ""
- name: a patch that may mean a twin port, and overwrites the port, says so
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n    ports:\n    - {containerPort: 53, protocol: UDP}\n"
  run: "kyedit patch f.yaml -p '{spec: {containers: [{name: a, ports: [{containerPort: 53, protocol: TCP}]}]}}' --strict -q"
  exit: 2
  code: STRICT
  says: ["overwrites the UDP port"]
- name: a deletion with no protocol says that both twins go
  in: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: tcp, port: 53, protocol: TCP}\n  - {name: udp, port: 53, protocol: UDP}\n"
  run: "kyedit patch f.yaml -p '{spec: {ports: [{port: 53, $patch: delete}]}}' --strict -q"
  exit: 2
  code: STRICT
  says: ["for each protocol"]
- name: replace warns of the text in a key
  in: "host: a.example\nhosts:\n  a.example: 1\n"
  run: "kyedit replace f.yaml '**' a.example b.example --strict -q"
  exit: 2
  code: STRICT
  says: ["f.yaml:3", "this key has the text"]
- name: replace --regex warns of a key that is the only match
  in: "hosts:\n  a.example: 1\n"
  run: "kyedit replace f.yaml hosts 'a\\.ex\\w+' b --regex --strict -q"
  exit: 2
  code: STRICT
  says: ["f.yaml:2", "this key"]
- name: a key outside the path is not meant
  in: "host: a.example\nhosts:\n  a.example: 1\n"
  run: "kyedit replace f.yaml host a.example b.example --strict --dry-run -q 2>&1"
  stdout: ""
- name: a schema's field is not the user's text
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: contain}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit replace f.yaml '**' contain hold --strict --dry-run -q 2>&1"
  stdout: ""
- name: a key that has NEW already is done
  in: "a: web\nweb-2: 1\n"
  run: "kyedit replace f.yaml '**' web web-2 --strict --dry-run -q 2>&1"
  stdout: ""
- name: replace warns of the text in a line of actions
  in: "kind: Deployment\nmetadata:\n  name: {{ .Release.Name }}\nspec:\n  {{- if .Values.old.on }}\n  replicas: 1\n  {{- end }}\n"
  run: "kyedit replace f.yaml spec .Values.old .Values.new --strict -q"
  exit: 2
  code: STRICT
  says: ["f.yaml:5", "this action has the text"]
- name: a label goes beside an include from a dependency that is not fetched, with a warning
  files: {"c/Chart.yaml": "apiVersion: v2\nname: c\nversion: 1.0.0\ndependencies:\n- {name: lib, version: 1.0.0}\n", "c/templates/a.yaml": "apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: a\n  labels: {{- include \"lib.labels\" . | nindent 4 }}\n"}
  run: "kyedit label c/templates/a.yaml a=b -q"
  change: {"c/templates/a.yaml": [["4 }}\n", "4 }}\n    a: b\n"]]}
  says: ["warning", "\"lib.labels\"", "helm dependency build"]
