# Paths into strings, and base64.
- description: lines of white space inside a block stay
  input: "a: |\n  x: 1\n  \n  m:\n    k: 1 # c\nz: 1\n"
  edits:
    - {op: set, path: "a::x", text: "2"}
    - {op: set, path: "a::m.l", text: "2"}
  expected: "a: |\n  x: 2\n  \n  m:\n    k: 1 # c\n    l: 2\nz: 1\n"
- description: escapes and folds in double quotes stay
  input: "a: \"x: 1\\nname: caf\\xE9\\n\\\n  z: \\\"q\\\"\\n\"\n"
  edits:
    - {op: set, path: "a::x", text: "2"}
    - {op: set, path: "a::z", text: "r"}
    - {op: set, path: "a::w", text: "1"}
  expected: "a: \"x: 2\\nname: caf\\xE9\\n\\\n  z: \\\"r\\\"\\nw: 1\\n\"\n"
- description: JSON that is folded over lines stays folded
  input: "a: >-\n  {\"x\": 1,\n  \"z\": \"it\"}\nb: '{\"x\": 1,\n  \"z\": 2}'\n"
  edits:
    - {op: set, path: "a::z", text: "new"}
    - {op: set, path: "b::x", text: "it's"}
  expected: "a: >-\n  {\"x\": 1,\n  \"z\": \"new\"}\nb: '{\"x\": \"it''s\",\n  \"z\": 2}'\n"
- description: a missing string is made, in the format of its name
  input: "data: {}\n"
  edits:
    - {op: set, path: "data[a.yaml]::k", text: "v"}
    - {op: set, path: "data[b.json]::k", text: "v"}
  expected: |
    data:
      a.yaml: |
        k: v
      b.json: |
        {
          "k": "v"
        }
- description: strings within strings
  input: "a: |\n  b: '{\"c\": 1}'\n"
  edits: [{op: inc, path: 'a::b::c'}]
  expected: "a: |\n  b: '{\"c\": 2}'\n"
- description: a fault inside is located in the file
  input: "z: 1\na: |\n  x: 1\n  w: 2\n"
  edits: [{op: set, path: "a::w.k", text: "1"}]
  error: "input:4:6"
- description: only a string can be entered
  input: "a: {x: 1}\n"
  edits: [{op: set, path: "a::x", text: "2"}]
  error: "goes into a string"
- description: base64 and a path into the string
  input: "apiVersion: v1\nkind: Secret\ndata:\n  c.yaml: eDogMSAjIGMK\n"
  edits: [{op: set, path: "data.c.yaml::x", text: "2", base64: true}]
  expected: "apiVersion: v1\nkind: Secret\ndata:\n  c.yaml: eDogMiAjIGMK\n"
- description: plain text in a Secret's data
  input: "apiVersion: v1\nkind: Secret\ndata:\n"
  edits: [{op: set, path: data.k, text: "plain text"}]
  error: "--base64"
- description: a word that happens to be base64
  input: "apiVersion: v1\nkind: Secret\ndata:\n"
  edits: [{op: set, path: data.k, text: "password"}]
  error: "--base64"
- description: base64 that is given as such
  input: "apiVersion: v1\nkind: Secret\ndata:\n"
  edits: [{op: set, path: data.k, text: "bmV3"}]
  expected: "apiVersion: v1\nkind: Secret\ndata:\n  k: bmV3\n"
