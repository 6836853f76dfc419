# Selections and conditions as users type them, and what they reach.
- name: "rm -s '!cm' removes only the Service"
  files: &repo
    r/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nresources:\n  - keep.yaml\n  - drop.yaml\n"
    r/keep.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln, labels: {keep: me}}\n"
    r/drop.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: kiln}\n"
    r/logs/Chart.yaml: "apiVersion: v2\nname: logs\nversion: 1.0.0\n"
    r/logs/values.yaml: "kind: Service\nheat: 3\n"
    r/logs/ci/big.yaml: "kind: Service\n"
    r/.drone.yml: "kind: pipeline\nname: build\n"
    r/ci.yaml: "jobs: {a: {runs-on: x}}\n"
    r/skaffold.yaml: "apiVersion: skaffold/v4beta1\nkind: Config\nmetadata: {name: a}\n"
    r/a.test.yaml: "- description: a\n  input: |\n    apiVersion: v1\n    kind: Service\n    metadata: {name: kiln}\n  edits: []\n  error: none\n"
  run: |
    cp -r r w; kyedit rm w -s '!cm' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: rm -s svc removes only the Service
  files: *repo
  run: |
    cp -r r w; kyedit rm w -s svc -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: rm svc/kiln removes only the Service
  files: *repo
  run: |
    cp -r r w; kyedit rm w svc/kiln -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: "rm --where 'kind!=ConfigMap' removes only the Service"
  files: *repo
  run: |
    cp -r r w; kyedit rm w --where 'kind!=ConfigMap' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: "rm --where '.kind != \"ConfigMap\"' removes only the Service"
  files: *repo
  run: |
    cp -r r w; kyedit rm w --where '.kind != "ConfigMap"' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: "rm --where '!metadata.labels' removes only the Service"
  files: *repo
  run: |
    cp -r r w; kyedit rm w --where '!metadata.labels' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: "rm -l '!keep' removes only the Service"
  files: *repo
  run: |
    cp -r r w; kyedit rm w -l '!keep' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: rm -l 'keep notin (me)' removes only the Service
  files: *repo
  run: |
    cp -r r w; kyedit rm w -l 'keep notin (me)' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: "rm -s '*' -s '!cm' removes only the Service"
  files: *repo
  run: |
    cp -r r w; kyedit rm w -s '*' -s '!cm' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: "rm --all -s '!cm' removes only the Service"
  files: *repo
  run: |
    cp -r r w; kyedit rm w --all -s '!cm' -q --strict; diff -rq r w; rm -r w
  stdout: "Only in r: drop.yaml\nFiles r/kustomization.yaml and w/kustomization.yaml differ\n"
- name: an exclusion passes over the settings that a shell's glob names
  files: *repo
  run: |
    cp -r r w; kyedit rm w/*.yaml w/logs/*.yaml --where '!foo' -q; ls w w/logs | xargs; rm -r w
  stdout: "w: a.test.yaml ci.yaml kustomization.yaml logs skaffold.yaml w/logs: Chart.yaml ci values.yaml\n"
- name: "a folder edit with -s '!cm' leaves settings and a test table alone"
  files: *repo
  run: |
    kyedit set r -s '!cm' metadata.name=kiln metadata.namespace=a -q
  change: {"r/drop.yaml": [["kiln}", "kiln, namespace: a}"]]}
- name: a folder edit with -s svc/kiln leaves settings and a test table alone
  files: *repo
  run: |
    kyedit set r -s svc/kiln metadata.name=kiln metadata.namespace=a -q
  change: {"r/drop.yaml": [["kiln}", "kiln, namespace: a}"]]}
- name: a negative condition on a named file's own keys still reaches it
  in: "a: 1\n"
  run: |
    kyedit set f.yaml --where '!b' b=2 -q
  out: "a: 1\nb: 2\n"
- name: ls -s cm,svc
  in: &three "apiVersion: v1\nkind: Service\nmetadata: {name: kiln}\n---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n---\napiVersion: apps/v1\nkind: Deployment\nmetadata: {name: kiln}\nspec: {replicas: 3, size: 1Gi}\n"
  run: |
    kyedit ls f.yaml -s cm,svc -o name
  stdout: "Service/kiln\nConfigMap/kiln\n"
- name: ls -s 'cm/kiln, svc/kiln'
  in: *three
  run: |
    kyedit ls f.yaml -s 'cm/kiln, svc/kiln' -o name
  stdout: "Service/kiln\nConfigMap/kiln\n"
- name: "ls -s '!cm,!svc'"
  in: *three
  run: |
    kyedit ls f.yaml -s '!cm,!svc' -o name
  stdout: "Deployment/kiln\n"
- name: ls -s deployments.v1.apps
  in: *three
  run: |
    kyedit ls f.yaml -s deployments.v1.apps -o name
  stdout: "Deployment/kiln\n"
- name: "ls -s '!Secret'"
  in: *three
  run: |
    kyedit ls f.yaml -s '!Secret' -o name
  stdout: "Service/kiln\nConfigMap/kiln\nDeployment/kiln\n"
- name: ls --where '.kind == "Service"'
  in: *three
  run: |
    kyedit ls f.yaml --where '.kind == "Service"' -o name
  stdout: "Service/kiln\n"
- name: ls --where "kind='Service'"
  in: *three
  run: |
    kyedit ls f.yaml --where "kind='Service'" -o name
  stdout: "Service/kiln\n"
- name: "ls --where 'kind !== Service'"
  in: *three
  run: |
    kyedit ls f.yaml --where 'kind !== Service' -o name
  stdout: "ConfigMap/kiln\nDeployment/kiln\n"
- name: ls --where 'kind<>Service'
  in: *three
  run: |
    kyedit ls f.yaml --where 'kind<>Service' -o name
  stdout: "ConfigMap/kiln\nDeployment/kiln\n"
- name: ls --where 'spec.replicas == 3'
  in: *three
  run: |
    kyedit ls f.yaml --where 'spec.replicas == 3' -o name
  stdout: "Deployment/kiln\n"
- name: ls --where 'spec.replicas>1'
  in: *three
  run: |
    kyedit ls f.yaml --where 'spec.replicas>1' -o name
  stdout: "Deployment/kiln\n"
- name: ls --where 'spec.replicas <= 3'
  in: *three
  run: |
    kyedit ls f.yaml --where 'spec.replicas <= 3' -o name
  stdout: "Deployment/kiln\n"
- name: ls --where 'spec.size>512Mi'
  in: *three
  run: |
    kyedit ls f.yaml --where 'spec.size>512Mi' -o name
  stdout: "Deployment/kiln\n"
- name: "rm -s '!Servcie' is refused"
  in: *three
  run: |
    kyedit rm f.yaml -s '!Servcie'
  exit: 2
  code: USAGE
  says: ["did you mean Service?"]
- name: "rm -s '!svx' is refused"
  in: *three
  run: |
    kyedit rm f.yaml -s '!svx'
  exit: 2
  code: USAGE
  says: ["did you mean Service?"]
- name: "rm --where 'kind!=service' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind!=service'
  exit: 2
  code: USAGE
  says: ["did you mean Service?"]
- name: "rm --where 'kind!=svc' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind!=svc'
  exit: 2
  code: USAGE
  says: ["did you mean Service?"]
- name: "rm --where 'kind!=' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind!='
  exit: 2
  code: USAGE
  says: ["is a variable unset"]
- name: "rm -s '!svc/klin' --strict is refused"
  in: *three
  run: |
    kyedit rm f.yaml -s '!svc/klin' --strict
  exit: 2
  code: STRICT
  says: ["did you mean kiln?"]
- name: "rm -s '!cm,svc' is refused"
  in: *three
  run: |
    kyedit rm f.yaml -s '!cm,svc'
  exit: 2
  code: USAGE
  says: ["write !cm,!svc"]
- name: rm -s cm,svc/kiln is refused
  in: *three
  run: |
    kyedit rm f.yaml -s cm,svc/kiln
  exit: 2
  code: USAGE
  says: ["Kind/name,Kind/name"]
- name: rm -s 'cm|svc' is refused
  in: *three
  run: |
    kyedit rm f.yaml -s 'cm|svc'
  exit: 2
  code: USAGE
  says: ["with commas"]
- name: rm -s app=web is refused
  in: *three
  run: |
    kyedit rm f.yaml -s app=web
  exit: 2
  code: USAGE
  says: ["labels and conditions"]
- name: rm -s apps/v1/Deployment is refused
  in: *three
  run: |
    kyedit rm f.yaml -s apps/v1/Deployment
  exit: 2
  code: USAGE
  says: ["leave out the version"]
- name: rm -s all is refused
  in: *three
  run: |
    kyedit rm f.yaml -s all
  exit: 2
  code: USAGE
  says: ["write *"]
- name: "rm --where 'select(.kind != \"Service\")' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'select(.kind != "Service")'
  exit: 2
  code: USAGE
  says: ["no functions"]
- name: rm --where 'kind notin (Service)' is refused
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind notin (Service)'
  exit: 2
  code: USAGE
  says: ["no functions"]
- name: rm --where 'spec.replicas -gt 1' is refused
  in: *three
  run: |
    kyedit rm f.yaml --where 'spec.replicas -gt 1'
  exit: 2
  code: USAGE
  says: ["not an operator"]
- name: "rm --where 'kind: Service' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind: Service'
  exit: 2
  code: USAGE
  says: ["not a condition"]
- name: "rm --where 'kind!=Service,ConfigMap' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind!=Service,ConfigMap'
  exit: 2
  code: USAGE
  says: ["one value"]
- name: "rm --where '.kind != \"Service\" and .kind != \"ConfigMap\"' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where '.kind != "Service" and .kind != "ConfigMap"'
  exit: 2
  code: USAGE
  says: ["separately"]
- name: "rm --where 'kind!=Service,metadata.name=kiln' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where 'kind!=Service,metadata.name=kiln'
  exit: 2
  code: USAGE
  says: ["separately"]
- name: rm --where 'metadata.name=~^k' is refused
  in: *three
  run: |
    kyedit rm f.yaml --where 'metadata.name=~^k'
  exit: 2
  code: USAGE
  says: ["no regular expression"]
- name: "rm --where '.spec != null' is refused"
  in: *three
  run: |
    kyedit rm f.yaml --where '.spec != null'
  exit: 2
  code: USAGE
  says: ["write .spec"]
- name: rm --where 'spec.replicas>many' is refused
  in: *three
  run: |
    kyedit rm f.yaml --where 'spec.replicas>many'
  exit: 2
  code: USAGE
  says: ["needs a number"]
- name: rm cm/kiln svc/klin is refused
  in: *three
  run: |
    kyedit rm f.yaml cm/kiln svc/klin
  exit: 2
  code: NO_DOCUMENT
  says: ["no document matches"]
- name: rm takes several KIND/NAME
  in: *three
  run: |
    kyedit rm f.yaml cm/kiln deploy/kiln -q
  out: "apiVersion: v1\nkind: Service\nmetadata: {name: kiln}\n"
- name: a value's own quotes still match
  in: "a: '\"b\"'\n"
  run: |
    kyedit find f.yaml 'a="b"'
  says: ["f.yaml:1"]
- name: ls says that nothing matches
  in: *three
  run: |
    kyedit ls f.yaml -s Deplyoment
  stdout: ""
  says: ["no document matches -s Deplyoment; did you mean Deployment?"]
- name: validate says that nothing matches
  in: *three
  run: |
    kyedit validate f.yaml -s job/kiln
  says: ["warning: nothing was checked: no document matches"]
- name: "the precondition a!=3"
  in: "a: 2\n"
  run: |
    kyedit set f.yaml --if 'a!=3' a=4 --dry-run -q
  exit: 0
- name: "the precondition a!=2"
  in: "a: 2\n"
  run: |
    kyedit set f.yaml --if 'a!=2' a=4 --dry-run -q
  exit: 1
  says: ["does not hold"]
- name: "the precondition b!=2"
  in: "a: 2\n"
  run: |
    kyedit set f.yaml --if 'b!=2' a=4 --dry-run -q
  exit: 0
- name: the precondition .a == 2
  in: "a: 2\n"
  run: |
    kyedit set f.yaml --if '.a == 2' a=4 --dry-run -q
  exit: 0
- name: the precondition a>2
  in: "a: 2\n"
  run: |
    kyedit set f.yaml --if 'a>2' a=4 --dry-run -q
  exit: 1
  says: ["does not hold"]
- name: an empty -n that widens an edit gets a warning
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln, namespace: live}\n"
  run: |
    kyedit rm f.yaml -s cm -n '' --strict
  exit: 2
  code: STRICT
  says: ["-n is empty"]
- name: an empty -n that widens a split gets a warning
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln, namespace: live}\n"
  run: |
    kyedit split f.yaml --into d -n '' --strict
  exit: 2
  code: STRICT
  says: ["-n is empty"]
- name: an empty -n widens nothing where no namespace is named
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
  run: |
    kyedit set f.yaml -n '' data.a=b --strict --dry-run
  hides: ["warning"]
- name: a selection with many stars ends
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa}\ndata: {b: b}\n"
  run: |
    kyedit ls f.yaml -o name -s 'cm/*a*a*a*a*a*a*a*a*a*a*a*a*b' -s 'cm/*A?a*a'
  says: ["ConfigMap/aaaa"]
- name: rm passes over a link out of the repository
  files:
    theirs/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
    mine/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
  run: |
    cp -r mine w; mkdir w/.git; ln -s ../theirs w/shared; kyedit rm w -s cm -q; ls w; rm -r w
  stdout: "shared\n"
  says: ["leads out of the repository"]
- name: rm refuses a file that is named through such a link
  files:
    theirs/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
    mine/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
  run: |
    mkdir -p w/.git; ln -s ../theirs w/shared; kyedit rm w/shared/c.yaml -s cm; s=$?; rm -r w; exit $s
  exit: 2
  code: FILE
  says: ["name theirs/c.yaml"]
- name: rm leaves no listed link dangling
  files:
    r/base/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
    r/app/kustomization.yaml: "resources:\n  - c.yaml\n  - shared/c.yaml\n  - other.yaml\n"
  run: |
    cp -r r w; mkdir w/.git; ln -s ../base/c.yaml w/app/c.yaml; ln -s ../base w/app/shared; kyedit rm w -s cm -q && cat w/app/c.yaml w/app/kustomization.yaml; rm -r w
  stdout: "resources:\n  - other.yaml\n"
  says: ["emptied and not deleted"]
- name: remove x leads to the right command
  run: |
    kyedit remove x
  exit: 2
  code: COMMAND_LINE
  says: ["rm removes resources, and unset"]
- name: delete x leads to the right command
  run: |
    kyedit delete x
  exit: 2
  code: COMMAND_LINE
  says: ["rm removes"]
- name: lint leads to the right command
  run: |
    kyedit lint
  exit: 2
  code: COMMAND_LINE
  says: ["validate"]
- name: search leads to the right command
  run: |
    kyedit search
  exit: 2
  code: COMMAND_LINE
  says: ["find"]
- name: list leads to the right command
  run: |
    kyedit list
  exit: 2
  code: COMMAND_LINE
  says: ["ls lists"]
- name: volume remove leads to the right command
  run: |
    kyedit volume remove
  exit: 2
  code: COMMAND_LINE
  says: ["did you mean rm?"]
- name: rm --all in a folder keeps values that have a key named kind
  files: *repo
  run: kyedit rm r/logs --all
  exit: 2
  code: WRONG_KIND
  says: [is not a resource]
- name: a file glob with many stars ends
  files:
    aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa.yaml: "a: 1\n"
  run: kyedit ls '*a*a*a*a*a*a*a*a*a*a*a*a*b.yaml'
  exit: 2
  code: LIMIT
  says: [use fewer stars]
- name: migrate of a folder leaves a test table's inputs alone
  files:
    t/a.yaml: "- description: a\n  edits: []\n  input: |\n    apiVersion: batch/v1beta1\n    kind: CronJob\n    metadata: {name: fire}\n"
    t/b.yaml: "apiVersion: batch/v1beta1\nkind: CronJob\nmetadata: {name: fire}\n"
  run: kyedit migrate t -q
  change: {t/b.yaml: [[v1beta1, v1]]}
- name: image neither lists nor moves the images in a test table's inputs
  files:
    t/a.yaml: "- description: a\n  edits: []\n  input: |\n    image: sample.example/web:1\n"
    t/b.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: fire}\nspec: {containers: [{name: a, image: sample.example/web:1}]}\n"
  run: |
    kyedit image t | grep -c sample.example
    kyedit image t --repo sample.example/web --tag v2 -q
  stdout: "1\n"
  change: {t/b.yaml: [["web:1", "web:v2"]]}
- name: a version range with a wildcard is no regular expression
  in: "version: ~1.2.3\n"
  run: kyedit find f.yaml 'version=~1.2.*'
  says: ["f.yaml:1"]
