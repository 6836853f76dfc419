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
