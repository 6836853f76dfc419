- name: "a failure is at the line to blame"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: &deployment |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
    g/prod/kustomization.yaml: |
      resources: [../base]
      replicas:
      - {name: oter, count: 2}
  run: kyedit validate g
  exit: 1
  says: ["g/prod/kustomization.yaml:3:", "[build-fails]", "1 error"]
- name: "an overlay does not build if its base fails"
  files:
    g/base/kustomization.yaml: "resources: [gone.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: "resources: [../base]\n"
  run: kyedit validate g/prod
  exit: 1
  says: ["g/base/kustomization.yaml:1:13", "[missing-file]", "1 error"]
- name: "a base is not held to its overlay's fault"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      replicas:
      - {name: oter, count: 2}
  run: kyedit validate g/base --strict
  says: ["0 errors"]
- name: "a fault that two builds have is reported once"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      components: [../c]
    g/test/kustomization.yaml: |
      namespace: test
      resources: [../base]
      components: [../c]
    g/c/kustomization.yaml: |
      kind: Component
      patches:
      - target: {kind: Deployment}
        patch: |-
          - {op: add, path: /spec/replicas, value: many}
  run: kyedit validate g
  exit: 1
  says: ["g/c/kustomization.yaml:5:", "and 1 other build", "1 error"]
- name: "a fault that a patch file shows by itself is reported once"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches: [{path: p.yaml}]
    g/prod/p.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        replicsa: 2
  run: kyedit validate g
  exit: 1
  says: ["g/prod/p.yaml:5:", "1 error"]
- name: "the removal of a required field is to blame"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - target: {kind: Deployment}
        patch: |-
          - {op: add, path: /spec/paused, value: true}
          - {op: remove, path: /spec/template/spec/containers/0/image}
  run: kyedit validate g
  exit: 1
  says: ["g/prod/kustomization.yaml:6:", "image is required"]
- name: "the removal of a volume is to blame for its mount"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      namespace: pond
      patches:
      - target: {kind: Deployment}
        patch: |-
          - {op: add, path: /spec/paused, value: true}
          - {op: remove, path: /spec/template/spec/volumes/0}
  run: kyedit validate g
  exit: 1
  says: ["g/prod/kustomization.yaml:7:", "[no-volume]"]
- name: "a prefix is to blame for a name that it spoils"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      namePrefix: Big_
  run: kyedit validate g
  exit: 1
  says: ["g/prod/kustomization.yaml:2:", "[bad-name]"]
- name: "a prefix is not to blame for a name that was bad"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: Otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
    g/prod/kustomization.yaml: |
      resources: [../base]
      namePrefix: big-
  run: kyedit validate g
  exit: 1
  says: ["g/base/d.yaml:3:", "1 error"]
- name: "an error stands if only one of two builds fixes it"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
        replicas: many
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - target: {kind: Deployment}
        patch: |-
          - {op: replace, path: /spec/replicas, value: 2}
    g/test/kustomization.yaml: "resources: [../base]\n"
  run: kyedit validate g
  exit: 1
  says: ["g/base/d.yaml:14:", "not that of g/test"]
- name: "a target with a name from a middle layer fixes nothing"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
        replicas: many
    g/prod/kustomization.yaml: |
      resources: [../base]
      namePrefix: a-
    g/mid/kustomization.yaml: |
      namePrefix: b-
      resources: [../prod]
    g/top/kustomization.yaml: |
      resources: [../mid]
      patches:
      - target: {name: a-otter}
        patch: |-
          - {op: replace, path: /spec/replicas, value: 2}
  run: kyedit validate g
  exit: 1
  says: ["[wrong-type]", "[unmatched-entry]"]
- name: "a generated resource is validated"
  files:
    g/kustomization.yaml: |
      configMapGenerator:
      - name: c
        envs: [c.env]
    g/c.env: |
      A=1
      export B=2
  run: kyedit validate g
  exit: 1
  says: ["g/c.env:2:", "[bad-name]"]
- name: "kustomize makes a string of yes"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
        paused: yes
  run: kyedit validate g
  exit: 1
  says: ["g/base/d.yaml:14:", "only true and false"]
- name: "a key that is repeated with the same value fails a build"
  files:
    g/kustomization.yaml: "resources: [c.yaml]\n"
    g/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: reed}
      data: {a: b, a: b}
  run: kyedit validate g
  exit: 1
  says: ["[duplicate-key]", "1 error and 0 warnings"]
- name: "an ignored rule does not come back as a failure of the build"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml, d.yaml]\n"
    g/base/d.yaml: *deployment
  run: kyedit validate g --ignore duplicate-file
  says: ["0 errors"]
- name: "a comment switches off a finding of a build"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      images:
      - name: heron # kyedit: ignore unmatched-entry
        newTag: v2
  run: kyedit validate g --strict
  says: ["0 warnings"]
- name: "a component's entry has to match in only one build"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      components: [../c]
    g/other/kustomization.yaml: |
      resources: []
      components: [../c]
    g/c/kustomization.yaml: |
      kind: Component
      images: [{name: otter, newTag: v2}]
  run: kyedit validate g --strict && kyedit validate -k g/other --strict
  says: ["0 warnings"]
- name: "beside a remote base an entry may match, and the closing line says what was not built"
  files:
    g/kustomization.yaml: |
      resources: ['https://pond.test/reeds?ref=v1']
      images: [{name: heron, newTag: v2}]
  run: kyedit validate g --strict
  says: ["0 warnings", "not checked: https://pond.test/reeds"]
- name: "a replacement from a remote base may fix an error"
  files:
    g/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
        replicas: many
    g/kustomization.yaml: |
      resources: [d.yaml, 'https://pond.test/reeds?ref=v1']
      replacements:
      - source: {kind: ConfigMap, fieldPath: data.count}
        targets: [{select: {kind: Deployment}, fieldPaths: [spec.replicas]}]
  run: kyedit validate g
  says: ["0 errors"]
- name: "a file outside the folder is a warning, which fails with --strict"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: "resources: [../base/d.yaml]\n"
  run: kyedit validate g && kyedit validate g --strict
  exit: 1
  says: ["[outside-file]", "0 errors"]
- name: "a component that nothing includes has to be readable"
  files:
    g/kustomization.yaml: "kind: Component\n"
  run: kyedit validate g
  exit: 1
  says: ["empty kustomization"]
- name: "a selection keeps the findings of its resources"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml, c.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      images: [{name: heron, newTag: v2}]
      namePrefix: Big_
    g/base/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: reed}
  run: kyedit validate g -s cm
  exit: 1
  says: ["ConfigMap/Big_reed", "1 error and 0 warnings"]
- name: "-k judges one build, with its base's faults"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
        replicas: many
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - target: {kind: Deployment}
        patch: |-
          - {op: replace, path: /spec/replicas, value: 2}
  run: kyedit validate -k g/prod && kyedit validate -k g/base
  exit: 1
  says: ["g/base/d.yaml:14:", "[wrong-type]"]
- name: "-k lists every failure"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      replicas:
      - {name: oter, count: 2}
      - {name: heron, count: 2}
  run: kyedit validate -k g/prod
  exit: 1
  says: ["2 errors"]
- name: "-k selects by the written name"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      namePrefix: Big_
  run: kyedit validate -k g/prod -s deploy/otter
  exit: 1
  says: ["[bad-name]"]
- name: "a Flux path that is not here"
  files:
    g/.git/HEAD: "\n"
    g/a.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: a, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./gone
  run: kyedit validate g
  says: ["g/a.yaml:8:", "[missing-path]"]
- name: "dependsOn with a typo, and with the wrong namespace"
  files:
    g/.git/HEAD: "\n"
    g/a.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: apps, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
        dependsOn:
        - name: stroe
        - name: net
        - {name: net, namespace: sys}
    g/x/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: reed}
    g/b.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: store, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
      ---
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: net, namespace: sys}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
  run: kyedit validate g/a.yaml
  says: ["did you mean store?", "g/a.yaml:11:", "but that is in sys", "[missing-dependency]", "2 warnings"]
- name: "only the members of a circle are reported"
  files:
    g/.git/HEAD: "\n"
    g/x/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: reed}
    g/a.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: d, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
        dependsOn: [{name: a}]
      ---
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: a, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
        dependsOn: [{name: b}]
      ---
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: b, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
        dependsOn: [{name: c}]
      ---
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: c, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
        dependsOn: [{name: a}]
  run: kyedit validate g
  says: ["[dependency-cycle]", "3 warnings"]
- name: "a Secret's variable is not quoted"
  files:
    g/.git/HEAD: "\n"
    g/x/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        selector: {matchLabels: {app: otter}}
        template:
          metadata: {labels: {app: otter}}
          spec:
            volumes: [{name: nest, emptyDir: {}}]
            containers:
            - name: otter
              image: otter
              volumeMounts: [{name: nest, mountPath: /nest}]
              ports: [{name: '${WORD}', containerPort: 1}, {name: '${WORD}', containerPort: 2}]
    g/a.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: a, namespace: ops}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: flux-system}
        path: ./x
        postBuild: {substituteFrom: [{kind: Secret, name: s}]}
    g/s.yaml: |
      apiVersion: v1
      kind: Secret
      metadata: {name: s, namespace: ops}
      stringData: {WORD: Hush_7731}
  run: kyedit validate g
  exit: 1
  says: ["g/x/d.yaml:14:", "[bad-name]"]
  hides: ["Hush_7731"]
- name: "Helm values in a ConfigMap have to be YAML"
  files:
    g/c.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: reed}
      data:
        values.yaml: |
          a: 1
          b: [
  run: kyedit validate g
  says: ["[bad-helm-values]"]
- name: "a field that only a newer version may have stays a warning"
  files:
    g/i.yaml: |
      apiVersion: cert-manager.io/v1
      kind: Issuer
      metadata: {name: i}
      spec:
        selfSigned: {glaze: 1}
  run: kyedit validate g
  says: ["1 warning"]
- name: "a field of a packaged kind that is indented too little is an error"
  files:
    g/i.yaml: |
      apiVersion: cert-manager.io/v1
      kind: Issuer
      metadata: {name: i}
      spec:
        selfSigned: {}
        crlDistributionPoints: [a]
  run: kyedit validate g
  exit: 1
  says: ["[unknown-field]"]
- name: "the files that a test tool names are the tool's, and others are not"
  files:
    g/chainsaw-test.yaml: |
      apiVersion: chainsaw.kyverno.io/v1alpha1
      kind: Test
      metadata: {name: t}
      spec: {steps: [{try: [{assert: {file: want/pod.yaml}}]}]}
    g/want/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: ($name)}
    g/00-assert.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: a}
    g/other.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: a}
  run: kyedit validate g
  exit: 1
  says: ["g/other.yaml", "1 error"]
- name: "kubeconform, with a folder for each group"
  files:
    g/p.yaml: |
      apiVersion: pond.test/v1
      kind: Pot
      metadata: {name: jug}
      spec: {heigth: 3, label: null}
    s/pond.test/pot_v1.json: "{\"type\": \"object\", \"properties\": {\"spec\": {\"type\": [\"object\", \"null\"], \"additionalProperties\": false, \"properties\": {\"height\": {\"type\": [\"integer\", \"null\"]}, \"label\": {\"type\": [\"string\", \"null\"]}}}}}"
    s/pond.test/unread_v1.json: "{"
  run: kyedit validate g --schema s
  exit: 1
  says: ["did you mean height?", "1 error"]
- name: "kubeconform, with the group in the name"
  files:
    g/p.yaml: |
      apiVersion: pond.test/v1
      kind: Pot
      metadata: {name: jug}
      spec: {heigth: 3, label: null}
    s/standalone/pot-pond-v1.json: "{\"type\": \"object\", \"properties\": {\"spec\": {\"type\": [\"object\", \"null\"], \"additionalProperties\": false, \"properties\": {\"height\": {\"type\": [\"integer\", \"null\"]}, \"label\": {\"type\": [\"string\", \"null\"]}}}}}"
  run: kyedit validate g --schema s
  exit: 1
  says: ["did you mean height?"]
- name: "kubeconform, with another group's kind"
  files:
    g/p.yaml: |
      apiVersion: pond.test/v1
      kind: Pot
      metadata: {name: jug}
      spec: {heigth: 3, label: null}
    s/lake.test/pot_v1.json: "{\"type\": \"object\", \"properties\": {\"spec\": {\"type\": [\"object\", \"null\"], \"additionalProperties\": false, \"properties\": {\"height\": {\"type\": [\"integer\", \"null\"]}, \"label\": {\"type\": [\"string\", \"null\"]}}}}}"
  run: kyedit validate g --schema s
  says: ["no schema for 1"]
- name: "an edit is not warned of an error that a build fixes"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - target: {kind: Deployment}
        patch: |-
          - {op: add, path: /spec/template/spec/containers/0/image, value: otter}
  run: cp -r g w; cd w; kyedit unset base/d.yaml @container.image -q
  hides: ["invalid"]
- name: "an edit is warned of an error that no build fixes"
  files:
    g/base/kustomization.yaml: "resources: [d.yaml]\n"
    g/base/d.yaml: *deployment
    g/prod/kustomization.yaml: |
      resources: [../base]
      namespace: pond
  run: cp -r g w; cd w; kyedit unset base/d.yaml @container.image -q
  says: ["invalid"]
- name: a base that is named without its overlay has to build alone
  files:
    g/base/kustomization.yaml: "resources: [c.yaml]\nconfigMapGenerator: [{name: reed}]\n"
    g/base/c.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: reed-6ct58987ht}\n"
    g/prod/kustomization.yaml: "nameSuffix: -b\nresources: [../base]\n"
  run: kyedit validate g && kyedit validate g/base
  exit: 1
  says: [0 errors, reed-6ct58987ht twice]
