- name: mv of a folder fixes the paths to it and from it
  files: &layers
    base/kustomization.yaml: "resources:\n- cm.yaml\n"
    base/cm.yaml: &map "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: kiln}\n"
    prod/kustomization.yaml: "resources:\n- ../base/\n"
    all/kustomization.yaml: "resources:\n- '../prod' # live\n"
  run: kyedit mv prod sites/east -q --strict && test ! -e prod && cat sites/east/kustomization.yaml && mv sites/east prod && sed -i 's,\.\./,,' prod/*
  stdout: "resources:\n- ../../base/\n"
  change: {all/kustomization.yaml: [[../prod, ../sites/east]]}
- name: mv overwrites nothing
  files: *layers
  run: kyedit mv prod base
  exit: 2
  code: CONFLICT
  says: [exists already, write base/]
- name: mv refuses a folder's own inside
  files: *layers
  run: kyedit mv prod prod/deeper
  exit: 2
  code: USAGE
- name: mv refuses a file that kustomize would no longer load
  files: *layers
  run: kyedit mv base/cm.yaml all/
  exit: 2
  code: CONFLICT
  says: ['base/kustomization.yaml:2', outside]
- name: mv does not take KIND/NAME for a path when the new name is forgotten
  run: kyedit mv stack.yaml configmap/web; kyedit mv . deploy/web
  exit: 2
  code: USAGE
  says: [give the new name of configmap/web, give the new name of deploy/web]
- name: mv refuses a submodule
  files: {lib/.git: "gitdir: ../x\n", lib/cm.yaml: *map}
  run: kyedit mv lib vendor
  exit: 2
  code: FILE
  says: [use git]
- name: a generator's file keeps its key
  files:
    k/kustomization.yaml: "configMapGenerator:\n- name: c\n  files: [a.conf, own=./a.conf]\n"
    k/a.conf: "x\n"
  run: kyedit mv k/a.conf k/conf/b.conf --dry-run --strict
  says: ['+  files: [a.conf=conf/b.conf, own=./conf/b.conf]', rename to k/conf/b.conf]
- name: the paths in a plugin's configuration follow, inline too
  files:
    k/kustomization.yaml: |
      resources: [cm.yaml]
      generators: [ksops.yaml]
      transformers:
      - |
        apiVersion: builtin
        kind: PatchTransformer
        metadata: {name: p}
        path: more/patch.yaml
      helmGlobals: {chartHome: more}
    k/cm.yaml: *map
    k/ksops.yaml: "apiVersion: viaduct.ai/v1\nkind: ksops\nmetadata: {name: s}\nfiles: [./more/s.enc]\n"
    k/more/s.enc: "x\n"
    k/more/patch.yaml: *map
  run: kyedit mv k/more k/parts --dry-run --strict
  says: ['+  path: parts/patch.yaml', '+files: [./parts/s.enc]', '+helmGlobals: {chartHome: parts}']
- name: Flux's path and components follow
  files: &flux
    clusters/ks.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: kiln, namespace: flux-system}
      spec:
        path: ./apps/kiln
        components: [../../parts/hot]
        sourceRef: {kind: GitRepository, name: flux-system}
    apps/kiln/cm.yaml: *map
    apps/kiln/more/cm.yaml: "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: more}\n"
    parts/hot/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nnamePrefix: hot-\n"
  run: kyedit mv apps/kiln apps/clay/kiln --dry-run --strict
  says: ['+  path: ./apps/clay/kiln', '+  components: [../../../parts/hot]']
- name: mv refuses to take a resource out of a folder that Flux builds whole
  files: *flux
  run: kyedit mv apps/kiln/more apps/more
  exit: 2
  code: CONFLICT
  says: [would lose ConfigMap/hot-more]
- name: a path that a parent patches in follows
  files:
    clusters/kustomization.yaml: |
      resources: [ks.yaml]
      patches:
      - target: {kind: Kustomization}
        patch: |
          - {op: replace, path: /spec/path, value: ./apps/prod}
    clusters/ks.yaml: |
      apiVersion: kustomize.toolkit.fluxcd.io/v1
      kind: Kustomization
      metadata: {name: kiln}
      spec: {path: ./apps/base, sourceRef: {kind: GitRepository, name: flux-system}}
    apps/base/cm.yaml: *map
    apps/prod/cm.yaml: *map
  run: kyedit mv apps envs --dry-run --strict
  says: ['value: ./envs/prod}', 'path: ./envs/base,']
- name: an Application's path and values files follow, and another repository's path stays
  files:
    argo/apps.yaml: |
      apiVersion: argoproj.io/v1alpha1
      kind: Application
      metadata: {name: kiln}
      spec:
        sources:
        - {repoURL: 'https://git.example/us/own', path: apps/kiln}
        - {repoURL: 'https://git.example/us/own', ref: values}
        - repoURL: https://charts.example
          chart: c
          helm: {valueFiles: [$values/apps/kiln/helm/values.yaml]}
        - {repoURL: 'https://git.example/them/other', path: apps/kiln}
    apps/kiln/cm.yaml: *map
    apps/kiln/helm/values.yaml: "a: 1\n"
  run: git init -q . && git remote add origin https://git.example/us/own && kyedit mv apps/kiln apps/oven --dry-run --strict; rm -rf .git
  says: ["own', path: apps/oven}", $values/apps/oven/helm/values.yaml]
  hides: ["other', path: apps/oven"]
- name: a pinned source and an ApplicationSet's pattern get a warning
  files:
    argo/apps.yaml: |
      apiVersion: argoproj.io/v1alpha1
      kind: Application
      metadata: {name: kiln}
      spec:
        source: {repoURL: 'https://git.example/us/own', path: apps/kiln, targetRevision: v1}
      ---
      apiVersion: argoproj.io/v1alpha1
      kind: ApplicationSet
      metadata: {name: all}
      spec:
        generators:
        - git: {directories: [{path: apps/*}]}
    apps/kiln/cm.yaml: *map
  run: kyedit mv apps/kiln old/kiln --dry-run
  says: ['[pinned-path]', 'argo/apps.yaml:12: warning: this pattern matches apps/kiln']
- name: other text that names the old path gets a warning, and a word or a namesake does not
  files:
    base/kustomization.yaml: "resources:\n- cm.yaml\n"
    base/cm.yaml: *map
    prod/kustomization.yaml: "resources:\n- ../base\n"
    deploy.sh: "# prod is live\nkustomize build prod\ncat $ROOT/prod/kustomization.yaml\nls eu/prod https://x.example/prod/\n"
    eu/prod/notes.txt: "x\n"
    prod/README.md: "See [the base](../base/cm.yaml).\n"
  run: kyedit mv prod sites/east --dry-run -q
  says: ['deploy.sh:2', 'deploy.sh:3', 'sites/east/README.md:1', '[path-left]']
  hides: ['deploy.sh:1', 'deploy.sh:4']
- name: the JSON report has each move
  files: *layers
  run: kyedit mv all every --dry-run -o json
  json:
    - {file: every/kustomization.yaml, relocation: moved, resource: '', path: '', old: all/kustomization.yaml, new: every/kustomization.yaml}
- name: an ArtifactGenerator follows, so that Flux finds the new path in the artifact
  files:
    flux/artifacts.yaml: |
      apiVersion: source.extensions.fluxcd.io/v1beta1
      kind: ArtifactGenerator
      metadata: {name: all}
      spec:
        sources: [{alias: repo, kind: GitRepository, name: flux-system}]
        artifacts:
        - name: kiln
          copy:
          - {from: '@repo/apps/kiln/', to: '@artifact/apps/kiln/'}
          - {from: '@repo/apps/kiln/**', to: '@artifact/flat/'}
    apps/kiln/cm.yaml: *map
  run: kyedit mv apps/kiln apps/oven --dry-run --strict
  says: ["{from: '@repo/apps/oven/', to: '@artifact/apps/oven/'}", "{from: '@repo/apps/oven/**', to: '@artifact/flat/'}"]
- name: mv refuses to cut a link that a build reads, and warns of another link
  files: *layers
  run: ln -s base linked && kyedit mv base core --dry-run -q && sed -i s/base/linked/ prod/* && kyedit mv base core; sed -i s/linked/base/ prod/*; rm linked
  code: CONFLICT
  says: [this link leads to base, ../linked/ does not exist]
- name: a long run of base64 is not searched for paths
  files: *layers
  run: yes ab/prod/ | head -20000 | tr -d '\n' > logo.svg && kyedit mv prod live --dry-run -q --strict && rm logo.svg
