# Reading a build with -k.
- name: get gives the built value
  files: &overlay
    base/kustomization.yaml: |
      namespace: shop
      resources: [d.yaml, s.yaml]
      configMapGenerator:
      - name: conf
        literals: [a=1]
      secretGenerator:
      - name: keys
        literals: [word=glaze-7731]
    base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: web
      spec:
        replicas: 1
        paused: true
        template:
          spec:
            containers:
            - name: web
              image: web:1
              args: [--a, --b]
              command: [x, y]
              env:
              - {name: A, value: a}
              - {name: B, value: b}
              - {name: URL, value: "u:PW:HOST"}
              envFrom: [{configMapRef: {name: conf}}]
            volumes:
            - {name: tmp, emptyDir: {}}
    base/s.yaml: |
      apiVersion: v1
      kind: Service
      metadata: {name: web}
      spec: {ports: [{port: 80}]}
      ---
      apiVersion: v1
      kind: Secret
      metadata:
        name: db
        annotations: {config.kubernetes.io/local-config: "true"}
      stringData: {pw: hunter-22}
    prod/kustomization.yaml: |
      namespace: prod
      namePrefix: p-
      resources: [../base]
      images: [{name: web, newTag: "2"}]
      secretGenerator:
      - {name: keys, behavior: merge, literals: [word=other-999]}
      patches:
      - patch: |
          apiVersion: apps/v1
          kind: Deployment
          metadata: {name: web, namespace: shop}
          spec:
            paused: null
            template:
              spec:
                containers:
                - name: web
                  args: [--c]
                  env:
                  - {name: A, $patch: delete}
      - target: {kind: Deployment}
        patch: |
          - {op: remove, path: /spec/template/spec/volumes}
          - {op: remove, path: /spec/template/spec/containers/0/command/0}
      - patch: '{apiVersion: v1, kind: Service, metadata: {name: web, namespace: shop}, $patch: delete}'
      replacements:
      - source: {kind: Secret, name: db, fieldPath: stringData.pw}
        targets:
        - select: {kind: Deployment}
          fieldPaths: ["spec.template.spec.containers.0.env.[name=URL].value"]
          options: {delimiter: ":", index: 1}
      - source: {kind: ConfigMap, name: conf, fieldPath: data.a}
        targets:
        - select: {kind: Deployment}
          fieldPaths: ["spec.template.spec.containers.0.env.[name=URL].value"]
          options: {delimiter: ":", index: 2}
  run: "kyedit get -k prod @container.image"
  stdout: |
    web:2
- name: a resource answers to its built name, its name without the hash, and its written name
  files: *overlay
  run: "for name in p-conf-h29d89cmmt p-conf conf; do kyedit ls -k prod -s cm/$name -o name; done"
  stdout: |
    ConfigMap/p-conf-h29d89cmmt
    ConfigMap/p-conf-h29d89cmmt
    ConfigMap/p-conf-h29d89cmmt
- name: a written name leaves a resource out
  files: *overlay
  run: "kyedit ls -k prod -s '!cm/conf,!secret/keys' -o name"
  stdout: |
    Deployment/p-web
- name: -n takes a former namespace
  files: *overlay
  run: "kyedit get -k prod -n shop -s deploy metadata.namespace"
  stdout: |
    prod
- name: a name or namespace that is in use does not select its renamed copy
  files:
    base/kustomization.yaml: |
      namespace: shop
      resources: [c.yaml]
    base/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: web}
      data: {a: b}
    canary/kustomization.yaml: |
      namespace: test
      namePrefix: canary-
      resources: [../base]
    all/kustomization.yaml: |
      resources: [../base, ../canary]
  run: "kyedit ls -k all -s cm/web -o name; kyedit ls -k all -n shop -o name"
  stdout: |
    ConfigMap/web
    ConfigMap/web
- name: convert selects by written name
  files: *overlay
  run: "kyedit convert -k prod -s cm/conf --indent 0"
  stdout: |
    {"apiVersion":"v1","data":{"a":"1"},"kind":"ConfigMap","metadata":{"name":"p-conf-h29d89cmmt","namespace":"prod"}}
- name: a listing gives the file and line with the last word
  files: *overlay
  run: "kyedit image -k prod -o json | kyedit get - '[0].file' '[0].line'"
  stdout: |
    prod/kustomization.yaml
    4
- name: the listing of volumes is that of the build
  files: *overlay
  run: "kyedit volume ls -k prod; kyedit volume ls -k base | cut -d ' ' -f 1"
  stdout: |
    FILE
    base/d.yaml
- name: a hook that an overlay adds is listed at the overlay
  files:
    base/kustomization.yaml: |
      resources: [c.yaml]
    base/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: web}
      data: {a: b}
    prod/kustomization.yaml: |
      resources: [../base]
      commonAnnotations: {argocd.argoproj.io/hook: PreSync}
  run: "kyedit hook ls -k prod"
  says: ["prod/kustomization.yaml", "PreSync"]
- name: find and env hide a copy of a secret, also after a later replacement beside it
  files: *overlay
  run: "kyedit find -k prod @container.env '**.value'; kyedit env -k prod"
  says: ["prod/kustomization.yaml:35", "(hidden)"]
  hides: ["hunter"]
- name: --explain gives the writes in order
  files: *overlay
  run: "kyedit get -k prod -s deploy metadata.name --explain"
  stdout: |
    Deployment/p-web in prod metadata.name
      base/d.yaml:4               resource     web
      prod/kustomization.yaml:2   namePrefix   p-web
- name: --explain tells what removed a key
  files: *overlay
  run: "kyedit get -k prod spec.paused --explain"
  stdout: |
    Deployment/p-web in prod spec.paused
      base/d.yaml:7                resource   true
      prod/kustomization.yaml:13   patch      (removed)
- name: --explain finds a removed item by its name
  files: *overlay
  run: "kyedit get -k prod '@container.env[A].value' '@pod.volumes[tmp]' --explain"
  says: ["base/d.yaml:16", "prod/kustomization.yaml:20", "volumes[name=tmp].emptyDir", "prod/kustomization.yaml:23"]
- name: --explain on a list gives its leaves, and those that it lost
  files: *overlay
  run: "kyedit get -k prod @container.args @container.command --explain -o json | kyedit get - '[*].writes[*].text' --default gone"
  stdout: |
    --a
    --c
    --b
    gone
    y
    x
    gone
- name: --explain tells what removed a resource
  files: *overlay
  run: "kyedit get -k prod -s svc/web spec --explain"
  says: ["base/s.yaml:4", "prod/kustomization.yaml:25", "(removed)"]
- name: --explain gives the source of a replacement, and hides secrets
  files: *overlay
  run: "kyedit get -k prod . --explain; kyedit get -k prod . --explain -o json"
  says: ["(from base/s.yaml:11)", "base/kustomization.yaml:8"]
  hides: ["hunter", "glaze", "Z2xhemU", "other-999", "b3RoZXIt"]
- name: --show-secrets shows a copied secret
  files: *overlay
  run: "kyedit get -k prod '@container.env[URL].value' --explain --show-secrets"
  says: ["u:hunter-22:1"]
- name: --explain on a path that never existed
  files: *overlay
  run: "kyedit get -k prod -s deploy spec.minReadySeconds --explain"
  exit: 1
  says: ["does not exist"]
- name: --explain needs a build
  files: *overlay
  run: "kyedit get base/d.yaml spec --explain"
  exit: 2
  code: USAGE
  says: ["name the build with -k"]
- name: --explain takes no other shape of output
  files: *overlay
  run: "kyedit get -k prod spec --explain --keys"
  exit: 2
  code: USAGE
  says: ["does not go with --keys"]
- name: a patch of a Secret, and vars and replacements that read one, are hidden
  files:
    a/kustomization.yaml: |
      resources: [p.yaml]
      secretGenerator:
      - name: db
        envs: [db.env]
        options: {annotations: {config.kubernetes.io/local-config: "true"}}
      - {name: api, literals: [key=a]}
      patches:
      - target: {kind: Secret, name: api}
        patch: '[{"op": "add", "path": "/data/key", "value": "cGF0Y2hlZA=="}]'
      replacements:
      - source: {kind: Secret, name: db, fieldPath: data.pw}
        targets: [{select: {kind: Pod}, fieldPaths: [spec.containers.0.args.0]}]
      vars:
      - {name: KEY, objref: {apiVersion: v1, kind: Secret, name: api}, fieldref: {fieldpath: data.key}}
      - {name: POD, objref: {apiVersion: v1, kind: Pod, name: p}}
    a/db.env: |
      pw=hunter
    a/p.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: p}
      spec:
        containers: [{name: a, image: a, args: [x, '$(KEY) $(POD)']}]
  run: "kyedit get -k a . --explain && kyedit find -k a @container.args"
  says: ["(from a/db.env:1)", "[\"(hidden)\",\"(hidden)\"]"]
  hides: ["aHVudGVy", "cGF0Y2hlZA"]
- name: paths and names are completed from the build
  files: *overlay
  run: "kyedit __complete -- 'kyedit get -k prod -s Deployment/'; kyedit __complete -- 'kyedit get -k prod -s deploy/web spec.repl'"
  says: ["Deployment/p-web", "spec.replicas"]
- name: -k takes no file
  files: *overlay
  run: "kyedit ls -k prod base"
  exit: 2
  code: USAGE
  says: ["-k is used instead of files"]
- name: a build has no comments
  files: *overlay
  run: "kyedit comment -k prod spec"
  exit: 2
  code: USAGE
  says: ["a build has no comments"]
- name: -k takes the file of a kustomization too
  files: *overlay
  run: "kyedit get -k prod/kustomization.yaml @container.image"
  stdout: |
    web:2
- name: a folder that nothing builds
  files:
    a/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: a}
      data: {a: b}
  run: "kyedit ls -k a"
  exit: 2
  code: FILE
  says: ["has no kustomization"]
- name: a build that fails is refused at its line
  files:
    a/kustomization.yaml: |
      resources:
      - gone.yaml
  run: "kyedit ls -k a"
  exit: 2
  code: FILE
  says: ["a/kustomization.yaml:2", "does not build"]
- name: a remote base is a warning
  files:
    a/kustomization.yaml: |
      resources:
      - c.yaml
      - https://git.example/shop//web?ref=v1
    a/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: a}
      data: {a: b}
  run: "kyedit ls -k a -o name"
  stdout: |
    ConfigMap/a
  says: ["a/kustomization.yaml:3", "[unknown-part]"]
- name: a file outside the folder is built, with a warning
  files:
    a/kustomization.yaml: |
      resources: [../c.yaml]
    c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: a}
      data: {a: b}
  run: "kyedit ls -k a -o name"
  stdout: |
    ConfigMap/a
  says: ["[outside-file]"]
- name: a folder with a kustomization gives kustomize's build, and a note points to Flux's
  files: &flux
    .git/HEAD: |
      ref: refs/heads/main
    clusters/ks.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: web, namespace: ops}
      spec:
        path: ./web
        sourceRef: {kind: GitRepository, name: flux-system}
        targetNamespace: shop
        postBuild:
          substitute: {ZONE: north}
          substituteFrom: [{kind: Secret, name: vars}]
      ---
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: plain, namespace: ops}
      spec:
        path: ./plain
        sourceRef: {kind: GitRepository, name: flux-system}
        namePrefix: a-
    clusters/vars.yaml: |
      apiVersion: v1
      kind: Secret
      metadata: {name: vars, namespace: ops}
      stringData: {PIN: pin-4417}
    web/kustomization.yaml: |
      resources: [c.yaml]
    web/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: web}
      data: {zone: '${ZONE}', pin: 'is ${PIN}'}
    plain/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: plain}
      data: {a: b}
  run: "kyedit get -k web data.zone"
  stdout: |
    ${ZONE}
  says: ["[deployed-differently]", "-k web#web"]
- name: a name after the folder or the file gives what Flux deploys
  files: *flux
  run: "kyedit get -k web#web data.zone; kyedit get -k clusters/ks.yaml#web metadata.namespace"
  stdout: |
    north
    shop
- name: a folder with no kustomization gives what Flux deploys
  files: *flux
  run: "kyedit ls -k plain -o name"
  stdout: |
    ConfigMap/a-plain
- name: a file that declares several builds needs a name
  files: *flux
  run: "kyedit ls -k clusters/ks.yaml"
  exit: 2
  code: AMBIGUOUS
  says: ["clusters/ks.yaml#web", "clusters/ks.yaml#plain"]
- name: a Secret's variable is hidden
  files: *flux
  run: "kyedit get -k web#web data --explain"
  says: ["north", "(from clusters/vars.yaml:4)"]
  hides: ["pin-4417"]
- name: an Application's file gives what Argo CD deploys
  files:
    .git/HEAD: |
      ref: refs/heads/main
    app.yaml: |
      apiVersion: argoproj.io/v1alpha1
      kind: Application
      metadata: {name: web}
      spec:
        source:
          repoURL: https://git.example/shop
          path: web
          kustomize: {namePrefix: a-}
    web/kustomization.yaml: |
      resources: [c.yaml]
    web/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: web}
      data: {a: b}
  run: "kyedit ls -k app.yaml -o name"
  stdout: |
    ConfigMap/a-web
