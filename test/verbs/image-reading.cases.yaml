# Each use of an image is read once, as registry, name, tag and digest.
- name: a tag pinned to a digest moves to a new tag and digest
  in: "image:\n  repository: reg.example/clay/kiln\n  tag: 1.2.3@sha256:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n"
  run: kyedit image f.yaml --repo reg.example/clay/kiln --tag 1.3.0@sha256:bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb -q
  change: {f.yaml: [[1.2.3@sha256:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, 1.3.0@sha256:bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb]]}
- name: a mirror move leaves a pinned tag alone
  in: "image:\n  repository: reg.example/clay/kiln\n  tag: 1.2.3@sha256:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n"
  run: kyedit image f.yaml --repo '*' --to 'mirror.example/*' -q
  change: {f.yaml: [[reg.example, mirror.example/reg.example]]}
- name: a digest key is no second image, so --tag sets the only one
  files:
    one/values.yaml: "image:\n  repository: ghcr.io/acme/kiln\n  tag: v1\n  digest: sha256:bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\n"
  run: cp one/values.yaml v.yaml && kyedit image v.yaml --tag v2 -q && kyedit get v.yaml image.tag
  stdout: "v2\n"
- name: the image listing has one row for a tag with a digest, as in the first release
  in: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata: {name: kiln}\nspec:\n  values:\n    image:\n      repository: ghcr.io/acme/kiln\n      tag: 4.1.0@sha256:cccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccccc\n"
  run: kyedit image f.yaml -o json | grep -c '"path"'
  stdout: "1\n"
- name: a registry move does not take a template's action for a Docker Hub name
  files:
    r/Chart.yaml: "apiVersion: v2\nname: kiln\nversion: 1.0.0\n"
    r/values.yaml: "image:\n  repository: potters/kiln\n  tag: \"1\"\n"
    r/templates/pod.yaml: "apiVersion: v1\nkind: Pod\nmetadata:\n  name: {{ .Release.Name }}\nspec:\n  containers:\n  - name: kiln\n    image: \"{{ .Values.image.repository }}:{{ .Values.image.tag }}\"\n"
  run: cd r && git init -q . && kyedit image . --repo 'docker.io/*' --to 'mirror.example/*' -q
  change: {r/values.yaml: [[potters/kiln, mirror.example/potters/kiln]]}
- name: a registry move is not stopped by a key in two branches that has nothing to do with images
  files:
    r/Chart.yaml: "apiVersion: v2\nname: kiln\nversion: 1.0.0\n"
    r/values.yaml: "image:\n  repository: pots.example/kiln\n  tag: \"1\"\n"
    r/templates/pod.yaml: "apiVersion: v1\nkind: Pod\nmetadata:\n  name: {{ .Release.Name }}\nspec:\n  {{- with .Values.pull }}\n  imagePullSecrets:\n    {{- toYaml . | nindent 4 }}\n  {{- end }}\n  {{- if .Values.fast }}\n  runtimeClassName: {{ .Values.fast | quote }}\n  {{- else if .Values.slow }}\n  runtimeClassName: {{ .Values.slow | quote }}\n  {{- end }}\n  containers:\n  - name: kiln\n    image: \"{{ .Values.image.repository }}:{{ .Values.image.tag }}\"\n"
  run: cd r && git init -q . && kyedit image . --repo 'pots.example/*' --to 'mirror.example/*' -q
  change: {r/values.yaml: [[pots.example, mirror.example]]}
- name: a whole name is not silently written where the chart puts its own registry in front
  files:
    r/Chart.yaml: "apiVersion: v2\nname: kiln\nversion: 1.0.0\n"
    r/values.yaml: "imageRegistry: pots.example\nimageNamespace: potters\nimage:\n  name: kiln\n  repository: \"\"\n  tag: \"1\"\n"
    r/templates/pod.yaml: "apiVersion: v1\nkind: Pod\nmetadata:\n  name: {{ .Release.Name }}\nspec:\n  containers:\n  - name: kiln\n    image: \"{{ .Values.image.repository | default (printf \"%s/%s/%s\" .Values.imageRegistry .Values.imageNamespace .Values.image.name) }}:{{ .Values.image.tag }}\"\n"
  run: "cd r && git init -q . && if kyedit image values.yaml --repo kiln --to mirror.example/yard/kiln --strict --stdout > ../out.txt; then ! grep -q 'name: mirror.example' ../out.txt; fi"
- name: a Docker Hub move leaves an image whose registry key names another registry
  files:
    r/values.yaml: "image:\n  registry: pots.example\n  repository: potters/kiln\n  tag: \"1\"\n"
  run: cd r && git init -q . && kyedit image values.yaml --repo 'docker.io/*' --to 'mirror.example/*' -q; true
- name: a new registry is not put in an override's repository when the chart has a registry key
  files:
    c/Chart.yaml: "apiVersion: v2\nname: c\nversion: 1.0.0\n"
    c/values.yaml: "image:\n  registry: docker.io\n  repository: pots/kiln\n  tag: v1\n"
    c/values-prod.yaml: "image:\n  repository: pots/kiln\n  tag: v2\n"
  run: cp -r c d; kyedit image d --repo pots/kiln --to mirror.example/clay/kiln -q --strict; ! kyedit get d/values-prod.yaml image.repository | grep mirror.example
- name: renaming a base's image does not silently unhook an overlay's tag
  files:
    base/p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: pots/kiln:1\n"
    base/kustomization.yaml: "resources: [p.yaml]\n"
    prod/kustomization.yaml: "resources: [../base]\nimages:\n- name: pots/kiln\n  newTag: v4\n"
  run: git init -q .; kyedit image base --repo pots/kiln --to mirror.example/kiln --dry-run 2>&1 | grep prod/kustomization.yaml
- name: moving Docker Hub to a mirror does not take apiVersion for an image
  in: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: a}\nspec:\n  template:\n    spec:\n      containers:\n      - name: a\n        image: pots/kiln:1\n"
  run: kyedit image f.yaml --repo 'docker.io/*' --to 'mirror.example/*' -q --strict
  change: {f.yaml: [["image: pots", "image: mirror.example/pots"]]}
- name: a repository whose registry key has just moved is not said to be left
  in: "image:\n  registry: docker.io\n  repository: pots/kiln\n  tag: v1\n"
  run: kyedit image f.yaml --repo pots/kiln --to mirror.example/pots/kiln -q --strict
  change: {f.yaml: [[docker.io, mirror.example]]}
- name: --tag is not glued to a variable whose default has a tag
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: ${IMG:-pots/kiln:v1}\n"
  run: cp f.yaml g.yaml; kyedit image g.yaml --tag v2 -q --strict; ! grep -F 'v1}:v2' g.yaml
- name: a detached alias is not said to follow
  in: "a:\n  image:\n    repository: pots/a\n    tag: &v v1\nb:\n  image:\n    repository: pots/b\n    tag: *v\n"
  run: kyedit image f.yaml --repo pots/a --tag v2 --aliases detach --dry-run
  hides: [follows this change]
- name: the image listing has an image in a YAML file that a ConfigMap holds
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: runner}\ndata:\n  pod.yaml: |\n    containers:\n      - name: main\n        image: reg.example/kiln:1\n"
  run: kyedit image f.yaml --repo reg.example/kiln
  says: ["reg.example/kiln:1", "[image-in-text]"]
- name: image --tag leaves a Flux ImageRepository, which refuses a tag
  files:
    app/pod.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: kiln}\nspec:\n  containers:\n    - name: main\n      image: reg.example/kiln:v1\n"
    app/scan.yaml: "apiVersion: image.toolkit.fluxcd.io/v1\nkind: ImageRepository\nmetadata: {name: kiln}\nspec:\n  image: reg.example/kiln\n  interval: 1h\n"
  run: kyedit image app --repo reg.example/kiln --tag v2 -q
  change: {app/pod.yaml: [[kiln:v1, kiln:v2]]}
- name: validate finds a tag in a Flux ImageRepository
  in: "apiVersion: image.toolkit.fluxcd.io/v1\nkind: ImageRepository\nmetadata: {name: kiln}\nspec:\n  image: reg.example/kiln:v2\n  interval: 1h\n"
  run: kyedit validate f.yaml; true
  says: ["f.yaml:5:"]
- name: image --tag does not narrow a policy's pattern of any tag to one tag
  files:
    app/pod.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: kiln}\nspec:\n  containers:\n    - name: main\n      image: reg.example/kiln:v1\n"
    app/policy.yaml: "apiVersion: kyverno.io/v1\nkind: ClusterPolicy\nmetadata: {name: ours}\nspec:\n  rules:\n    - name: ours\n      validate:\n        pattern:\n          spec:\n            containers:\n              - image: \"reg.example/kiln:*\"\n"
  run: kyedit image app --repo reg.example/kiln --tag v2 -q
  change: {app/pod.yaml: [[kiln:v1, kiln:v2]]}
- name: a new tag for an OCIRepository that a digest pins is not silent
  in: "apiVersion: source.toolkit.fluxcd.io/v1\nkind: OCIRepository\nmetadata: {name: kiln}\nspec:\n  interval: 1h\n  url: oci://reg.example/charts/kiln\n  ref:\n    tag: 1.0.0\n    digest: sha256:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n"
  run: kyedit set f.yaml spec.ref.tag=1.1.0 -q --strict
  exit: 2
  code: STRICT
  says: ["[tag-overruled]"]
- name: image on a kustomization takes kustomize's star for the name that is there
  files:
    app/kustomization.yaml: "images:\n  - name: kiln\n    newName: reg.example/kiln\n    newTag: v1\n"
  run: kyedit image app/kustomization.yaml 'kiln=*:v2' -q
  change: {app/kustomization.yaml: [["newTag: v1", "newTag: v2"]]}
- name: a new digest replaces the one inside newTag
  files:
    app/kustomization.yaml: "images:\n  - name: kiln\n    newTag: v1@sha256:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n"
  run: cp -r app w && kyedit image w/kustomization.yaml --repo kiln --digest sha256:bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb -q && grep -c sha256 w/kustomization.yaml
  stdout: "1\n"
- name: a new tag leaves the places that watch an image, without a warning
  in: &watchers |
    apiVersion: v1
    kind: Pod
    metadata: {name: p}
    spec: {containers: [{name: a, image: "reg.example/kiln:v1"}]}
    ---
    apiVersion: argoproj.io/v1alpha1
    kind: Application
    metadata:
      name: a
      annotations:
        argocd-image-updater.argoproj.io/image-list: >-
          fan=reg.example/fan,
          kiln=reg.example/kiln:1.x
    ---
    apiVersion: kargo.akuity.io/v1alpha1
    kind: Stage
    metadata: {name: s}
    spec:
      promotionTemplate:
        spec:
          steps:
          - uses: kustomize-set-image
            config:
              images:
              - image: reg.example/kiln
                tag: ${{ imageFrom("reg.example/kiln").Tag }}
    ---
    apiVersion: kyverno.io/v1
    kind: ClusterPolicy
    metadata: {name: c}
    spec:
      rules:
      - verifyImages: [{imageReferences: ["reg.example/kiln:v1*"]}]
    ---
    apiVersion: source.toolkit.fluxcd.io/v1
    kind: OCIRepository
    metadata: {name: o}
    spec: {url: "oci://reg.example/kiln", ref: {semver: 1.x}}
  run: kyedit image f.yaml --repo reg.example/kiln --tag v2 --strict -q
  change: {f.yaml: [['kiln:v1"', 'kiln:v2"']]}
- name: a new name moves the places that watch an image
  in: *watchers
  run: kyedit image f.yaml --repo reg.example/kiln --to new.example/oven --strict --stdout | grep -o '[a-z]*.example/[a-z0-9:.*]*' | xargs
  stdout: "new.example/oven:v1 reg.example/fan new.example/oven:1.x new.example/oven new.example/oven new.example/oven:v1* new.example/oven\n"
- name: a registry move takes a policy's pattern along
  in: "apiVersion: kyverno.io/v1\nkind: Policy\nmetadata: {name: c}\nspec:\n  rules:\n  - validate: {pattern: {spec: {containers: [{image: 'a.example/* | b.example/*'}]}}}\n"
  run: kyedit image f.yaml --repo 'b.example/*' --to 'new.example/b/*' --strict -q
  change: {f.yaml: [[b.example/, new.example/b/]]}
- name: a place that watches an image takes no tag, even if it is named
  in: "apiVersion: image.toolkit.fluxcd.io/v1\nkind: ImageRepository\nmetadata: {name: k}\nspec: {image: reg.example/kiln, interval: 1h}\n"
  run: kyedit image f.yaml --tag v2
  exit: 2
  code: WRONG_KIND
  says: [takes no tag]
- name: image sets the tag of an OCIRepository, and drops its digest
  in: &chart "apiVersion: source.toolkit.fluxcd.io/v1\nkind: OCIRepository\nmetadata: {name: k}\nspec:\n  interval: 1h\n  url: oci://reg.example/kiln\n  ref:\n    tag: v1\n    digest: sha256:aa\n"
  run: kyedit image f.yaml --tag v2 --strict -q
  change: {f.yaml: [["tag: v1\n    digest: sha256:aa", "tag: v2"]]}
- name: an OCIRepository gets a new name
  in: *chart
  run: kyedit image f.yaml --repo 'reg.example/*' --to 'new.example/*' --strict -q
  change: {f.yaml: [[reg.example, new.example]]}
- name: a tag that its digest overrules is a warning in each shape, and with any verb
  in: "a: {image: 'x/a:v1@sha256:aa'}\nb: {image: {repository: x/b, tag: v1, digest: 'sha256:aa'}}\nimages: [{name: c, newTag: v1, digest: 'sha256:aa'}]\nd: {image: {tag: v1, digest: 'sha256:aa', useDigest: false}}\ne: {image: {tag: v1, digest: ''}}\n"
  run: kyedit replace f.yaml '**' v1 v2 --dry-run -q --verbose 2>&1 | grep tag-overruled | cut -d ':' -f2 | xargs
  stdout: "1 2 3\n"
- name: the default of a variable moves
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: ${IMG:=pots/kiln:v1}\n"
  run: kyedit image f.yaml --repo pots/kiln --to new.example/kiln --tag v2 --strict -q
  change: {f.yaml: [["pots/kiln:v1", "new.example/kiln:v2"]]}
- name: an override gets its own registry and an empty digest where the chart's defaults have them
  files:
    c/Chart.yaml: "apiVersion: v2\nname: c\nversion: 1.0.0\n"
    c/values.yaml: "image: {registry: old.example, repository: kiln, tag: v1, digest: 'sha256:aa'}\n"
    c/values-prod.yaml: "image:\n  repository: kiln\n  tag: v1\n"
  run: kyedit image c/values-prod.yaml --repo old.example/kiln --to new.example/kiln --tag v2 --strict -q
  change: {c/values-prod.yaml: [["tag: v1\n", "tag: v2\n  registry: new.example\n  digest: \"\"\n"]]}
- name: a shared registry does not count where the templates leave it out
  files:
    c/Chart.yaml: "apiVersion: v2\nname: c\nversion: 1.0.0\n"
    c/values.yaml: "global: {imageRegistry: reg.example/team}\napp: {image: {repository: kiln, tag: v1}}\ndb: {image: {repository: mysql, tag: v8}}\n"
    c/templates/db.yaml: "image: \"{{ .Values.db.image.repository }}:{{ .Values.db.image.tag }}\"\n"
  run: kyedit image c --repo mysql --to new.example/mysql --strict -q && kyedit image c --repo reg.example/team/kiln --to reg.example/team/oven --strict -q
  change: {c/values.yaml: [[kiln, oven], [mysql, new.example/mysql]]}
- name: a result that would read as another image is refused
  in: "image: {repository: reg.example/a/kiln, tag: v1}\nb: {image: {registry: &r reg.example, repository: a/kiln, tag: *r}}\n"
  run: kyedit image f.yaml --repo reg.example/a/kiln --to new.example/a/kiln
  exit: 2
  code: CONFLICT
  says: [would read as]
- name: an image in a Secret's text is not listed
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData:\n  a.yaml: |\n    image: plumbago77:1\n"
  run: kyedit image f.yaml
  hides: [plumbago77]
- name: an image in a generator's file is named as left
  files:
    g/kustomization.yaml: "configMapGenerator:\n- {name: c, envs: [params.env]}\nimages:\n- {name: pots/kiln, newTag: v1}\n"
    g/params.env: "HEAT=9\nHELPER=pots/kiln:v1\n"
  run: kyedit image g --repo pots/kiln --tag v2 --dry-run -q
  says: ["g/params.env:2:", "[image-left]"]
- name: a short name below a shared registry is left with a warning, and stops nothing
  in: "global: {imageRegistry: reg.example}\na: {image: {repository: kiln, tag: v1}}\nb: {image: {repository: mysql, tag: v8}}\nc: {image: 'mysql:8'}\n"
  run: kyedit image f.yaml --repo mysql --to new.example/mysql -q
  change: {f.yaml: [["mysql:8", "new.example/mysql:8"]]}
  says: ["f.yaml:3:", "[image-uncertain]"]
- name: a move of Docker Hub leaves settings, placeholders and addresses
  in: "containers: [{image: auto}, {image: IMAGE}, {image: $IMAGE}, {image: 'redis:7'}]\nvolumes-image: disabled\nurl: redis:6379\nuser: system:admin\nkey: team/name\ncss: z-index:10\ndns: udp:1.1.1.1\nto: games/kiln:25565\nimageFormat: layered\n"
  run: kyedit image f.yaml --repo 'docker.io/*' --to 'new.example/*' --strict -q
  change: {f.yaml: [["redis:7", "new.example/library/redis:7"]]}
- name: an image in a ConfigMap's JSON moves, with its tag in the key that holds the tag
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c}\ndata:\n  a: |\n    {\"image\": \"pots/kiln:v1\", \"b\": {\"image\": \"pots/kiln\", \"tag\": \"v0\"}}\n"
  run: kyedit image f.yaml --repo pots/kiln --tag v2 --strict -q
  change: {f.yaml: [["kiln:v1", "kiln:v2"], [v0, v2]]}
- name: a tag with no name is warned of if the image had the same tag
  files:
    g/a.yaml: "image: {tag: v1}\n"
    g/b.yaml: "image: {tag: v7}\n"
    g/values.yaml: "image: {repository: pots/kiln, tag: v1}\n"
  run: kyedit image g --repo pots/kiln --tag v2 -q --dry-run
  says: ["a.yaml:1:"]
  hides: [b.yaml]
- name: a script that runs the image with no tag is named
  in: "image: busybox:1\nrun: kubectl run a --image=busybox\n"
  run: kyedit image f.yaml --repo busybox --tag 2 --dry-run -q
  says: ["f.yaml:2:", with no tag]
