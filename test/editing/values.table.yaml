# Types, styles, layout, anchors and the small operations.
- description: text types itself
  input: "a: 0\n"
  edits:
    - {op: set, path: b, text: "true"}
    - {op: set, path: c, text: "null"}
    - {op: set, path: d, text: "-12"}
    - {op: set, path: e, text: "0x1F"}
    - {op: set, path: f, text: "1.5"}
    - {op: set, path: g, text: "1.10"}
    - {op: set, path: h, text: "007"}
    - {op: set, path: i, text: "[a]"}
  expected: |
    a: 0
    b: true
    c: null
    d: -12
    e: 0x1F
    f: 1.5
    g: "1.10"
    h: "007"
    i: "[a]"
- description: a number that replaces a number is written as typed
  input: "a: 1\nb: 0644\n"
  edits:
    - {op: set, path: a, text: "1.10"}
    - {op: set, path: b, text: "0400"}
  expected: "a: 1.10\nb: 0400\n"
- description: a string stays a string
  input: "a: v1\n"
  edits: [{op: set, path: a, text: "true"}]
  expected: "a: \"true\"\n"
- description: the same value changes nothing
  input: "a: 'x'   # c\nb: {k: [1]}\n"
  edits:
    - {op: set, path: a, text: "x"}
    - {op: set, path: b, yaml: "k:\n- 1"}
  expected: "a: 'x'   # c\nb: {k: [1]}\n"
- description: a folded scalar stays folded
  input: "a: >-\n    old\n    text\n"
  edits: [{op: set, path: a, text: "new text"}]
  expected: "a: >-\n    new text\n"
- description: a structure that replaces a flow collection is flow
  input: "a: [1]\nb: []\n"
  edits:
    - {op: set, path: a, yaml: "[{k: v}]"}
    - {op: set, path: b, yaml: "[{k: v}]"}
  expected: "a: [{k: v}]\nb:\n  - k: v\n"
- description: a new flow member is quoted like its neighbours
  input: "a: [\"sh\", \"-c\"]\n"
  edits: [{op: set, path: "a[+]", text: "x"}]
  expected: "a: [\"sh\", \"-c\", \"x\"]\n"
- description: each style
  input: "z: 0\n"
  edits:
    - {op: set, path: a, text: "x", style: single}
    - {op: set, path: b, text: "1", style: double}
    - {op: set, path: c, text: "x", style: literal}
    - {op: set, path: d, yaml: "[1]", style: flow}
  expected: |
    z: 0
    a: 'x'
    b: "1"
    c: |-
      x
    d: [1]
- description: a style changes an equal value
  input: "a: \"5\"\nb: [1]\nc: 'x'\n"
  edits:
    - {op: set, path: a, text: "5", style: plain}
    - {op: set, path: b, yaml: "[1]", style: block}
    - {op: set, path: c, text: "x", style: plain}
  expected: "a: 5\nb:\n  - 1\nc: x\n"
- description: plain style may not change the meaning
  input: "a: x\n"
  edits: [{op: set, path: a, text: "no", style: plain}]
  error: "needs quotes"
- description: a block style inside flow is refused
  input: "a: [x]\n"
  edits: [{op: set, path: "a[0]", text: "p", style: literal}]
  error: "inside a flow"
- description: every value
  input: "a: {k: {v: 1}, l: {v: 2}}\n"
  edits: [{op: set, path: "a[*].v", text: "0"}]
  expected: "a: {k: {v: 0}, l: {v: 0}}\n"
- description: every item is removed
  input: "a:\n- 1\n- 2\n"
  edits: [{op: unset, path: "a[*]"}]
  expected: "a: []\n"
- description: an item of a list of strings by its text
  input: "a: [p, q]\n"
  edits: [{op: unset, path: "a[p]"}]
  expected: "a: [q]\n"
- description: two items with the field are not guessed between
  input: "a:\n- k: x\n- k: x\n"
  edits: [{op: set, path: "a[k=x].v", text: "1"}]
  error: "lines 2, 3"
- description: JSON gains nested values in its own layout
  input: "{\n\t\"a\": 1\n}\n"
  edits: [{op: set, path: b, yaml: "{c: [0x10, yes]}"}]
  expected: "{\n\t\"a\": 1,\n\t\"b\": {\n\t\t\"c\": [\n\t\t\t16,\n\t\t\ttrue\n\t\t]\n\t}\n}\n"
- description: compact JSON stays compact
  input: "{\"a\":1}"
  edits: [{op: set, path: b, yaml: "{c: [1, x]}"}]
  expected: "{\"a\":1,\"b\":{\"c\":[1,\"x\"]}}"
- description: JSON loses its last member and that comma
  input: "{\n  \"a\": 1,\n  \"b\": 2\n}\n"
  edits: [{op: unset, path: b}]
  expected: "{\n  \"a\": 1\n}\n"
- description: an empty JSON file grows as JSON
  input: "{}\n"
  format: json
  edits: [{op: set, path: a, text: "x"}]
  expected: "{\n  \"a\": \"x\"\n}\n"
- description: an empty map in a YAML file grows as a block
  input: "{}\n"
  edits: [{op: set, path: a, text: "x"}]
  expected: "a: x\n"
- description: a stream of JSON
  input: "{\"a\": 1}{\"a\": 2}\n{\"a\": 3}\n"
  edits: [{op: set, path: b, text: "x", all: true}]
  expected: "{\"a\": 1, \"b\": \"x\"}{\"a\": 2, \"b\": \"x\"}\n{\"a\": 3, \"b\": \"x\"}\n"
- description: KYAML stays KYAML
  input: |
    ---
    {
      kind: "X",
      l: [{
        name: "a",
      }],
    }
  edits:
    - {op: set, path: "l[name=b].port", text: "80"}
    - {op: set, path: m.k, text: "v"}
  expected: |
    ---
    {
      kind: "X",
      l: [{
        name: "a",
      }, {
        name: "b",
        port: 80,
      }],
      m: {
        k: "v",
      },
    }
- description: a lone carriage return is refused
  input: "a: 1\rb: 2\r"
  edits: [{op: set, path: a, text: "2"}]
  error: "carriage return"
- description: inc keeps base, case, padding and grouping
  input: |
    a: 0x0F
    b: 0677
    c: 1_999
    d: "009"
    e: -1
    f: 0099
  edits:
    - {op: inc, path: a}
    - {op: inc, path: b}
    - {op: inc, path: c}
    - {op: inc, path: d}
    - {op: inc, path: e}
    - {op: inc, path: f}
  expected: |
    a: 0x10
    b: 0700
    c: 2_000
    d: "010"
    e: 0
    f: 100
- description: decimals are exact
  input: "a: 0.10\nb: 1\n"
  edits:
    - {op: inc, path: a, by: 0.2}
    - {op: dec, path: b, by: 1.5}
  expected: "a: 0.30\nb: -0.5\n"
- description: inc of a word is refused
  input: "a: 512Mi\n"
  edits: [{op: inc, path: a}]
  error: "holds no number"
- description: inc may not leave 64 bits
  input: "a: 18446744073709551615\n"
  edits: [{op: inc, path: a}]
  error: "64-bit"
- description: rename keeps quotes, value and comment
  input: "'a':   1 # c\n"
  edits: [{op: rename, path: a, to: b}]
  expected: "'b':   1 # c\n"
- description: rename onto a key that exists is refused
  input: "a: 1\nb: 2\n"
  edits: [{op: rename, path: a, to: b}]
  error: CONFLICT
- description: comments are set, replaced and removed
  input: "a: 1   # old\nb: 2 # gone\nm:\n  k: 1\n"
  edits:
    - {op: comment, path: a, text: new}
    - {op: comment, path: b, remove: true}
    - {op: comment, path: m, text: map}
  expected: "a: 1   # new\nb: 2\nm: # map\n  k: 1\n"
- description: a comment above replaces the one there
  input: "l:\n  # old\n  - a: 1\n"
  edits: [{op: comment, path: "l[0].a", text: "one\ntwo", above: true}]
  expected: "l:\n  # one\n  # two\n  - a: 1\n"
- description: a comment on a key that the same run adds
  input: "a: 1\n"
  edits:
    - {op: set, path: b, text: "2"}
    - {op: comment, path: b, text: new}
  expected: "a: 1\nb: 2 # new\n"
- description: JSON takes no comment
  input: "{\n\"a\": 1\n}\n"
  edits: [{op: comment, path: a, text: x}]
  error: "JSON has no comments"
- description: setting an alias replaces it
  input: "a: &x 1\nb: *x\n"
  edits: [{op: set, path: b, text: "2"}]
  expected: "a: &x 1\nb: 2\n"
- description: follow edits the anchor
  input: "a: &x\n  k: 1\nb: *x\n"
  edits: [{op: set, path: b.k, text: "2", aliases: follow}]
  expected: "a: &x\n  k: 2\nb: *x\n"
- description: follow counts once through two aliases
  input: "a: &x {k: 1}\nl: [*x, *x]\n"
  edits: [{op: inc, path: "l[*].k", aliases: follow}]
  expected: "a: &x {k: 2}\nl: [*x, *x]\n"
- description: detach edits a copy
  input: "a: &x\n  k: 1\n  l: 2\nb: *x\n"
  edits: [{op: set, path: b.k, text: "2", aliases: detach}]
  expected: |
    a: &x
      k: 1
      l: 2
    b:
      k: 2
      l: 2
- description: detach copies an inherited map
  input: "a: &x\n  m: {k: 1}\nb:\n  <<: *x\n"
  edits: [{op: set, path: b.m.l, text: "2", aliases: detach}]
  expected: |
    a: &x
      m: {k: 1}
    b:
      <<: *x
      m:
        k: 1
        l: 2
- description: detach dissolves a merge to remove what it brings
  input: "a: &x\n  k: 1\n  l: 2\nb:\n  <<: *x\n"
  edits: [{op: unset, path: b.k, aliases: detach}]
  expected: "a: &x\n  k: 1\n  l: 2\nb:\n  l: 2\n"
- description: a merged anchor has to stay a map
  input: "a: &x {k: 1}\nb: {<<: *x}\n"
  edits: [{op: set, path: a, text: "2"}]
  error: ANCHOR_IN_USE
- description: an alias inside its own anchor is refused
  input: "a: &x [*x]\n"
  edits: [{op: set, path: b, text: "1"}]
  error: LIMIT
- description: the one document with the path takes an unset
  input: "a: 1\n---\nb: 1\nc: 2\n"
  edits: [{op: unset, path: c}]
  expected: "a: 1\n---\nb: 1\n"
- description: a selection that finds nothing is an error
  input: "kind: A\n"
  edits: [{op: unset, path: c, select: B}]
  error: NO_DOCUMENT
- description: the items of a List are resources
  input: "kind: List\nitems:\n- {kind: A, metadata: {name: p}}\n- {kind: A, metadata: {name: q}}\n"
  edits: [{op: set, path: v, text: "1", select: "*/Q"}]
  expected: "kind: List\nitems:\n- {kind: A, metadata: {name: p}}\n- {kind: A, metadata: {name: q}, v: 1}\n"
- description: a path into items is about the List
  input: "kind: List\nitems:\n- kind: A\n"
  edits: [{op: set, path: "items[0].v", text: "1"}]
  expected: "kind: List\nitems:\n- kind: A\n  v: 1\n"
- description: a precondition that fails
  input: "a: 1\n"
  edits: [{op: set, path: a, text: "3", if: a=2}]
  error: PRECONDITION
- description: a selection sees the name that an earlier edit gave
  input: "kind: A\nmetadata: {name: p}\n"
  edits:
    - {op: set, path: metadata.name, text: "q", select: A/p}
    - {op: set, path: v, text: "1", select: A/Q}
  expected: "kind: A\nmetadata: {name: q}\nv: 1\n"
- description: a flow list that is indented too little for YAML, but not for Kubernetes
  input: "m:\n  args: [\n  \"a\",\n  \"b\"\n  ]\n"
  edits: [{op: set, path: "m.args[+]", text: "c"}]
  expected: |
    m:
      args: [
      "a",
      "b",
      "c"
      ]
- description: a quote that is not closed is located where it opens
  input: "a: 1\nb: \"x\n  y\n"
  edits: [{op: set, path: a, text: "2"}]
  error: "input:2:4"
