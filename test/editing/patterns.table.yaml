- description: two tests add an item that has both fields
  input: "charts:\n- {name: kiln, release: east}\n"
  edits: [{op: set, path: "charts[name=kiln,release=west].version", value: 2}]
  expected: "charts:\n- {name: kiln, release: east}\n- name: kiln\n  release: west\n  version: 2\n"
- description: two tests below one key share its map
  input: "refs: []\n"
  edits: [{op: set, path: "refs[to.kind=A,to.name=b].on", value: 1}]
  expected: "refs:\n  - to:\n      kind: A\n      name: b\n    \"on\": 1\n"
- description: a value with a comma is still found whole
  input: "env:\n- {value: 'a=1,b=2', n: 1}\n"
  edits: [{op: set, path: "env[value=a=1,b=2].n", value: 2}]
  expected: "env:\n- {value: 'a=1,b=2', n: 2}\n"
- description: an item of scalars with a comma is its text
  input: "args: [--x, '--tags=a,b=c']\n"
  edits: [{op: unset, path: "args[--tags=a,b=c]"}]
  expected: "args: [--x]\n"
- description: the very text wins over the pattern
  input: "rules:\n- {host: a.example, p: 1}\n- {host: '*.example', p: 1}\n"
  edits: [{op: set, path: "rules[host=*.example].p", value: 2}]
  expected: "rules:\n- {host: a.example, p: 1}\n- {host: '*.example', p: 2}\n"
- description: a pattern edits every item that fits
  input: "c:\n- {name: web-a, p: 1}\n- {name: db, p: 1}\n- {name: web-b, p: 1}\n"
  edits: [{op: set, path: "c[web-*].p", value: 2}]
  expected: "c:\n- {name: web-a, p: 2}\n- {name: db, p: 1}\n- {name: web-b, p: 2}\n"
- description: a pattern adds no item
  input: "rules:\n- {host: a.test}\n"
  edits: [{op: set, path: "rules[host=*.example].p", value: 2}]
  error: NOT_FOUND
- description: a quoted star is text, and adds its item
  input: "rules:\n- host: a.example\n"
  edits: [{op: set, path: 'rules[host="*.example"].p', value: 2}]
  expected: "rules:\n- host: a.example\n- host: \"*.example\"\n  p: 2\n"
- description: a member of a list field adds no item
  input: "rules:\n- {resources: [pods]}\n"
  edits: [{op: set, path: "rules[resources=jobs].p", value: 2}]
  error: NOT_FOUND
- description: a member that two items hold is ambiguous
  input: "rules:\n- {resources: [pods]}\n- {resources: [jobs, pods]}\n"
  edits: [{op: set, path: "rules[resources=pods].p", value: 2}]
  error: AMBIGUOUS
- description: any depth edits an anchor once, and keeps its aliases and merges
  input: "a: &x {k: 1}\nb: *x\nc: {<<: *x}\n"
  edits: [{op: inc, path: "**.k"}]
  expected: "a: &x {k: 2}\nb: *x\nc: {<<: *x}\n"
- description: any depth below an alias is no silent miss
  input: "a: &x {k: 1}\nb: *x\n"
  edits: [{op: set, path: "b.**.k", value: 2}]
  error: THROUGH_ALIAS
- description: a match inside a match is replaced with it
  input: "k:\n  k: 1\n"
  edits: [{op: set, path: "**.k", value: 2}]
  expected: "k: 2\n"
- description: any depth removes nested matches
  input: "a: 1\nk:\n  k: 1\nb:\n  - {k: 1, j: 2}\n"
  edits: [{op: unset, path: "**.k"}]
  expected: "a: 1\nb:\n  - {j: 2}\n"
- description: any depth renames nested matches
  input: "k:\n  k: 1\n"
  edits: [{op: rename, path: "**.k", to: j}]
  expected: "j:\n  j: 1\n"
- description: any depth creates nothing below a match
  input: "a: {env: {}}\n"
  edits: [{op: set, path: "**.env.x", value: x}]
  error: NOT_FOUND
- description: a quoted double star is a key
  input: "'**': 1\nb: 1\n"
  edits: [{op: set, path: '["**"]', value: 2}]
  expected: "'**': 2\nb: 1\n"
- description: where in an operation chooses its documents, and a selection leaves out
  input: "kind: A\nv: 1\n---\nkind: B\nv: 1\n---\nkind: C\nv: 2\n"
  edits: [{op: set, where: v=1, select: "!A", path: w, value: x}]
  expected: "kind: A\nv: 1\n---\nkind: B\nv: 1\nw: x\n---\nkind: C\nv: 2\n"
- description: any depth sets each alias of a scalar that it does not reach
  input: "o: &v 1\nb: {k: *v}\nc: {k: *v}\n"
  edits: [{op: set, path: "**.k", value: 2}]
  expected: "o: &v 1\nb: {k: 2}\nc: {k: 2}\n"
- description: any depth keeps an alias of a scalar that it sets
  input: "a: {k: &v 1}\nb: {k: *v}\n"
  edits: [{op: set, path: "**.k", value: 2}]
  expected: "a: {k: &v 2}\nb: {k: *v}\n"
- description: any depth renames the key of an alias too
  input: "a: {k: &v 1}\nb: {k: *v}\n"
  edits: [{op: rename, path: "**.k", to: j}]
  expected: "a: {j: &v 1}\nb: {j: *v}\n"
- description: any depth counts an anchor and its alias up once
  input: "a: {k: &v 1}\nb: {k: *v}\n"
  edits: [{op: inc, path: "**.k"}]
  expected: "a: {k: &v 2}\nb: {k: *v}\n"
- description: any depth detaches each alias
  input: "o: &x {k: 1}\nb:\n  p: *x\n  q: *x\n"
  edits: [{op: set, path: "b.**.k", value: 2, aliases: detach}]
  expected: "o: &x {k: 1}\nb:\n  p:\n    k: 2\n  q:\n    k: 2\n"
- description: a wildcard counts an anchor and its alias up once
  input: "l: [&v 1, *v, 1]\n"
  edits: [{op: inc, path: "l[*]"}]
  expected: "l: [&v 2, *v, 2]\n"
