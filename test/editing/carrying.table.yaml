- description: a copy has the quotes and comments of its value, and the indentation of its new place
  input: "a:\n    # measured\n    cpu: '2' # cores\n\n    run: |\n        x\nb:\n  c:\n    d: 1\n"
  edits: [{op: copy, path: b.c.e, fromPath: a}]
  expected: "a:\n    # measured\n    cpu: '2' # cores\n\n    run: |\n        x\nb:\n  c:\n    d: 1\n    e:\n      # measured\n      cpu: '2' # cores\n\n      run: |\n          x\n"
- description: a copy spreads aliases and merges, and defines no anchor
  input: "x: &x {p: 1}\na: &a\n  <<: *x\n  q: *x # same\n"
  edits: [{op: copy, path: b, fromPath: a}]
  expected: "x: &x {p: 1}\na: &a\n  <<: *x\n  q: *x # same\nb:\n  p: 1\n  q: {p: 1} # same\n"
- description: a copied comment replaces the comment of the old value, which stays if none is copied
  input: "a:\n  p: 1 # May\n  q: 1\nb:\n  p: 2 # April\n  q: 2 # ours\n"
  edits: [{op: copy, path: b, fromPath: a}]
  expected: "a:\n  p: 1 # May\n  q: 1\nb:\n  p: 1 # May\n  q: 1 # ours\n"
- description: a marker for a tool is not replaced
  input: "a: v2 # renovate: depName=a\nb: v1 # renovate: depName=b\n"
  edits: [{op: copy, path: b, fromPath: a}]
  expected: "a: v2 # renovate: depName=a\nb: v2 # renovate: depName=b\n"
- description: a later edit changes the copy, and keeps its comments
  input: "a:\n  p: 1 # one\n  q: [x, y] # two\n"
  edits: [{op: copy, path: b, fromPath: a}, {op: set, path: b.p, value: 2}, {op: set, path: 'b.q[+]', value: z}]
  expected: "a:\n  p: 1 # one\n  q: [x, y] # two\nb:\n  p: 2 # one\n  q: [x, y, z] # two\n"
- description: a copy sees an earlier edit
  input: "a:\n  p: 1 # one\n  q: 1 # two\n"
  edits: [{op: set, path: a.p, value: 2}, {op: unset, path: a.q}, {op: copy, path: b, fromPath: a}]
  expected: "a:\n  p: 2 # one\nb:\n  p: 2 # one\n"
- description: each item copies to itself where both paths start with the same wildcard
  input: "l:\n- a: 1\n- a: 2\n"
  edits: [{op: copy, path: 'l[*].b', fromPath: 'l[*].a'}]
  expected: "l:\n- a: 1\n  b: 1\n- a: 2\n  b: 2\n"
- description: several values do not go to one place
  input: "l: [1, 2]\n"
  edits: [{op: copy, path: b, fromPath: 'l[*]'}]
  error: AMBIGUOUS
- description: a copy needs a source
  input: "a: 1\n"
  edits: [{op: copy, path: a}]
  error: USAGE
- description: a copy is placed, and keeps its type
  input: "a: '1'\nz: 1\n"
  edits: [{op: copy, path: b, fromPath: a, after: a}, {op: copy, path: z, fromPath: a}]
  expected: "a: '1'\nb: '1'\nz: '1'\n"
- description: comments that go into brackets stand above them
  input: "a: 1 # why\nb: {c: 2}\n"
  edits: [{op: rename, path: a, to: b.a, move: true}]
  expected: "# why\nb: {c: 2, a: 1}\n"
- description: a moved anchor keeps its aliases
  input: "a: &x\n  p: 1 # one\nb:\n  c: 1\nd: *x\n"
  edits: [{op: rename, path: a, to: b.a, move: true}]
  expected: "b:\n  c: 1\n  a: &x\n    p: 1 # one\nd: *x\n"
- description: an anchor does not move below its alias
  input: "a: &x 1\nd: *x\nb:\n  c: 1\n"
  edits: [{op: rename, path: a, to: b.a, move: true}]
  error: ANCHOR_IN_USE
- description: an alias that moves above its anchor becomes the value
  input: "b:\n  c: 1\na: &x 1\nd: *x # same\n"
  edits: [{op: rename, path: d, to: b.d, move: true}]
  expected: "b:\n  c: 1\n  d: 1 # same\na: &x 1\n"
- description: a key moves below itself, in its position
  input: "a: 1\n# which\nimage: web # ours\nz: 1\n"
  edits: [{op: rename, path: image, to: image.repository, move: true}]
  expected: "a: 1\nimage:\n  # which\n  repository: web # ours\nz: 1\n"
- description: a move overwrites nothing
  input: "a: 1\nb:\n  a: 2\n"
  edits: [{op: rename, path: a, to: b.a, move: true}]
  error: CONFLICT
- description: a moved key is placed, and the head of the file stays
  input: "# yaml-language-server: $schema=s.json\na: 1\nb: 2\nc: 3\n"
  edits: [{op: rename, path: a, to: m.a, move: true, after: b}]
  expected: "# yaml-language-server: $schema=s.json\nb: 2\nm:\n  a: 1\nc: 3\n"
- description: each item's key moves within its item
  input: "l:\n- name: a\n  port: 1 # x\n- name: b\n"
  edits: [{op: rename, path: 'l[*].port', to: 'l[*].service.port', move: true}]
  expected: "l:\n- name: a\n  service:\n    port: 1 # x\n- name: b\n"
- description: a position needs a move
  input: "a: 1\nb: 2\n"
  edits: [{op: rename, path: a, to: c, after: b}]
  error: USAGE
- description: a moved action indents by its new column
  input: "a:\n  {{- toYaml .Values.a | nindent 2 }}\nb:\n  c: 1\n"
  edits: [{op: rename, path: a, to: b.a, move: true}]
  expected: "b:\n  c: 1\n  a:\n    {{- toYaml .Values.a | nindent 4 }}\n"
- description: a value does not leave its if
  input: "b:\n  c: 1\n{{- if .Values.x }}\na: 1\n{{- end }}\n"
  edits: [{op: rename, path: a, to: b.a, move: true}]
  error: TEMPLATE
- description: lines of actions are not copied over a value
  input: "a:\n  p: 1\n  {{- toYaml .Values.a | nindent 2 }}\nb:\n  c: 1\n"
  edits: [{op: copy, path: b, fromPath: a}]
  error: TEMPLATE
- description: a JSON patch's move keeps the comments
  input: "a:\n  x: 0\n  # why\n  p: '1' # one\nb:\n  c: 1\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a/p, path: /b/p}]}]
  expected: "a:\n  x: 0\nb:\n  c: 1\n  # why\n  p: '1' # one\n"
- description: items that change their order keep their comments, changed or not
  input: "l:\n# last\n- name: z # zinc\n  v: 1\n- name: a\n- name: b\n"
  edits: [{op: set, path: l, value: [{name: a}, {name: b}, {name: z, v: 2}]}]
  expected: "l:\n- name: a\n- name: b\n# last\n- name: z # zinc\n  v: 2\n"
- description: a merge patch that reorders a list keeps the comments
  input: "l:\n- a\n- c # third\n- b # second\n"
  edits: [{op: patch, type: merge, patch: {l: [a, b, c]}}]
  expected: "l:\n- a\n- b # second\n- c # third\n"
- description: a strategic patch that reorders a list keeps the comments
  input: "apiVersion: v1\nkind: Pod\nspec:\n  containers:\n  - name: a # first\n  # the sidecar\n  - name: b # second\n"
  edits: [{op: patch, patch: {spec: {containers: [{name: b}, {name: a}]}}}]
  expected: "apiVersion: v1\nkind: Pod\nspec:\n  containers:\n  # the sidecar\n  - name: b # second\n  - name: a # first\n"
- description: an item that moves past an anchor takes the value of its alias
  input: "l:\n- &x a # first\n- b\n- c: *x # same\n"
  edits: [{op: set, path: l, value: [{c: a}, a, b]}]
  expected: "l:\n- c: a # same\n- &x a # first\n- b\n"
