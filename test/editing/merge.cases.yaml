- name: merge layers values as Helm does
  files: {a.yaml: "# base\nlist: [1]\nweb:\n  port: 80 # http\n  old: x\n", b.yaml: "list: [2]\nweb:\n  port: 81\n  old: null\n"}
  run: kyedit merge a.yaml b.yaml
  stdout: "# base\nlist: [2]\nweb:\n  port: 81 # http\n"
- name: imports are resolved, the importer winning
  files:
    c/top.yaml: "imports:\n  - {resource: mid.yaml}\na: top\nb:\n  d: {f: 3}\n"
    c/mid.yaml: "imports:\n  - {resource: sub/low.yaml}\n  - {resource: none.yaml, ignore_errors: true}\na: mid\nb:\n  c: mid\n"
    c/sub/low.yaml: "a: low\nb:\n  c: low\n  d: {e: low, f: 1}\n"
  run: kyedit merge c/top.yaml --imports -o json
  json: {a: top, b: {c: mid, d: {e: low, f: 3}}}
- name: an import cycle is named
  files: {a.yaml: "imports: [{resource: b.yaml}]\n", b.yaml: "imports: [{resource: a.yaml}]\n"}
  run: kyedit merge a.yaml --imports
  exit: 2
  code: CONFLICT
  says: [a.yaml, b.yaml]
- name: merge changes an anchor without its aliases
  files: {a.yaml: "p: &p\n  k: 1\n  l: &l 1\nq: *p\nr: *l\ns: &s 1\nt: *s\n", b.yaml: "p: {k: 2, l: null}\n"}
  run: kyedit merge a.yaml b.yaml
  stdout: "p: &p\n  k: 2\nq:\n  k: 1\n  l: 1\nr: 1\ns: &s 1\nt: *s\n"
