# Patches keep the bytes of what they leave alone. test/real/peers.test.js compares their data with kubectl.
- description: a merge patch keeps the items that stay
  input: "l:\n- a # one\n- b\n- c # three\nm: {k: 1}\n"
  edits: [{op: patch, type: merge, patch: {l: [a, x, c], m: {k: null}, o: {p: null}}}]
  expected: |
    l:
    - a # one
    - x
    - c # three
    m: {}
    o: {}
- description: an unknown kind gets a merge patch
  input: "apiVersion: x.example/v1\nkind: X\nl:\n- name: a\n"
  edits: [{op: patch, patch: {l: [{name: b}]}}]
  expected: "apiVersion: x.example/v1\nkind: X\nl:\n- name: b\n"
- description: a new item goes where kubectl puts it, above the comment of the next
  input: |
    apiVersion: v1
    kind: Pod
    spec:
      containers:
      # main
      - name: a
  edits: [{op: patch, patch: {spec: {containers: [{name: b}]}}}]
  expected: |
    apiVersion: v1
    kind: Pod
    spec:
      containers:
      - name: b
      # main
      - name: a
- description: a patch is held against the schema
  input: "apiVersion: v1\nkind: Pod\n"
  edits: [{op: patch, patch: {spec: {hostnam: a}}}]
  error: "did you mean hostname"
- description: a patch that names its resource goes to that one
  input: "kind: A\nmetadata: {name: p}\n---\nkind: A\nmetadata: {name: q}\n"
  edits: [{op: patch, patch: {kind: A, metadata: {name: q}, v: 1}}]
  expected: |
    kind: A
    metadata: {name: p}
    ---
    kind: A
    metadata: {name: q}
    v: 1
- description: before the first item of a list in a list
  input: "- - a\n  - b\n"
  edits: [{op: patch, type: json, patch: [{op: add, path: /0/0, value: x}]}]
  expected: "- - x\n  - a\n  - b\n"
- description: before the first item, which then goes
  input: "- - a\n  - b\n"
  edits: [{op: patch, type: json, patch: [{op: add, path: /0/0, value: {k: 1, l: 2}}, {op: remove, path: /0/1}]}]
  expected: "- - k: 1\n    l: 2\n  - b\n"
- description: into the middle of a flow list
  input: "l: [a, c]\n"
  edits: [{op: patch, type: json, patch: [{op: add, path: /l/1, value: b}]}]
  expected: "l: [a, b, c]\n"
- description: a move within a map is a rename
  input: "a: 0644 # c\nz: 1\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a, path: /b~1c}]}]
  expected: "b/c: 0644 # c\nz: 1\n"
- description: a test that fails
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: test, path: /a, value: '1'}]}]
  error: PRECONDITION
- description: add makes no parents
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: add, path: /b/c, value: 1}]}]
  error: NOT_FOUND
- description: a variable inside a structure is typed where it lands
  input: "apiVersion: v1\nkind: Pod\n"
  vars: {V: 7}
  edits: [{op: patch, patch: {spec: {hostname: "${V}", priority: "${V}"}}}]
  expected: "apiVersion: v1\nkind: Pod\nspec:\n  hostname: \"7\"\n  priority: 7\n"
- description: a variable adds no step to a path, and no structure to YAML
  input: "m: {}\n"
  vars: {V: "a.b, [c]"}
  edits:
    - {op: set, path: "m.${V}", value: "$${V}"}
    - {op: set, path: l, yaml: "- x${V}"}
  expected: "m:\n  a.b, [c]: ${V}\nl:\n  - xa.b, [c]\n"
- description: a recipe's numbers keep their spelling
  input: "a: 1\n"
  edits:
    - {op: set, path: a, value: 0644}
    - {op: set, path: b, text: 1.10}
  expected: "a: 0644\nb: \"1.10\"\n"
- description: an unknown field of an edit
  input: "a: 1\n"
  edits: [{op: set, path: a, valeu: 2}]
  error: "did you mean value"
