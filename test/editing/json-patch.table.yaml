# JSON Patch, RFC 6902.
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
- description: copy adds a key, in the spelling of its source
  input: "a: 0644 # c\nz: 1\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: /b}]}]
  expected: "a: 0644 # c\nz: 1\nb: 0644\n"
- description: copy replaces a key that is there
  input: "a: 1\nb: 2 # c\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: /b}]}]
  expected: "a: 1\nb: 1 # c\n"
- description: copy inserts into a list
  input: "l:\n- a\n- b # c\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /l/1, path: /l/0}]}]
  expected: "l:\n- b\n- a\n- b # c\n"
- description: copy appends, by a dash or by the length
  input: "l: [a, b]\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /l/0, path: /l/-}, {op: copy, from: /l/1, path: /l/3}]}]
  expected: "l: [a, b, a, b]\n"
- description: a copy and its source change apart
  input: "a:\n  k: 1\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: /b}, {op: replace, path: /b/k, value: 2}]}]
  expected: "a:\n  k: 1\nb:\n  k: 2\n"
- description: a map may be copied into itself
  input: "a:\n  k: 1\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: /a/b}]}]
  expected: "a:\n  k: 1\n  b:\n    k: 1\n"
- description: copy does not repeat an anchor
  input: "a: &x 1\nb: *x\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: /c}]}]
  expected: "a: &x 1\nb: *x\nc: 1\n"
- description: copy to the root
  input: "a:\n  k: 1\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: ''}]}]
  expected: "k: 1\n"
- description: copy from nowhere
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /b, path: /c}]}]
  error: NOT_FOUND
- description: copy past the end of a list
  input: "l: [a]\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /l/0, path: /l/2}]}]
  error: NOT_FOUND
- description: copy from the dash, which names no item
  input: "l: [a]\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /l/-, path: /b}]}]
  error: NOT_FOUND
- description: copy into a scalar
  input: "a: 1\nb: 2\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /a, path: /b/c}]}]
  error: WRONG_SHAPE
- description: copy needs a from
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: copy, path: /b}]}]
  error: BAD_PATH
- description: a copy is held against the schema
  input: "apiVersion: v1\nkind: Pod\nspec:\n  hostname: h\n"
  edits: [{op: patch, type: json, patch: [{op: copy, from: /spec/hostname, path: /spec/hostnam}]}]
  error: UNKNOWN_FIELD
- description: a move to the same place changes nothing
  input: "a: 1 # c\nz: 2\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a, path: /a}]}]
  expected: "a: 1 # c\nz: 2\n"
- description: a move onto a sibling replaces it
  input: "a: 1\nb: 2 # c\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a, path: /b}]}]
  expected: "b: 1 # c\n"
- description: a move to another map
  input: "a:\n  k: 0644\n  l: 1\nb:\n  m: 2\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a/k, path: /b/k}]}]
  expected: "a:\n  l: 1\nb:\n  m: 2\n  k: 0644\n"
- description: a move down into a sibling
  input: "a: 1\nb:\n  m: 2\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a, path: /b/a}]}]
  expected: "b:\n  m: 2\n  a: 1\n"
- description: a move up onto its own parent
  input: "a:\n  k: 1\nz: 2\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a/k, path: /a}]}]
  expected: "a: 1\nz: 2\n"
- description: a move within a list counts after the removal
  input: "l:\n- a\n- b # c\n- c\n- d\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /l/0, path: /l/2}]}]
  expected: "l:\n- b # c\n- c\n- a\n- d\n"
- description: a move to the front of a flow list
  input: "l: [a, b, c]\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /l/2, path: /l/0}]}]
  expected: "l: [c, a, b]\n"
- description: a move from a list to a map
  input: "l:\n- a\n- b\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /l/0, path: /k}]}]
  expected: "l:\n- b\nk: a\n"
- description: a move into itself
  input: "a:\n  k: 1\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a, path: /a/k/b}]}]
  error: BAD_PATH
- description: a move from nowhere
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /b, path: /b}]}]
  error: NOT_FOUND
- description: a move makes no parents
  input: "a: 1\nz: 2\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /a, path: /b/c}]}]
  error: NOT_FOUND
- description: a move does not strand an alias
  input: "m:\n  a: &x 1\nb: *x\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: /m/a, path: /c}]}]
  error: ANCHOR_IN_USE
- description: a pointer starts with a slash
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: move, from: a, path: /b}]}]
  error: BAD_PATH
- description: add needs a value
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: add, path: /b}]}]
  error: BAD_VALUE
- description: an unknown operation
  input: "a: 1\n"
  edits: [{op: patch, type: json, patch: [{op: swap, path: /a}]}]
  error: BAD_VALUE
