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
