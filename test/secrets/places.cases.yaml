- name: secretGenerator literals stay out of an image diff
  files:
    kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nsecretGenerator:\n- name: db\n  literals:\n  - password=plumbago77\nimages:\n- name: oven/kiln\n  newTag: v3\n"
  run: kyedit image kustomization.yaml --repo oven/kiln --tag v4 --dry-run
  hides: ["plumbago77"]
- name: a Secret among a chart's extra objects stays out of the diff
  in: "extraObjects:\n- apiVersion: v1\n  kind: Secret\n  metadata: {name: s}\n  stringData:\n    pass: plumbago77\nsize: 1\n"
  run: kyedit set f.yaml size=2 --dry-run
  hides: ["plumbago77"]
- name: a report on a Secret in a List, by a path through items
  in: "apiVersion: v1\nkind: List\nitems:\n- apiVersion: v1\n  kind: Secret\n  metadata: {name: kiln}\n  stringData: {pin: MARZIPAN}\n"
  run: kyedit unset f.yaml 'items[0]' --dry-run -o json
  hides: ["MARZIPAN"]
- name: a kubeconfig held in a string
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\ndata:\n  conf: |\n    kind: Config\n    users:\n    - name: a\n      user:\n        token: MARZIPAN\n"
  run: kyedit set f.yaml 'data.conf::users[0].name=b' --dry-run
  hides: ["MARZIPAN"]
- name: comments inside a Secret's data
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: kiln}\nstringData:\n  # old pin: MARZIPAN\n  pin: a # was NOUGAT\n"
  run: kyedit set f.yaml stringData.pin=b --dry-run
  hides: ["MARZIPAN", "NOUGAT"]
- name: an unquoted password that starts with an indicator
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: kiln}\nstringData:\n  a: !MARZIPAN\n  b: &NOUGAT\n  c: #TOFFEE\n"
  run: kyedit label f.yaml x=z --dry-run; kyedit set f.yaml stringData.d=e --dry-run
  hides: ["MARZIPAN", "NOUGAT", "TOFFEE"]
- name: a key pasted under client-key in place of client-key-data
  files:
    k: "apiVersion: v1\nkind: Config\nusers:\n- name: a\n  user:\n    client-key: LS0tLS1CRUdJTiBNQVJaSVBBTiBLRVktLS0tLQpNQVJaSVBBTk1BUlpJUEFOTUFSWklQQU5NQVJaSVBBTgo=\n"
  run: kyedit validate k
  exit: 1
  hides: ["NQVJaSVBBTiBLRVk"]
- name: a Secret's annotation that holds a copy of it
  in: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: kiln\n  annotations:\n    kapp.k14s.io/original: '{\"stringData\":{\"pin\":\"MARZIPAN\"}}'\n"
  run: kyedit label f.yaml x=z --dry-run
  hides: ["MARZIPAN"]
- name: a removed literal is hidden in a report
  in: "secretGenerator:\n- name: db\n  literals: [pin=MARZIPAN, a=b]\n"
  run: kyedit unset f.yaml 'secretGenerator[0].literals[0]' --dry-run -o json
  hides: [MARZIPAN]
- name: a ConfigMap that a renamed generator makes a Secret is hidden
  in: "configMapGenerator:\n- name: db\n  literals: [pin=MARZIPAN]\n"
  run: kyedit rename f.yaml configMapGenerator secretGenerator --dry-run; kyedit rename f.yaml configMapGenerator secretGenerator --dry-run -o json
  says: [secretGenerator]
  hides: [MARZIPAN]
- name: a password that YAML takes for a key stays out of findings
  files:
    k: "apiVersion: v1\nkind: Config\nusers:\n- name: a\n  user: {token:MARZIPAN}\n"
  run: kyedit validate k -o json
  exit: 1
  hides: [MARZIPAN]
- name: a literal that is asked for by its whole text stays out of the note
  files:
    kustomization.yaml: "secretGenerator:\n- name: db\n  literals: [pin=1]\n"
  run: kyedit unset kustomization.yaml 'secretGenerator[db].literals[pin=MARZIPAN]'
  says: [nothing to do]
  hides: [MARZIPAN]
- name: a Secret that is only context to its neighbour's change
  in: "kind: Secret\nstringData:\n  pin: MARZIPAN\n---\nsize: 1\n---\nstringData: {pin: NOUGAT}\nkind: Secret\n"
  run: kyedit set f.yaml --doc 1 size=2 --dry-run
  hides: ["MARZIPAN", "NOUGAT"]
- name: a Secret on the line of a byte-order mark
  in: "\uFEFFstringData: {pin: MARZIPAN}\nkind: Secret\n"
  run: kyedit set f.yaml stringData.pin=NOUGAT --dry-run
  hides: ["MARZIPAN", "NOUGAT"]
- name: a JSON patch of data in a file of its own hides what is encoded
  in: "- op: add\n  path: /data/pin\n  value: TUFSWklQQU4=\n- {op: add, path: /data, value: {pin: Tk9VR0FU}}\n- {op: add, path: /data/db, value: postgres}\n"
  run: kyedit set f.yaml '[1].op=replace' --dry-run
  hides: ["TUFSWklQQU4", "Tk9VR0FU"]
  says: ["postgres"]
