# Where new keys and items go.
- description: a key goes after its neighbour, and above the next key's comment
  input: "name: kiln # short\n# how hot\nheat: 3\n"
  edits: [{op: set, path: fuel, value: wood, after: name}]
  expected: "name: kiln # short\nfuel: wood\n# how hot\nheat: 3\n"
- description: a key goes before its neighbour's comment
  input: "name: kiln\n# how hot\nheat: 3\n"
  edits: [{op: set, path: fuel, value: wood, before: heat}]
  expected: "name: kiln\nfuel: wood\n# how hot\nheat: 3\n"
- description: the first new parent is what is placed, and several keep their order
  input: "name: kiln\nheat: 3\n"
  edits:
    - {op: set, path: db.host, value: a, after: name}
    - {op: set, path: db.port, value: 1, after: name}
    - {op: set, path: fuel, value: wood, after: name}
  expected: "name: kiln\ndb:\n  host: a\n  port: 1\nfuel: wood\nheat: 3\n"
- description: a key before the first takes over the dash
  input: "- b: 1\n"
  edits: [{op: set, path: "[0].a", value: 0, before: b}]
  expected: "- a: 0\n  b: 1\n"
- description: a key is placed in a flow map
  input: "m: {a: 1, c: 3}\n"
  edits: [{op: set, path: m.b, value: 2, sorted: true}]
  expected: "m: {a: 1, b: 2, c: 3}\n"
- description: a key that exists stays
  input: "a: 1\nb: 2\n"
  edits: [{op: set, path: b, value: 3, after: a}]
  expected: "a: 1\nb: 3\n"
- description: a missing neighbour is refused, also where only one of several documents lacks it
  input: "a: 1\n---\nb: 1\n"
  edits: [{op: set, path: c, value: 1, after: a, all: true}]
  error: BAD_VALUE
- description: two positions are refused
  input: "a: 1\n"
  edits: [{op: set, path: c, value: 1, after: a, sorted: true}]
  error: USAGE
- description: an item is named by the key of its text, by a field, or by its index
  input: "args: [--a=1, --b=2]\nrules:\n- host: x\n- host: z\nsteps: [p, q]\n"
  edits:
    - {op: set, path: "args[+]", value: --new, before: --b}
    - {op: set, path: "rules[+]", value: {host: w}, after: host=x}
    - {op: set, path: "steps[+]", value: m, before: "0"}
    - {op: set, path: "steps[+]", value: o, before: "0"}
  expected: "args: [--a=1, --new, --b=2]\nrules:\n- host: x\n- host: w\n- host: z\nsteps: [m, o, p, q]\n"
- description: a neighbour that is there twice is refused
  input: "args: [-v, a, -v]\n"
  edits: [{op: set, path: "args[+]", value: b, after: -v}]
  error: AMBIGUOUS
- description: sorting follows the order that the list has
  input: "ports: [80, 8080]\nbytes: [Zed, ann]\nfolded: [ann, Max, zed]\nnearly: [z, a, b, d, e]\n"
  edits:
    - {op: set, path: "ports[+]", value: 443, sorted: true}
    - {op: set, path: "bytes[+]", value: bob, sorted: true}
    - {op: set, path: "folded[+]", value: Ned, sorted: true}
    - {op: set, path: "nearly[+]", value: c, sorted: true}
  expected: "ports: [80, 443, 8080]\nbytes: [Zed, ann, bob]\nfolded: [ann, Max, Ned, zed]\nnearly: [z, a, b, c, d, e]\n"
- description: an item with nothing to be sorted by is refused
  input: "l:\n- name: b\n"
  edits: [{op: set, path: "l[+].name", value: a, sorted: true}]
  error: BAD_VALUE
- description: labels and annotations are placed
  input: "apiVersion: v1\nkind: Pod\nmetadata:\n  name: p\n  labels:\n    a: x\n    c: x\n  annotations:\n    k: x\n"
  edits:
    - {op: label, set: {b: x}, sorted: true}
    - {op: annotate, set: {i: x, j: x}, before: k}
  expected: "apiVersion: v1\nkind: Pod\nmetadata:\n  name: p\n  labels:\n    a: x\n    b: x\n    c: x\n  annotations:\n    i: x\n    j: x\n    k: x\n"
- description: a volume is placed, and so is its mount
  input: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: c\n    image: i\n    volumeMounts:\n    - name: z\n      mountPath: /z\n  volumes:\n  - name: z\n    emptyDir: {}\n"
  edits: [{op: volume-add, name: a, emptyDir: true, mount: /a, before: z}]
  expected: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: c\n    image: i\n    volumeMounts:\n    - name: a\n      mountPath: /a\n    - name: z\n      mountPath: /z\n  volumes:\n  - name: a\n    emptyDir: {}\n  - name: z\n    emptyDir: {}\n"
- description: a variable goes before the first that refers to it, and $$ is no reference
  input: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: c\n    image: i\n    env:\n    - name: A\n      value: $$(HOST)\n    - name: URL\n      value: $(HOST):$(PORT)\n"
  edits:
    - {op: env, set: {HOST: oven}}
    - {op: set, path: "@container.env[PORT].value", value: http}
  expected: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: c\n    image: i\n    env:\n    - name: A\n      value: $$(HOST)\n    - name: HOST\n      value: oven\n    - name: PORT\n      value: http\n    - name: URL\n      value: $(HOST):$(PORT)\n"
- description: a string that needs quotes takes those of its neighbours, and another stays plain
  input: "m:\n  a: 'true'\n  b: 'false'\n"
  edits:
    - {op: set, path: m.c, value: "true"}
    - {op: set, path: m.d, value: word}
    - {op: set, path: m.e, value: 1}
  expected: "m:\n  a: 'true'\n  b: 'false'\n  c: 'true'\n  d: word\n  e: 1\n"
- description: where every string is quoted, so is a new one
  input: "all:\n- \"a\"\n- \"b\"\nsome:\n- \"a\"\n- \"b\"\n- c\n"
  edits: [{op: set, path: "all[+]", value: d}, {op: set, path: "some[+]", value: d}]
  expected: "all:\n- \"a\"\n- \"b\"\n- \"d\"\nsome:\n- \"a\"\n- \"b\"\n- c\n- d\n"
- description: the neighbours of an item's field are that field in the other items
  input: "env:\n- name: A\n  value: 'a'\n- name: B\n  value: 'b'\n"
  edits: [{op: set, path: "env[name=C].value", value: c}]
  expected: "env:\n- name: A\n  value: 'a'\n- name: B\n  value: 'b'\n- name: C\n  value: 'c'\n"
- description: any depth appends once to each list that it finds, nested or aliased
  input: "a:\n  l: &l\n  - l: [x]\nb: {l: *l}\nc: {l: text}\n"
  edits: [{op: set, path: "**.l[+]", value: z}]
  expected: "a:\n  l: &l\n  - l: [x, z]\n  - z\nb: {l: *l}\nc: {l: text}\n"
- description: any depth makes no list
  input: "a: {}\n"
  edits: [{op: set, path: "**.l[+]", value: z}]
  error: NOT_FOUND
- description: a bracket chooses an item by lists below it
  input: "r:\n- to: [{ports: [{port: 1}, {port: 2}]}]\n- to: [{ports: [{port: 3}]}]\n"
  edits: [{op: set, path: "r[to.ports.port=2].x", value: 1}, {op: unset, path: "r[to.ports.port=3]"}]
  expected: "r:\n- to: [{ports: [{port: 1}, {port: 2}]}]\n  x: 1\n"
- description: a bracket through a list adds no item
  input: "r:\n- ports: [{port: 1}]\n"
  edits: [{op: set, path: "r[ports.port=2].x", value: 1}]
  error: NOT_FOUND
- description: a bracket through a list has to match one item
  input: "r:\n- ports: [{port: 1}]\n- ports: [{port: 1}]\n"
  edits: [{op: set, path: "r[ports.port=1].x", value: 1}]
  error: AMBIGUOUS
- description: a key joins the paragraph of its neighbour
  input: "# on a\na: 1\n\n# on d\nd: 4\n"
  edits:
    - {op: set, path: c, value: 3, before: d}
    - {op: set, path: _, value: 0, sorted: true}
  expected: "_: 0\n# on a\na: 1\n\nc: 3\n# on d\nd: 4\n"
- description: a document's header stays first
  input: "# yaml-language-server: $schema=s.json\nb: 1\n"
  edits: [{op: set, path: a, value: 0, before: b}]
  expected: "# yaml-language-server: $schema=s.json\na: 0\nb: 1\n"
