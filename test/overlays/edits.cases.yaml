# Edits with -k. Every case has the same base.
- name: a new value goes into an inline merge patch
  files:
    r/base/d.yaml: &web |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: web
      spec:
        replicas: 1
        selector: {matchLabels: {app: web}}
        template:
          metadata: {labels: {app: web}}
          spec:
            containers:
              - name: web
                image: reg.example/web:1
                args: [--fast]
                env:
                  - {name: A, value: a}
                  - {name: B, value: b}
                envFrom: [{configMapRef: {name: conf}}]
              - name: side
                image: reg.example/side:1
    r/base/kustomization.yaml: &base |
      resources: [d.yaml]
      configMapGenerator:
        - name: conf
          literals: [size=s]
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit set spec.minReadySeconds=9 -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          patches:
            - patch: |-
                apiVersion: apps/v1
                kind: Deployment
                metadata:
                  name: web
                spec:
                  minReadySeconds: 9
- name: a count goes to replicas, under the written name
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      namePrefix: p-
      resources:
        - ../base
  run: kyedit set spec.replicas=3 -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          namePrefix: p-
          resources:
            - ../base
        - |
          namePrefix: p-
          resources:
            - ../base
          replicas:
            - name: web
              count: 3
- name: a count that goes back to the base's takes its entry along
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      replicas:
        - {name: web, count: 3}
  run: kyedit set spec.replicas=1 -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
          replicas:
            - {name: web, count: 3}
        - |
          resources:
            - ../base
- name: a tag goes to images
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit image --repo reg.example/web --tag 2 -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          images:
            - name: reg.example/web
              newTag: "2"
- name: an entry of images keeps its new name and its comment
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      images:
        - name: reg.example/web
          newName: m.example/web
          newTag: v2 # tested
  run: kyedit image --repo m.example/web --tag 3 -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - "v2"
        - "\"3\""
- name: a tag that goes back to the base's takes its entry along
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      images:
        - {name: reg.example/web, newTag: v2}
  run: kyedit image --repo reg.example/web --tag 1 -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
          images:
            - {name: reg.example/web, newTag: v2}
        - |
          resources:
            - ../base
- name: an appended argument is a guarded JSON patch
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit set -c web '@container.args[+]=--loud' -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          patches:
            - target:
                kind: Deployment
                name: web
              patch: |-
                - op: test
                  path: /spec/template/spec/containers/0/name
                  value: web
                - op: add
                  path: /spec/template/spec/containers/0/args/-
                  value: --loud
- name: a second container keeps its position
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit set -c side @container.tty=true -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          patches:
            - target:
                kind: Deployment
                name: web
              patch: |-
                - op: test
                  path: /spec/template/spec/containers/1/name
                  value: side
                - op: add
                  path: /spec/template/spec/containers/1/tty
                  value: true
- name: a removed variable is deleted by its name
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit env -c web B- -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          patches:
            - patch: |-
                apiVersion: apps/v1
                kind: Deployment
                metadata:
                  name: web
                spec:
                  template:
                    spec:
                      containers:
                        - name: web
                          env:
                            - name: B
                              $patch: delete
- name: an operation that is taken back takes its own tests along
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      patches:
        - target:
            kind: Deployment
            name: web
          patch: |-
            - op: test
              path: /spec/template/spec/containers/1/name
              value: side
            - op: add
              path: /spec/template/spec/containers/1/tty
              value: true
            - op: test
              path: /spec/template/spec/containers/0/env/1/name
              value: B
            - op: replace
              path: /spec/template/spec/containers/0/env/1/value
              value: x
  run: kyedit env -c web B=b -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
          patches:
            - target:
                kind: Deployment
                name: web
              patch: |-
                - op: test
                  path: /spec/template/spec/containers/1/name
                  value: side
                - op: add
                  path: /spec/template/spec/containers/1/tty
                  value: true
                - op: test
                  path: /spec/template/spec/containers/0/env/1/name
                  value: B
                - op: replace
                  path: /spec/template/spec/containers/0/env/1/value
                  value: x
        - |
          resources:
            - ../base
          patches:
            - target:
                kind: Deployment
                name: web
              patch: |-
                - op: test
                  path: /spec/template/spec/containers/1/name
                  value: side
                - op: add
                  path: /spec/template/spec/containers/1/tty
                  value: true
- name: a patch file that is left empty goes, with its entry
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      patches:
        - path: p.yaml
  run: |-
    printf %s 'apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      replicas: 4
    ' > r/prod/p.yaml; kyedit set spec.replicas=1 -k r/prod -q --strict && ls r/prod
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
          patches:
            - path: p.yaml
        - |
          resources:
            - ../base
  stdout: "kustomization.yaml\n"
- name: removing a value that the patch overrides removes the base's too
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      patches:
        - path: p.yaml
    r/prod/p.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: web
      spec:
        replicas: 4
  run: kyedit unset spec.replicas -k r/prod -q --strict
  change:
    r/prod/p.yaml:
      - - "replicas: 4"
        - "replicas: null"
- name: a new patch follows a sibling's files
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
    r/test/kustomization.yaml: |
      resources:
        - ../base
      patches:
        - path: patches/conf-patch.yaml
    r/test/patches/conf-patch.yaml: |
      ---
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: conf}
      data: {size: m}
  run: kyedit set spec.paused=true -k r/prod -q --strict && cat r/prod/patches/web-patch.yaml
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          patches:
            - path: patches/web-patch.yaml
  stdout: "---\napiVersion: apps/v1\nkind: Deployment\nmetadata:\n  name: web\nspec:\n  paused: true\n"
- name: a patch that another overlay reads too is left alone
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      components:
        - part
    r/.git/HEAD: ""
    r/prod/part/kustomization.yaml: |
      apiVersion: kustomize.config.k8s.io/v1alpha1
      kind: Component
      patches:
        - patch: |-
            apiVersion: apps/v1
            kind: Deployment
            metadata:
              name: web
            spec:
              minReadySeconds: 5
    r/test/kustomization.yaml: |
      resources:
        - ../base
      components: [../prod/part]
  run: kyedit set spec.minReadySeconds=9 -k r/prod -q --strict && kyedit get -k r/test spec.minReadySeconds && kyedit get -k r/prod spec.minReadySeconds
  exit: 2
  code: CONFLICT
  says: ["shared component", "r/prod/part/kustomization.yaml:10"]
- name: a key of a generated ConfigMap goes to a generator that merges
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit set -s cm data.size=l -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          configMapGenerator:
            - name: conf
              behavior: merge
              literals:
                - size=l
- name: a key that goes back to the base's takes its generator along
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      configMapGenerator:
        - {name: conf, behavior: merge, literals: [size=l]}
  run: kyedit set -s cm data.size=s -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
          configMapGenerator:
            - {name: conf, behavior: merge, literals: [size=l]}
        - |
          resources:
            - ../base
- name: a Secret's env file is edited, and hidden in the diff
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      secretGenerator:
        - {name: keys, envs: [s.env]}
    r/prod/s.env: "# keys\r\nPIN=glaze-1\r\nWORD=glaze-3\r\n"
  run: kyedit set -k r/prod -s secret data.PIN=glaze-2 --base64
  change:
    r/prod/s.env:
      - - "glaze-1"
        - "glaze-2"
  says: ["r/prod/s.env"]
  hides: ["glaze-"]
- name: an encrypted env file is refused
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      secretGenerator:
        - {name: keys, envs: [s.env]}
    r/prod/s.env: |
      PIN=ENC[AES256_GCM,data:YQ==,type:str]
  run: kyedit set -k r/prod -s secret data.PIN=2 --base64
  exit: 2
  code: ENCRYPTED
- name: a label for every resource goes to labels
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
  run: kyedit label --all team=shop -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          labels:
            - pairs:
                team: shop
- name: one resource's copy of a label that serves all is refused with its line
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      labels:
        - pairs: {team: shop}
  run: kyedit label -s cm team=lab -k r/prod -q --strict
  exit: 2
  code: CONFLICT
  says: ["r/prod/kustomization.yaml:4", "serves other values"]
- name: rm drops the overlay's settings for the resource, and deletes it with a patch
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      replicas:
        - {name: web, count: 3}
      patches:
        - patch: |-
            apiVersion: apps/v1
            kind: Deployment
            metadata:
              name: web
            spec:
              paused: true
  run: kyedit rm deploy/web -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
          replicas:
            - {name: web, count: 3}
          patches:
            - patch: |-
                apiVersion: apps/v1
                kind: Deployment
                metadata:
                  name: web
                spec:
                  paused: true
        - |
          resources:
            - ../base
          patches:
            - patch: |-
                apiVersion: apps/v1
                kind: Deployment
                metadata:
                  name: web
                $patch: delete
- name: rm deletes the overlay's own file, and its entry
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
        - sa.yaml
  run: "printf 'apiVersion: v1\\nkind: ServiceAccount\\nmetadata: {name: bot}\\n' > r/prod/sa.yaml; kyedit rm sa/bot -k r/prod -q --strict && ls r/prod"
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
            - sa.yaml
        - |
          resources:
            - ../base
  stdout: "kustomization.yaml\n"
- name: beside a remote base, the image of a named resource gets a patch, and no warning
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
        - https://git.example/more?ref=v1
  run: "kyedit image -s deploy/web -c web --tag 2 -k r/prod -q --strict --stdout | grep -c -e images: -e web:2"
  stdout: "1\n"
- name: an edit of all resources says that a remote base may have more
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
        - https://git.example/more?ref=v1
  run: kyedit annotate -k r/prod --all a=b --dry-run -q
  says: ["git.example", "[unknown-part]"]
- name: a resource that may be in a remote base is refused with that hint
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
        - https://git.example/more?ref=v1
  run: kyedit set -s deploy/api spec.replicas=2 -k r/prod -q --strict
  exit: 2
  code: NO_DOCUMENT
  says: ["git.example"]
- name: a recipe runs on the build
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
    edits.yaml: |
      edits:
        - {op: inc, select: deploy/web, path: spec.replicas}
  run: kyedit edit --recipe edits.yaml -k r/prod -q --strict
  change:
    r/prod/kustomization.yaml:
      - - |
          resources:
            - ../base
        - |
          resources:
            - ../base
          replicas:
            - name: web
              count: 2
- name: -o json has the change in the file and in the build
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
      replicas:
        - {name: web, count: 3}
  run: kyedit set -k r/prod spec.replicas=5 -o json --dry-run | kyedit get - '[0].file' '[1].build' '[1].path' '[1].old'
  stdout: "r/prod/kustomization.yaml\nr/prod\nspec.replicas\n3\n"
- name: an overlay that does not build is refused
  files:
    r/base/d.yaml: *web
    r/base/kustomization.yaml: *base
    r/prod/kustomization.yaml: |
      resources:
        - ../base
        - gone.yaml
  run: kyedit set spec.replicas=2 -k r/prod -q --strict
  exit: 2
  code: FILE
  says: ["r/prod/kustomization.yaml:3"]
