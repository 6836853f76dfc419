# Paths as other tools write them, and stars that may be text.
- name: JSONPath's root and kubectl's braces are read
  in: "a:\n  b: 1\n  c: [x]\n  d: 1\n"
  run: kyedit set f.yaml '$.a.b=2' '{.a.c[0]}=z' -q && kyedit unset f.yaml "\$['a'].d" -q && kyedit get f.yaml '{$.a.b}' && kyedit find f.yaml '{.a.c[*]}=z'
  out: "a:\n  b: 2\n  c: [z]\n"
  says: ["2\n", "a.c[0]=z"]
- name: other tools' assignments are refused with the right spelling
  in: "a:\n  b: v1\n  c: [x]\n"
  run: |
    for text in '.a.b = "v"' 'a.c+=y' '.a.c += ["y"]' '.a.b |= "v"' 'a.c[0] = y' 'a.n-=1' '/a/b=v' 'a/b=v' '.a.b //= 1' 'a.c[?(@.k==x)].v=1'; do
      kyedit set f.yaml "$text"; test $? = 2 || exit 1
    done
  says: [no spaces around =, "PATH[+]=VALUE", there is no |=, dec subtracts, "/a/0/b is a[0].b", --if-missing, "[FIELD=VALUE]"]
- name: get, unset and find refuse them too, and do not answer with nothing
  in: "a:\n  b.c/d: v1\n"
  run: |
    for verb in get unset find; do for text in '/a/b.c~1d' 'a/b' '.a | keys' 'del(.a)' '$..b'; do
      kyedit $verb . "$text" --all; test $? = 2 || exit 1
    done; done
  says: [not slashes, --keys, unset removes a path, "**.KEY"]
- name: a spelling that could be a key too gets a warning
  in: "a: {b: 1}\n"
  run: |
    ! kyedit set f.yaml .Values.a.b=2 --strict && ! kyedit set f.yaml a:b=2 --strict && ! kyedit set f.yaml 'a.b= 2' --strict && ! kyedit rename f.yaml a.b /a/c --strict
  says: [starts below .Values, "a:b is added as a key", starts with a space, is not read as a path]
- name: a key that exists or is quoted is a key, whatever it looks like
  in: "/api: 1\ng+: 1\n$: {a: 1}\n"
  run: kyedit set f.yaml /api=2 g+=2 '"/new"=2' c++=2 '"$".a=2' -q --strict && kyedit find f.yaml '**.a'
  out: "/api: 2\ng+: 2\n$: {a: 2}\n/new: 2\nc++: 2\n"
  says: ["[$].a=2"]
- name: a pattern over a map's keys reads and removes them
  in: "notes:\n  kiln.example/a: x\n  kiln.example/b: z\n  keep: x\n  KEY_A: 1\n"
  run: kyedit get f.yaml 'notes[kiln.example/*]' && kyedit unset f.yaml 'notes[kiln.example/*]' 'notes.KEY_*' -q --strict
  stdout: "x\nz\n"
  out: "notes:\n  keep: x\n"
- name: set warns of a new key with a star, and takes a doubled star as a pattern
  in: "a:\n  web-1: x\n  web-2: x\n"
  run: "! kyedit set f.yaml 'a[web-*]=z' --strict && kyedit set f.yaml 'a[web-**]=z' 'b[*.shop.example]=z' -q --strict"
  says: [is added as a key with a star, 2 matching keys]
  out: "a:\n  web-1: z\n  web-2: z\nb:\n  \"*.shop.example\": z\n"
- name: a wildcard host that a map lacks does not remove the other hosts
  in: "hosts:\n  a.shop.example: 1\n"
  run: kyedit unset f.yaml 'hosts[*.shop.example]'
  says: ["write ** instead of * to match the 1 matching key"]
- name: a pattern that could be an item's own text says so
  in: "hosts: [a.shop.example, b.shop.example]\nrules: [{path: /api/a}, {path: /api/b}]\nverbs: ['*', get]\n"
  run: |
    ! kyedit unset f.yaml 'hosts[*.shop.example]' --strict && ! kyedit set f.yaml 'rules[path=/api/*].to=x' --strict && ! kyedit unset f.yaml 'verbs[*]' --strict
  says: ["hosts has no item *.shop.example", "rules has no item /api/*", 2 other items, 'write ["*"]']
- name: a plain pattern gets no warning
  in: "hosts: [a.shop.example, b.shop.example, c]\nargs: [--a=1, --a=2, -b]\n"
  run: kyedit unset f.yaml 'hosts[**.shop.example]' 'args[--a=*]' --strict -q
  out: "hosts: [c]\nargs: [-b]\n"
- name: "@container takes -c *"
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - {name: a, image: a}\n  - {name: b, image: b}\n"
  run: kyedit set f.yaml -c '*' @container.tty=true -q && kyedit get f.yaml -c '*' @container.tty && kyedit unset f.yaml -c '*' @container.tty -q
  stdout: "true\ntrue\n"
- name: a name under a missing list warns that it makes a map
  in: "a: 1\n"
  run: kyedit set f.yaml 'extraEnv[HEAT].value=900' --strict
  exit: 2
  code: STRICT
  says: ["extraEnv[name=HEAT]"]
- name: a name under a missing list is an item where the chart has a list
  files:
    c/Chart.yaml: "apiVersion: v2\nname: c\nversion: 1.0.0\n"
    c/values.yaml: "extraEnv: []\njobs: {}\n"
    c/values-prod.yaml: "a: 1\n"
  run: kyedit set c/values-prod.yaml 'extraEnv[HEAT].value=900' 'jobs[fire].size=1' --strict -q
  change: {c/values-prod.yaml: [["a: 1\n", "a: 1\nextraEnv:\n  - name: HEAT\n    value: \"900\"\njobs:\n  fire:\n    size: 1\n"]]}
