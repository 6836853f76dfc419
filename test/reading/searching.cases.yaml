- name: an item is found by a member of its list field
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: kyedit set f.yaml 'rules[resources=pods].verbs[+]=list' -q
  change: {f.yaml: [["[get]", "[get, list]"]]}
- name: --where picks documents by a value, and is enough for a folder
  files:
    g/a.yaml: "kind: Source\nmetadata: {name: a}\nspec:\n  url: oci://one.example/charts/app\n  tag: r1\n"
    g/b.yaml: "kind: Source\nmetadata: {name: b}\nspec:\n  url: oci://one.example/charts/db\n  tag: r1\n"
  run: kyedit set g --where 'spec.url=*/app' spec.tag=r2 -q
  change: {g/a.yaml: [[r1, r2]]}
- name: --where takes unequal, present and absent
  run: >-
    kyedit ls stack.yaml -o name --where spec.replicas --where spec.replicas!=2 && kyedit ls stack.yaml -o name --where '!spec.replicas'
  stdout: "Deployment/worker\nService/web\n"
- name: a selection can leave out
  run: kyedit ls stack.yaml -s '!deploy' -o name
  stdout: "Service/web\n"
- name: a double star reads at any depth
  run: kyedit get stack.yaml '**.image'
  stdout: "shop/web:7\nshop/gate:2\nshop/web:7\n"
- name: a double star changes only what is there
  in: "a:\n  pull: Always\nb:\n  - c: {pull: Always}\n  - d: 1\n"
  run: kyedit set f.yaml '**.pull=Never'
  out: "a:\n  pull: Never\nb:\n  - c: {pull: Never}\n  - d: 1\n"
- name: find gives the place, the resource and a path that set takes
  run: kyedit find stack.yaml '**.image=shop/gate*'
  stdout: "stack.yaml:20:18: Deployment/web spec.template.spec.containers[1].image=shop/gate:2\n"
- name: find exits 1 when there is nothing
  run: kyedit find stack.yaml '**.privileged'
  exit: 1
  stdout: ""
- name: find keeps a Secret's values hidden
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData:\n  pin: MARZIPAN\n"
  run: kyedit find f.yaml '**.pin'
  says: [stringData.pin]
  hides: [MARZIPAN]
- name: a table has a row for each resource and a column for each path
  run: kyedit get stack.yaml spec.replicas '@pod.containers[*].name' -o table | tail -n +2 | tr -s ' '
  stdout: "stack.yaml:2 Deployment/web 2 web,proxy\nstack.yaml:24 Deployment/worker 1 worker\nstack.yaml:42 Service/web <none> <none>\n"
- name: keys and counts
  run: kyedit get job.yaml metadata --keys && kyedit get job.yaml @pod.volumes --count
  stdout: "name\nnamespace\n2\n"
- name: two conditions in a bracket
  in: "charts:\n- {name: kiln, release: east, version: 1.0.0}\n- {name: kiln, release: west, version: 1.0.1}\n"
  run: kyedit set f.yaml 'charts[name=kiln,release=west].version=2.0.0'
  change: {f.yaml: [["1.0.1", "2.0.0"]]}
- name: a flag is replaced whatever its value
  in: "args:\n- --quiet\n- --heat=low # for now\n"
  run: kyedit set f.yaml 'args[--heat=*]=--heat=high'
  change: {f.yaml: [[low, high]]}
- name: find names what is absent, in any container, and passes over what has no pods
  run: kyedit find stack.yaml '!@container.nothing' | cut -d ' ' -f 2-
  stdout: |
    Deployment/web !spec.template.spec.containers[0].nothing
    Deployment/web !spec.template.spec.containers[1].nothing
    Deployment/worker !spec.template.spec.containers[0].nothing
- name: find needs all conditions, keeps a number's spelling and prints each match on one line
  in: "kind: A\nv: 1.10\nt: \"a\\nb\"\nm: {k: [1]}\n---\nkind: B\nv: 1.10\n"
  run: kyedit find f.yaml v=1.1 t m | cut -d ' ' -f 2-
  stdout: "A v=1.10\nA t=\"a\\nb\"\nA m={\"k\":[1]}\n"
- name: find reads through aliases, in the file's order
  in: "a: &x {b: {k: 1}, k: 2}\nc: *x\n"
  run: kyedit find f.yaml '**.k' -o json | grep '"path"' | tr -d ' ",'
  stdout: "path:a.b.k\npath:a.k\npath:c.b.k\npath:c.k\n"
- name: find hides a secret inside a map that it prints
  in: "apiVersion: v1\nkind: Secret\nstringData: {pin: MARZIPAN}\n"
  run: kyedit find f.yaml stringData -o json
  says: [pin]
  hides: [MARZIPAN]
- name: a condition that finds nothing does not repeat a secret
  in: "apiVersion: v1\nkind: Secret\nstringData: {pin: a}\n"
  run: kyedit label f.yaml --where stringData.pin=MARZIPAN a=b
  exit: 2
  code: NO_DOCUMENT
  says: [--where]
  hides: [MARZIPAN]
- name: a value that is spelled with an escape is found
  in: "kind: A\nv: \"k\\x69ln\"\n---\nkind: B\n"
  run: kyedit ls f.yaml --where v=kiln -o name
  stdout: "A\n"
- name: aliases that expand without measure are refused
  run: >-
    { echo 'a0: &a0 [x]'; for n in $(seq 40); do echo "a$n: &a$n [*a$((n-1)), *a$((n-1))]"; done; } | kyedit find - '**.k'
  exit: 2
  code: LIMIT
- name: a count of scalars is that of the matches
  run: kyedit get stack.yaml -s deploy '**.image' --count
  stdout: "2\n1\n"
- name: one scalar has no count
  run: kyedit get job.yaml metadata.name --count
  exit: 2
  code: WRONG_TYPE
  says: [not a map or a list]
