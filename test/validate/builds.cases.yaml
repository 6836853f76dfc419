- name: commonLabels makes a selector
  files:
    g/kustomization.yaml: |
      commonLabels: {app: otter}
      resources: [d.yaml]
    g/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        template:
          spec:
            containers: [{name: otter, image: otter}]
  run: kyedit validate g
- name: labels without includeSelectors makes none
  files:
    g/kustomization.yaml: |
      labels: [{pairs: {app: otter}}]
      resources: [d.yaml]
    g/d.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
      spec:
        template:
          spec:
            containers: [{name: otter, image: otter}]
  run: kyedit validate g
  exit: 1
  says: ["spec.selector is required"]
- name: a subject that the build does not hold gets no namespace
  files:
    g/kustomization.yaml: |
      namespace: pond
      resources: [b.yaml]
    g/b.yaml: |
      apiVersion: rbac.authorization.k8s.io/v1
      kind: ClusterRoleBinding
      metadata: {name: otter}
      roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view}
      subjects: [{kind: ServiceAccount, name: otter}]
  run: kyedit validate g
  exit: 1
  says: ["subjects[0].namespace"]
- name: a subject gets the namespace of an account in another base
  files:
    g/kustomization.yaml: |
      namespace: pond
      namePrefix: big-
      resources: [b.yaml, sa]
    g/b.yaml: |
      apiVersion: rbac.authorization.k8s.io/v1
      kind: ClusterRoleBinding
      metadata: {name: otter}
      roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: view}
      subjects: [{kind: ServiceAccount, name: otter}]
    g/sa/kustomization.yaml: "resources: [sa.yaml]\n"
    g/sa/sa.yaml: |
      apiVersion: v1
      kind: ServiceAccount
      metadata: {name: otter}
  run: kyedit validate g/b.yaml
- name: namespace overwrites the name of a Namespace
  files:
    g/kustomization.yaml: |
      namespace: pond
      resources: [n.yaml]
    g/n.yaml: |
      apiVersion: v1
      kind: Namespace
      metadata: {name: _}
  run: kyedit validate g
- name: one file is judged by an overlay beside its folder
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches: [{path: image.yaml}]
    g/prod/image.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers: [{name: otter, image: otter}]
  run: kyedit validate g && kyedit validate g/base/pod.yaml
- name: a patch for another resource mends nothing
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - target: {kind: Pod, name: heron}
        patch: '- {op: add, path: /spec/containers/0/image, value: otter}'
  run: kyedit validate g
  exit: 1
  says: ["pod.yaml:6"]
- name: a component's JSON patch mends what its parent builds
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      components: [../image]
    g/image/kustomization.yaml: |
      kind: Component
      patches:
      - target: {kind: Pod}
        patch: '- {op: add, path: /spec/containers/0/image, value: otter}'
  run: kyedit validate g && kyedit validate g/base/pod.yaml
- name: a transformer names a patch
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      transformers: [t.yaml]
    g/prod/t.yaml: |
      apiVersion: builtin
      kind: PatchTransformer
      metadata: {name: _}
      path: image.yaml
    g/prod/image.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers: [{name: otter, image: otter}]
  run: kyedit validate g && kyedit validate g/base/pod.yaml
- name: a replacement creates a field
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      replacements: [{path: r.yaml}]
    g/prod/r.yaml: |
      source: {kind: Pod}
      targets:
      - select: {kind: Pod}
        fieldPaths: ['spec.containers.[name=otter].image']
        options: {create: true}
  run: kyedit validate g && kyedit validate g/base/pod.yaml
- name: a resource that every build deletes has no errors
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - patch: '{apiVersion: v1, kind: Pod, metadata: {name: otter}, $patch: delete}'
  run: kyedit validate g && kyedit validate g/base/pod.yaml
- name: a resource that one build keeps has its errors
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches:
      - patch: '{apiVersion: v1, kind: Pod, metadata: {name: otter}, $patch: delete}'
    g/test/kustomization.yaml: "resources: [../base]\n"
  run: kyedit validate g
  exit: 1
  says: ["image"]
- name: a patch with a target may call itself anything
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/prod/kustomization.yaml: |
      resources: [../base]
      patches: [{path: ../shared/image.yaml, target: {kind: Pod}}]
    g/shared/image.yaml: |
      apiVersion: v1
      kind: Any
      metadata: {name: otter}
      spec:
        containers: [{name: otter, image: otter}]
  run: kyedit validate g && kyedit validate g/shared/image.yaml
- name: Flux builds a folder that has no kustomization, from the root of an artifact
  files:
    g/.git/HEAD: "\n"
    g/k8s/flux/apps.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: apps}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: pond}
        path: ./apps
        patches:
        - target: {kind: Pod}
          patch: '- {op: add, path: /spec/containers/0/image, value: otter}'
    g/k8s/apps/deep/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
  run: kyedit validate g/k8s/apps/deep/pod.yaml
- name: a Flux Kustomization gets its patches from its parent
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/root.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: root}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: pond}
        path: ./g/flux
        patches:
        - target: {kind: Kustomization}
          patch: |
            kind: Kustomization
            metadata: {name: any}
            spec:
              patches:
              - target: {kind: Pod}
                patch: '- {op: add, path: /spec/containers/0/image, value: otter}'
    g/flux/otter.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: otter}
      spec:
        interval: 1h
        prune: true
        sourceRef: {kind: GitRepository, name: pond}
        path: ./g/base
  run: kyedit validate g && kyedit validate g/base/pod.yaml
- name: cycles and diamonds end
  files:
    g/base/kustomization.yaml: "resources: [pod.yaml]\n"
    g/base/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/a/kustomization.yaml: |
      namePrefix: a-
      resources: [../base, ../b]
    g/b/kustomization.yaml: |
      resources: [../base, ../a]
      components: [.]
  run: kyedit validate g
  exit: 1
  says: [cycle, image is required]
- name: data and local configuration have no errors
  files:
    g/kustomization.yaml: |
      resources: [local.yaml]
      configMapGenerator: [{name: c, files: [key=pod.yaml, broken.yaml]}]
    g/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers:
        - name: otter
    g/broken.yaml: "a: [\n"
    g/local.yaml: |
      apiVersion: v1
      kind: ConfigMap
      metadata:
        name: Bad_Name
        annotations: {config.kubernetes.io/local-config: 'true'}
  run: kyedit validate g
- name: missing and doubled files have their lines
  files:
    g/kustomization.yaml: |
      resources:
      - gone.yaml
      - pod.yaml
      - ./pod.yaml
      - https://pond.test/remote.yaml
    g/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata: {name: otter}
      spec:
        containers: [{name: otter, image: otter}]
  run: kyedit validate g -o github
  exit: 1
  says: ["line=2,col=3,title=missing-file", "line=4,col=3,title=duplicate-file", "2 errors"]
- name: a missing file that git ignores is a warning
  files:
    g/.gitignore: "*.env\n"
    g/kustomization.yaml: "secretGenerator: [{name: s, envs: [s.env]}]\n"
  run: kyedit validate g
  says: ["git ignores it", "1 warning"]
- name: a patch may remove a key that is no field
  files:
    g/kustomization.yaml: "patches: [{path: p.yaml, target: {kind: Pod}}]\n"
    g/p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: otter}\nspec: {colour: null, size: 1}\n"
  run: kyedit validate g
  exit: 1
  says: [spec.size, 1 error]
- name: a kustomization that was read to tell a patch has the same findings as any other
  files:
    g/a.yaml: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: {name: otter}
    g/kustomization.yaml: |
      # The patch comes first in the run.
      patches: [{path: a.yaml}]
      bases: [gone]
  run: kyedit validate g
  exit: 1
  says: ["\ng/kustomization.yaml:3:9: error: bases names gone, which does not exist", "1 error and 1 warning"]
