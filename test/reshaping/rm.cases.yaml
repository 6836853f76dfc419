- name: rm takes a document with its comments and one separator
  in: "# head\nkind: A\nmetadata: {name: a}\n---\n# about b\nkind: B\nmetadata: {name: b}\n---\nkind: C\nmetadata: {name: c}\n"
  run: kyedit rm f.yaml -s B
  out: "# head\nkind: A\nmetadata: {name: a}\n---\nkind: C\nmetadata: {name: c}\n"
- name: rm always needs a selection
  run: kyedit rm job.yaml
  exit: 2
  code: USAGE
  says: [-s]
- name: rm of a file's last resource removes the file and its entry in the kustomization
  files: {kustomization.yaml: "resources:\n- job.yaml\n- ./f.yaml\n"}
  run: |
    printf 'apiVersion: v1\nkind: ConfigMap\nmetadata: {name: spare}\n' >f.yaml
    kyedit rm . -s cm/spare && test ! -e f.yaml
  change: {kustomization.yaml: [["- ./f.yaml\n", ""]]}
- name: a kustomization outside the targets loses the entry, and a patch goes with its target
  files:
    o/kustomization.yaml: "resources:\n- ../g/a.yaml # ours\n- ../job.yaml\npatches:\n- path: ../g/p.yaml\n  target: {kind: A}\n- path: q.yaml\n"
  run: |
    mkdir g; echo 'kind: A' | tee g/a.yaml >g/p.yaml
    kyedit rm g -s A -q && ls g
  stdout: ""
  change: {o/kustomization.yaml: [["- ../g/a.yaml # ours\n", ""], ["- path: ../g/p.yaml\n  target: {kind: A}\n", ""]]}
- name: a recipe may also edit the kustomization that loses an entry
  files:
    g/kustomization.yaml: "kind: Kustomization\nnamespace: a\nresources: [a.yaml, b.yaml]\n"
    r.yaml: "edits:\n- {op: set, select: Kustomization, path: namespace, value: b}\n- {op: rm, select: A}\n"
  run: "echo 'kind: A' >g/a.yaml; kyedit edit g --recipe r.yaml"
  change: {g/kustomization.yaml: [["namespace: a", "namespace: b"], ["a.yaml, ", ""]]}
  says: ["-namespace: a", "+resources: [b.yaml]", "+++ /dev/null", "1 of them deleted"]
- name: over a folder, what is no resource stays
  files: {g/package.json: "{}\n", g/values.yaml: "a: 1\n"}
  run: "echo 'kind: A' >g/a.yaml; kyedit rm g --all -q && ls g"
  stdout: "package.json\nvalues.yaml\n"
- name: a file goes with its List's last item, and an encrypted one goes whole
  run: |
    mkdir g; echo '{kind: List, items: [{kind: A}]}' >g/a.yaml; echo '{kind: A, sops: {mac: x}}' >g/b.yaml
    kyedit rm g -s A -q && ls g
  stdout: ""
  hides: [skipped:]
- name: a document of comments keeps its file
  in: "kind: A\n---\n# kind: B\n"
  run: kyedit rm f.yaml -s A
  out: "# kind: B\n"
- name: a link is emptied, not deleted
  in: "kind: A\n"
  run: ln -s f.yaml l.yaml; kyedit rm l.yaml -s A && test -L l.yaml
  out: ""
- name: previews delete nothing
  in: "kind: A\n"
  run: kyedit rm f.yaml -s A --stdout && kyedit rm f.yaml -s A --check
  exit: 1
  stdout: "--- a/f.yaml\n+++ /dev/null\n@@ -1,1 +0,0 @@\n-kind: A\n"
- name: the report has the deletion, without the secret
  in: "kind: Secret\nstringData: {pin: MARZIPAN}\n"
  run: kyedit rm f.yaml -s Secret --dry-run -o json
  json: [{file: f.yaml, fileChange: deleted, line: 1, resource: Secret, path: ., old: {kind: Secret, stringData: {pin: (hidden)}}}]
- name: secrets are hidden in what goes and in what has shifted
  in: "kind: Secret\nmetadata: {name: a}\nstringData: {pin: MARZIPAN}\n---\nstringData: {pin: NOUGAT}\nkind: Secret\n---\nkind: SecretList\nitems:\n- metadata: {name: a}\n  stringData: {pin: FUDGE}\n"
  run: for o in diff json; do kyedit rm f.yaml -s Secret/a --dry-run -o $o; kyedit rm f.yaml --all --dry-run -o $o; done
  says: [(hidden)]
  hides: [MARZIPAN, NOUGAT, FUDGE]
- name: a reference that is left dangling is named, also outside the targets
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: feed, namespace: pond}\n"
  files:
    p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p, namespace: pond}\nspec:\n  volumes:\n  - configMap: {name: feed}\n  - configMap: {name: feed, optional: true}\n"
    q.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: q, namespace: lake}\nspec:\n  volumes:\n  - configMap: {name: feed}\n"
  run: kyedit rm f.yaml -s cm/feed --strict
  exit: 2
  code: STRICT
  says: ["p.yaml:6", "Pod/p still refers to ConfigMap/feed"]
  hides: ["p.yaml:7", q.yaml]
- name: a namesake helps only the build that has it
  files:
    base/kustomization.yaml: "resources: [p.yaml]\n"
    base/p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  volumes:\n  - configMap: {name: feed}\n"
    dev/kustomization.yaml: "resources: [../base]\nconfigMapGenerator: [{name: feed}]\n"
    prod/kustomization.yaml: "resources: [../base, c.yaml]\npatches:\n- target: {kind: ConfigMap, name: feed}\n  patch: '[]'\n- path: c-patch.yaml\n"
    prod/c.yaml: &feed "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: feed}\n"
    prod/c-patch.yaml: *feed
    spare/c.yaml: *feed
  run: kyedit rm spare -s cm --dry-run --strict -q && kyedit rm prod/c.yaml -s cm --dry-run -q
  says: ["base/p.yaml:6", "prod/kustomization.yaml:3", "prod/c-patch.yaml:1"]
- name: of many namesakes, only the one in a reference's namespace counts
  run: >-
    for n in $(seq 12); do
    echo "--- {apiVersion: v1, kind: Secret, metadata: {name: key, namespace: n$n, labels: {odd: '$((n % 2))'}}}";
    echo "--- {apiVersion: v1, kind: ServiceAccount, metadata: {name: a$n., namespace: n$n}, secrets: [{name: key}]}";
    done | kyedit rm - -s Secret -l odd=1 --all 2>&1 >/dev/null | grep -o 'a[0-9]*\.' | tr -d '\n'
  stdout: a1.a3.a5.a7.a9.a11.
- name: rm does not go to a cluster
  run: kyedit rm job.yaml -s job --apply
  exit: 2
  code: USAGE
  says: [deletes nothing from a cluster]

- name: the Secrets of a List stay hidden when its items shift
  in: "kind: List\nitems:\n- {kind: Secret, metadata: {name: a}, stringData: {p: first-pin}}\n- {kind: Pod, metadata: {name: b}}\n- {kind: Secret, metadata: {name: c}, stringData: {p: second-pin}}\n"
  run: kyedit rm f.yaml -s Secret/a --dry-run
  says: ["(hidden)", "name: b"]
  hides: [first-pin, second-pin]
