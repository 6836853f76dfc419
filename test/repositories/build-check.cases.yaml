- name: an edit that the only build overrides is a warning at the overriding line
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: &web |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: web
        annotations: {team: shop}
      spec:
        replicas: 1
        selector: {matchLabels: {app: web}}
        template:
          metadata:
            labels: {app: web}
          spec:
            containers:
            - name: app
              image: shop/web:1
              args: [--serve]
              env:
              - {name: MODE, value: test}
              - {name: LEVEL, value: info}
              - name: TOKEN
                valueFrom: {secretKeyRef: {name: keys, key: token}}
    prod/kustomization.yaml: &scaled "resources: [../base]\nreplicas:\n- {name: web, count: 3}\n"
  run: kyedit set base/web.yaml spec.replicas=2 --dry-run
  says: ['prod/kustomization.yaml:3', 'warning: no build shows the edit', 'spec.replicas of Deployment/web', '[overridden-edit]']
- name: an edit that some builds show is a note
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: *scaled
    test/kustomization.yaml: "resources: [../base]\n"
  run: "kyedit set base/web.yaml spec.replicas=2 --strict --stdout"
  says: ["note: in the build of prod,", "[partly-overridden-edit]"]
- name: the value that the overlay has too is shown
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: *scaled
  run: "kyedit set base/web.yaml spec.replicas=3 --dry-run"
  hides: ["warning:", "note:"]
- name: a value that is edited in the base and in the patch is shown
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit env base prod -s deploy LEVEL=debug --dry-run"
  hides: ["warning:", "note:"]
- name: a line that overrides in several builds is named once
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    mid/kustomization.yaml: *scaled
    a/kustomization.yaml: "resources: [../mid]\n"
    b/kustomization.yaml: "resources: [../mid]\n"
  run: "kyedit set base/web.yaml spec.replicas=2 -q --dry-run 2>&1 | grep -c \"builds of a, b\""
  stdout: "1\n"
- name: a new name for an image keeps the new tag
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\nimages: [{name: shop/web, newName: mirror/web}]\n"
  run: "kyedit image base/web.yaml --tag 2 --dry-run"
  hides: ["warning:", "note:"]
- name: the entry that pins the tag is blamed, not a later one that renames
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    mid/kustomization.yaml: "resources: [../base]\nimages: [{name: shop/web, newTag: v9}]\n"
    prod/kustomization.yaml: "resources: [../mid]\nimages: [{name: shop/web, newName: mirror/web}]\n"
  run: "kyedit image base/web.yaml --tag 2 --dry-run"
  says: ["mid/kustomization.yaml:2", "[overridden-edit]"]
- name: a prefix keeps a rename
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\nnamePrefix: prod-\n"
  run: "kyedit mv base prod deploy/web shop --dry-run"
  hides: ["warning:", "overridden"]
- name: a list that a patch replaces hides a new item
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        args: [--fast]\n"
  run: "kyedit set base/web.yaml '@container.args[+]=--log' --dry-run"
  says: ["prod/p.yaml:9", "[overridden-edit]"]
- name: a key that a JSON patch removes hides its new value
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: remove, path: /spec/replicas}\n"
  run: "kyedit set base/web.yaml spec.replicas=2 --dry-run"
  says: ["prod/kustomization.yaml:5", "[overridden-edit]"]
- name: a resource that the overlay deletes hides the edit
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "$patch: delete\napiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\n"
  run: "kyedit set base/web.yaml spec.replicas=2 --dry-run"
  says: ["prod/p.yaml:1", "deletes the resource"]
- name: a variable that a patch brings back is not silent
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit env base/web.yaml LEVEL- --dry-run"
  says: ["prod/p.yaml:9", "still sets spec.template.spec.containers[app].env[LEVEL] of"]
- name: a removal beside what a patch sets is shown
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit env base/web.yaml MODE- --dry-run"
  hides: ["warning:", "note:"]
- name: an annotation that commonAnnotations brings back is not silent
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\ncommonAnnotations: {team: ops}\n"
  run: "kyedit annotate base/web.yaml team- --dry-run"
  says: ["prod/kustomization.yaml:2", "[overridden-edit]"]
- name: the last annotation may go though the overlay adds another
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\ncommonAnnotations: {tier: gold}\n"
  run: "kyedit annotate base/web.yaml team- --dry-run"
  hides: ["warning:", "note:"]
- name: a removal from a patch names the line of the base that takes over
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit env prod/p.yaml LEVEL- --dry-run"
  says: ["base/web.yaml:19", "takes over from the patch"]
- name: a removal of a patch's own variable is shown
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: EXTRA, value: a}]\n"
  run: "kyedit env prod/p.yaml EXTRA- --dry-run"
  hides: ["warning:", "note:"]
- name: an edit of an inline patch that replicas overrides is not silent
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: replace, path: /spec/replicas, value: 4}\nreplicas: [{name: web, count: 3}]\n"
  run: "kyedit set prod/kustomization.yaml 'patches[0].patch::[0].value:=5' --dry-run"
  says: ["prod/kustomization.yaml:6", "[overridden-edit]"]
- name: a generator's literal that an overlay merges over is not silent
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "configMapGenerator:\n- {name: conf, literals: [a=1]}\n"
    prod/kustomization.yaml: "resources: [../base]\nconfigMapGenerator:\n- {name: conf, behavior: merge, literals: [a=9]}\n"
  run: "kyedit set base/kustomization.yaml 'configMapGenerator[0].literals[0]=a=2' --dry-run"
  says: ["prod/kustomization.yaml:3", "data.a of ConfigMap/conf"]
- name: a Flux Kustomization's patch overrides too
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    clusters/a.yaml: "apiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nmetadata: {name: web, namespace: flux-system}\nspec:\n  path: ./base\n  sourceRef: {kind: GitRepository, name: flux-system}\n  images: [{name: shop/web, newTag: v9}]\n"
  run: "kyedit image base/web.yaml --tag 2 --dry-run"
  says: ["clusters/a.yaml:7", "[overridden-edit]"]
- name: an edit with -k is looked for in the builds above
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    mid/kustomization.yaml: "resources: [../base]\n"
    prod/kustomization.yaml: "resources: [../mid]\nreplicas: [{name: web, count: 3}]\n"
  run: "kyedit set -k mid spec.replicas=2 --dry-run"
  says: ["prod/kustomization.yaml:2", "[overridden-edit]"]
- name: an edit with -k may go back to the base's value
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    mid/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    mid/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
    prod/kustomization.yaml: "resources: [../mid]\n"
  run: "kyedit env -k mid LEVEL=info --dry-run"
  hides: ["warning:", "note:"]
- name: an edit that breaks a build is a warning at the failing line
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: remove, path: /spec/replicas}\n"
  run: "kyedit unset base/web.yaml spec.replicas --dry-run"
  says: ["prod/kustomization.yaml:5", "breaks the build of prod", "[broken-build]"]
- name: a build that failed before is not blamed on the edit
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: remove, path: /spec/paused}\n"
  run: "kyedit set base/web.yaml spec.replicas=2 --dry-run"
  hides: ["warning:", "note:"]
- name: rm that leaves replicas without its workload is not silent
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: *scaled
  run: "kyedit rm base/web.yaml -s deploy/web --dry-run"
  says: ["prod/kustomization.yaml:3", "warning:"]
- name: split over a file that a build lists is checked too
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: *scaled
    new.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec: {replicas: 2}\n"
  run: "kyedit split new.yaml --into base --name web.yaml --overwrite --dry-run"
  says: ["[overridden-edit]"]
- name: an index that now means another item is a warning with the right index
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: replace, path: /spec/template/spec/containers/0/env/1/value, value: warn}\n"
  run: "kyedit env base/web.yaml MODE- --dry-run"
  says: ["prod/kustomization.yaml:5", "is now TOKEN, not LEVEL; change the index to 0", "[shifted-index]"]
- name: an item that is renamed in its place is the same item
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: replace, path: /spec/template/spec/containers/0/env/1/value, value: warn}\n"
  run: "kyedit set base/web.yaml '@container.env[1].name=VERBOSITY' --dry-run"
  hides: ["warning:", "note:"]
- name: a new last item shifts no index
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: replace, path: /spec/template/spec/containers/0/env/1/value, value: warn}\n"
  run: "kyedit env base/web.yaml EXTRA=a --dry-run"
  hides: ["warning:", "note:"]
- name: a patch's value over the base's valueFrom is invalid once built
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit env prod/p.yaml TOKEN=plain --dry-run"
  says: ["makes Deployment/web invalid in the build of prod"]
- name: an error that the file's own check reports is said once
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit set base/web.yaml spec.selector.matchLabels.app=shop -q --dry-run 2>&1 | grep -c warning:"
  stdout: "1\n"
- name: an error that the built resource had before is not said
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: TOKEN, value: plain}]\n"
  run: "kyedit env base/web.yaml MODE- --dry-run"
  hides: ["warning:", "note:"]
- name: a new target that matches nothing is a warning
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches:\n- target: {kind: Deployment}\n  patch: |\n    - {op: add, path: /spec/paused, value: true}\n"
  run: "kyedit set prod/kustomization.yaml 'patches[0].target.name=wbe' --dry-run"
  says: ["matches nothing in the build of prod", "[unmatched-entry]"]
- name: an entry that the edit leaves without its image is a warning
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\nimages: [{name: shop/web, newTag: v9}]\n"
  run: "kyedit set base/web.yaml @container.image=store/web:1 --dry-run"
  says: ["prod/kustomization.yaml:2", "no longer matches"]
- name: beside a remote base, an entry that matches nothing is a note
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base, \"https://git.example/a//b?ref=v1\"]\n"
  run: "kyedit set prod/kustomization.yaml 'images:=[{name: other, newTag: v2}]' --strict --dry-run"
  says: ["git.example", "[unchecked-edit]"]
- name: a remote base is not mentioned where it does not matter
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base, \"https://git.example/a//b?ref=v1\"]\n"
  run: "kyedit set base/web.yaml spec.replicas=2 --dry-run"
  hides: ["warning:", "note:"]
- name: an item that is appended in a patch drops the base's
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit set prod/p.yaml '@container.args[+]=--log' --dry-run"
  says: ["drops 1 item of base/web.yaml:16", "[replaced-list]"]
- name: a list that is set whole is meant to replace the base's
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit set prod/p.yaml '@container.args:=[--log]' --dry-run"
  hides: ["warning:", "note:"]
- name: a null that kustomize writes as text is a warning
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml, target: {kind: Deployment}}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        tty: true\n"
  run: "kyedit set prod/p.yaml metadata.annotations.team:=null --dry-run"
  says: ["[null-as-text]"]
- name: a null in a patch with no target removes
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit set prod/p.yaml metadata.annotations.team:=null --dry-run"
  hides: ["warning:", "note:"]
- name: an edit of an overlay's folder that spares its patch points to -k
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit set prod -s deploy/web spec.replicas=2"
  says: ["-k prod", "[overlay-needs-patch]"]
- name: an edit of an overlay's folder that finds no document points to -k
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\n"
  run: "kyedit set prod -s deploy/web spec.replicas=2"
  exit: 2
  code: "NO_DOCUMENT"
  says: ["-k prod"]
- name: an idle edit of an overlay's folder passes --strict
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit env prod -s deploy/web LEVEL=warn --strict"
  says: ["-k prod", "[unchanged-overlay]"]
- name: an idle edit of a base with its overlay is silent
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
    prod/kustomization.yaml: "resources: [../base]\npatches: [{path: p.yaml}]\n"
    prod/p.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: web}\nspec:\n  template:\n    spec:\n      containers:\n      - name: app\n        env: [{name: LEVEL, value: warn}]\n"
  run: "kyedit set base prod -s deploy/web spec.replicas=1"
  hides: ["warning:", "note:"]
- name: a build past the limit is said, and the edit goes on
  files:
    .git/HEAD: ''
    base/kustomization.yaml: "resources: [web.yaml]\n"
    base/web.yaml: *web
  run: "for n in $(seq 210); do mkdir l$n; echo \"resources: [../l$((n - 1))]\" > l$n/kustomization.yaml; done; cp -r base l0; kyedit set l0/web.yaml spec.replicas=2 --strict -q; grep -c \"replicas: 2\" l0/web.yaml; rm -r l[0-9]*"
  says: ["200 levels", "[build-limit]"]
