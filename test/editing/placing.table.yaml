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
