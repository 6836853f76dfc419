- description: a single values file goes first, with its comment
  input: |
    apiVersion: helm.toolkit.fluxcd.io/v2beta1
    kind: HelmRelease
    spec:
      chart:
        spec:
          valuesFiles:
            - b.yaml
          valuesFile: a.yaml # ours
          sourceRef: {apiVersion: source.toolkit.fluxcd.io/v1beta2, kind: HelmRepository, name: r}
  edits: &migrate [{op: migrate}]
  expected: |
    apiVersion: helm.toolkit.fluxcd.io/v2
    kind: HelmRelease
    spec:
      chart:
        spec:
          valuesFiles:
            - a.yaml # ours
            - b.yaml
          sourceRef: {apiVersion: source.toolkit.fluxcd.io/v1, kind: HelmRepository, name: r}
- description: a post-renderer's old patches become strings with their comments, and follow their resources
  input: |
    apiVersion: helm.toolkit.fluxcd.io/v2beta2
    kind: HelmRelease
    spec:
      postRenderers:
        - kustomize:
            patchesStrategicMerge:
              # nightly
              - apiVersion: batch/v1beta1
                kind: CronJob # the job
                metadata:
                  name: c
            patchesJson6902:
              - target: {group: extensions, version: v1beta1, kind: Ingress, name: i}
                patch:
                  - op: replace # port
                    path: /spec/backend/servicePort
                    value: 80
  edits: *migrate
  expected: |
    apiVersion: helm.toolkit.fluxcd.io/v2
    kind: HelmRelease
    spec:
      postRenderers:
        - kustomize:
            patches:
              # nightly
              - patch: |
                  apiVersion: batch/v1
                  kind: CronJob # the job
                  metadata:
                    name: c
              - target: {group: networking.k8s.io, version: v1, kind: Ingress, name: i}
                patch: |
                  - op: replace # port
                    path: /spec/defaultBackend/service/port/number
                    value: 80
- description: a merge patch stays ahead of a patch of the same resource, and keeps its last line break
  input: |
    apiVersion: kustomize.toolkit.fluxcd.io/v1beta2
    kind: Kustomization
    spec:
      validation: client # old
      healthChecks:
      - {apiVersion: helm.toolkit.fluxcd.io/v2beta1, kind: HelmRelease, name: h}
      patches:
      - {target: {kind: ConfigMap}, patch: '[]'}
      patchesStrategicMerge:
      - apiVersion: v1
        kind: ConfigMap
        metadata: {name: c}
        data:
          k: |
            text
  edits: *migrate
  expected: |
    apiVersion: kustomize.toolkit.fluxcd.io/v1
    kind: Kustomization
    spec:
      # old
      healthChecks:
      - {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, name: h}
      patches:
      - patch: |
          apiVersion: v1
          kind: ConfigMap
          metadata: {name: c}
          data:
            k: |
              text
          ...
      - {target: {kind: ConfigMap}, patch: '[]'}
- description: a merge patch of another resource goes last
  input: "apiVersion: kustomize.toolkit.fluxcd.io/v1beta1\nkind: Kustomization\nspec:\n  patches:\n  - {target: {kind: Job}, patch: '[]'}\n  patchesStrategicMerge:\n  - {apiVersion: v1, kind: Pod, metadata: {name: p}}\n"
  edits: *migrate
  expected: "apiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nspec:\n  patches:\n  - {target: {kind: Job}, patch: '[]'}\n  - patch: |\n      apiVersion: v1\n      kind: Pod\n      metadata:\n        name: p\n"
- description: sources lose what Flux no longer read
  input: "apiVersion: source.toolkit.fluxcd.io/v1beta1\nkind: GitRepository\nspec:\n  url: u\n  gitImplementation: libgit2\n  accessFrom: {namespaceSelectors: []}\n---\napiVersion: source.toolkit.fluxcd.io/v1beta2\nkind: HelmChart\nspec:\n  valuesFile: a.yaml\n"
  edits: *migrate
  expected: "apiVersion: source.toolkit.fluxcd.io/v1\nkind: GitRepository\nspec:\n  url: u\n---\napiVersion: source.toolkit.fluxcd.io/v1\nkind: HelmChart\nspec:\n  valuesFiles:\n    - a.yaml\n"
- description: a template and the items of a List are rearranged too
  input: "apiVersion: v1\nkind: List\nitems:\n- apiVersion: source.toolkit.fluxcd.io/v1beta2\n  kind: HelmChart\n  {{- if .Values.a }}\n  metadata: {name: a}\n  {{- end }}\n  spec:\n    valuesFile: {{ .Values.file }}\n- apiVersion: source.toolkit.fluxcd.io/v1beta2\n  kind: HelmChart\n  spec:\n    valuesFile: b.yaml\n"
  edits: *migrate
  expected: "apiVersion: v1\nkind: List\nitems:\n- apiVersion: source.toolkit.fluxcd.io/v1\n  kind: HelmChart\n  {{- if .Values.a }}\n  metadata: {name: a}\n  {{- end }}\n  spec:\n    valuesFiles:\n    - {{ .Values.file }}\n- apiVersion: source.toolkit.fluxcd.io/v1\n  kind: HelmChart\n  spec:\n    valuesFiles:\n    - b.yaml\n"
- description: a later operation sees the new fields
  input: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\ncommonLabels:\n  a: b # kept\n"
  edits: [{op: migrate}, {op: set, path: 'labels[0].pairs.c', value: d}]
  expected: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nlabels:\n  - pairs:\n      a: b # kept\n      c: d\n    includeSelectors: true\n"
- description: the old chart generator becomes helmCharts and helmGlobals
  input: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nhelmChartInflationGenerator:\n- chartName: mill # ours\n  chartHome: vendor\n  chartVersion: 1.0.0\n  helmBin: helm3\n  valuesLocal:\n    a: 1\n"
  edits: *migrate
  expected: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nhelmCharts:\n- name: mill # ours\n  version: 1.0.0\n  valuesInline:\n    a: 1\nhelmGlobals:\n  chartHome: vendor\n"
