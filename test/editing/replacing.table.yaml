- description: items that stay keep their comments, also in the middle
  input: "a:\n- x # 1\n- 'v' # 2\n- z # 3\n"
  edits: [{op: set, path: a, value: [p, v, q]}]
  expected: "a:\n- p\n- 'v' # 2\n- q\n"
- description: a changed item is found by its name
  input: "a:\n- name: x # 1\n  size: 1 # 2\n- name: z\n"
  edits: [{op: set, path: a, value: [{name: w}, {name: x, size: 2}]}]
  expected: "a:\n- name: w\n- name: x # 1\n  size: 2 # 2\n"
- description: a changed item is found by the key of its list
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - port: 80 # web\n    targetPort: 1\n"
  edits: [{op: set, path: spec.ports, value: [{port: 22}, {port: 80, targetPort: 2}]}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - port: 22\n  - port: 80 # web\n    targetPort: 2\n"
- description: members of a flow collection keep their comments
  input: "a: [\n  x, # 1\n  v, # 2\n]\n"
  edits: [{op: patch, type: json, patch: [{op: replace, path: /a, value: [v, z]}]}]
  expected: "a: [\n  v, # 2\n  z,\n]\n"
- description: a patch keeps the middle of a list that it replaces
  input: "a:\n- s\n- x\n- v # 2\n- z\n"
  edits: [{op: patch, type: merge, patch: {a: [s, p, v, q]}}]
  expected: "a:\n- s\n- p\n- v # 2\n- q\n"
- description: a merge goes if it brings a key that the new value lacks
  input: "b: &b {p: 1, q: 2}\na:\n  <<: *b\n  r: 3 # c\n"
  edits: [{op: set, path: a, value: {p: 1, r: 3}}]
  expected: "b: &b {p: 1, q: 2}\na:\n  p: 1\n  r: 3 # c\n"
- description: a merge stays if all its keys do
  input: "b: &b {p: 1, q: 2}\na:\n  <<: *b # c\n"
  edits: [{op: set, path: a, value: {p: 1, q: 5}}]
  expected: "b: &b {p: 1, q: 2}\na:\n  <<: *b # c\n  q: 5\n"
- description: an alias in the old value does not follow its anchor to other data
  input: "a:\n  p: &x 1\n  q: *x\n"
  edits: [{op: set, path: a, value: {p: 2, q: 1}}]
  expected: "a:\n  p: &x 2\n  q: 1\n"
- description: an anchor that is used elsewhere may stay
  input: "a:\n  p: &x 1\nb: *x\n"
  edits: [{op: set, path: a, value: {p: 1, q: 2}}]
  expected: "a:\n  p: &x 1\n  q: 2\nb: *x\n"
- description: an anchor that is used elsewhere may not change with its parent
  input: "a:\n  p: &x 1\nb: *x\n"
  edits: [{op: set, path: a, value: {p: 2}}]
  error: ANCHOR_IN_USE
- description: block style reaches the members that stay
  input: "a:\n  p: 1 # c\n  q: [x]\n"
  edits: [{op: set, path: a, value: {p: 1, q: [x]}, style: block}]
  expected: "a:\n  p: 1 # c\n  q:\n    - x\n"
- description: an item is replaced and then commented
  input: "a:\n- name: top # hot\n  size: 1\n"
  edits: [{op: set, path: "a[0]", value: {low: 1}}, {op: comment, path: "a[0]", text: cool}]
  expected: "a:\n- low: 1 # cool\n"
- description: an empty list that is filled takes a comment and a block scalar
  input: "a: []\n"
  edits: [{op: set, path: "a[+]", value: x}, {op: set, path: "a[0]", value: v, style: literal}, {op: comment, path: "a[0]", text: c}]
  expected: "a:\n  - |- # c\n    v\n"
- description: a comment that the run adds goes with the collection that comes to hold it
  input: "a:\n  x\n"
  edits: [{op: comment, path: a, text: c}, {op: set, path: a, value: {p: 1, q: 2}}, {op: set, path: a, value: v}]
  expected: "a: v\n"
