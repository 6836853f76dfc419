# Shows the rules that no other case names. catalogue.test.js fails for a rule that no case expects.
- name: values and paths
  in: "metadata: {}\nempty: 1\nargs: [a, b]\nenv: [{name: LOG_LEVEL, value: a}]\nbase: &b {x: 1}\ncopy: *b\n"
  run: kyedit set f.yaml empty= 'args[*]=c' 'env[LOG_LEVL].value=b' base.x=2 quoted='"a"' --dry-run -q
  says: ["[empty-value]", "[possible-typo]", "[shared-value]", "[doubtful-value]"]
- name: a new key that looks like a path, and an idle flag
  in: "a: 1\n"
  run: kyedit rename f.yaml a b.c --dry-run -q --context x
  says: ["[doubtful-path]", "[unused-option]"]
- name: an item that some documents lack, and an empty namespace
  in: "kind: A\napiVersion: x/v1\nmetadata: {name: a, namespace: a}\nl: [{name: x, v: 1}]\n---\nkind: A\napiVersion: x/v1\nmetadata: {name: b, namespace: b}\nl: [{name: other, v: 1}]\n---\nkind: A\napiVersion: x/v1\nmetadata: {name: c}\nl: text\n"
  run: kyedit set f.yaml -s A -n '' 'l[x].v=2' --dry-run -q
  says: ["[partly-new-item]", "[empty-namespace]", "[left-unchanged]"]
- name: a field of a resource in values
  files: {d/values.yaml: "a: 1\n", d/ci.yaml: "jobs: {}\n"}
  run: kyedit set d --all metadata.labels.a=b --dry-run -q
  says: ["[not-a-resource]"]
- name: text in a key, and nothing to remove
  in: "old: old\n"
  run: kyedit replace f.yaml . old new --dry-run -q; kyedit unset f.yaml gone
  says: ["[text-left]", "[nothing-to-do]"]
- name: a port of another protocol
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: s}\nspec:\n  ports:\n  - {name: a, port: 53, protocol: TCP}\n  - {name: b, port: 53, protocol: UDP}\n  - {name: c, port: 80}\n"
  run: "kyedit patch f.yaml -p '{spec: {ports: [{port: 53, $patch: delete}]}}' --dry-run -q"
  says: ["[surprising-patch]"]
- name: valid results that were hardly meant
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n1}\nspec:\n  podSelector: {matchLabels: {a: b}}\n---\napiVersion: v1\nkind: Namespace\nmetadata: {name: shop}\n"
  run: kyedit unset f.yaml -s netpol spec.podSelector.matchLabels.a --dry-run -q; kyedit set f.yaml -s ns metadata.namespace=a --dry-run -q; kyedit set job.yaml '@container.image=Web:a:b' --dry-run -q
  says: ["[access-change]", "[unused-namespace]", "[bad-image]"]
- name: a hook that is switched off
  in: "apiVersion: helm.fluxcd.io/v1\nkind: HelmRelease\nmetadata: {name: r}\nspec: {releaseName: r}\n"
  run: kyedit hook disable f.yaml --dry-run -q
  says: ["[hook-always-runs]"]
- name: comments that tools read
  in: "# renovate: datasource=docker\nv: 1.2.3-rc1 # {\"$imagepolicy\": \"flux:web:tag\"}\n"
  run: for edit in 'comment f.yaml v new' 'comment f.yaml v --remove' 'comment f.yaml v --remove --above' 'inc f.yaml v --part minor'; do kyedit $edit --dry-run -q; done
  says: ["[directive-lost]", "[directive-removed]", "[comment-left]", "[suffix-dropped]", "[image-automation]"]
- name: a null in a merge, and a volume that two containers mount
  files: {a.yaml: "a: 1\nb: 1\n", b.yaml: "a: null\n"}
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - {name: a, image: a, volumeMounts: [{name: v, mountPath: /v}]}\n  - {name: b, image: b, volumeMounts: [{name: v, mountPath: /v}]}\n  volumes: [{name: v, emptyDir: {}}]\n"
  run: kyedit merge a.yaml b.yaml; kyedit volume rm f.yaml v -c a --dry-run -q
  says: ["[null-removes]", "[volume-kept]"]
- name: images
  files: {values.yaml: "image:\n  repository: shop/web\n"}
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - {name: a, image: 'shop/web:${TAG}'}\n  - {name: b, image: 'shop/web:1@sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef'}\n"
  run: kyedit image f.yaml values.yaml --repo shop/web --tag 2 --dry-run -q
  says: ["[tag-variable-lost]", "[digest-dropped]", "[image-uncertain]"]
- name: templates
  files:
    c/Chart.yaml: "apiVersion: v2\nname: c\nversion: 1.0.0\n"
    c/values.yaml: "a: 1\nlabels: {own: b}\nenv: [{name: B, value: b}]\n"
    c/templates/p.yaml: |
      apiVersion: v1
      kind: Pod
      metadata:
        name: {{ .Release.Name }}
        labels:
          own: a
          {{- toYaml .Values.labels | nindent 4 }}
      spec:
        hostname: {{ .Values.host }}
        {{- if .Values.a }}
        subdomain: a
        {{- end }}
        containers:
          - name: a
            env:
              - {name: A, value: a}
              {{- toYaml .Values.env | nindent 8 }}
    c/templates/q.yaml: "apiVersion: v1\nkind: {{ .Values.kind }}\nmetadata:\n  name: q\n"
  run: |-
    kyedit set c/templates/p.yaml spec.hostname=h spec.subdomain=b --dry-run -q
    kyedit unset c/templates/p.yaml metadata.labels.own --dry-run -q
    kyedit set c/templates -s pod spec.hostname=h --dry-run -q
    kyedit env c/templates/p.yaml
  says: ["[action-replaced]", "[conditional-field]", "[action-left]", "[template-unknown]", "[action-not-listed]"]
- name: renaming and removing
  in: |
    {apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: kiln-data}}
    ---
    apiVersion: v1
    kind: Pod
    metadata: {name: p}
    spec:
      containers: [{name: a, image: a, args: [kubectl get pvc/kiln-data]}]
      volumes: [{name: v, persistentVolumeClaim: {claimName: kiln-data}}]
  run: kyedit mv f.yaml pvc/kiln-data store --dry-run -q; kyedit rm f.yaml -s pvc --dry-run -q
  says: ["[cluster-data-loss]", "[name-mentioned]", "[reference-left]"]
- name: a base that is built into two namespaces, and is then removed
  files:
    r/base/kustomization.yaml: "resources: [c.yaml]\n"
    r/base/c.yaml: &config "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c}\n"
    r/base/d.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: d}\n"
    r/a/kustomization.yaml: "namespace: a\nresources: [../base]\n"
    r/b/kustomization.yaml: "namespace: b\nresources: [../base]\nconfigMapGenerator:\n- name: g\n  files: [data.yaml]\n"
    r/b/data.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: s}\n"
  run: kyedit mv r configmap/c e -n a --dry-run -q; kyedit rm r/b/data.yaml -s svc --dry-run -q
  says: ["[rename-side-effect]", "[build-input-deleted]"]
- name: a link, a split over another resource, and a document of comments
  in: *config
  files: {d/all.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: s}\n"}
  run: "ln -s f.yaml l.yaml; kyedit rm l.yaml -s cm --dry-run -q; (cat f.yaml; echo ---; echo '# only this'; echo ---) >g.yaml; kyedit split g.yaml --into d --name all.yaml --overwrite --dry-run -q"
  says: ["[file-kept]", "[overwritten-file]", "[skipped-part]"]
- name: migrations
  in: |
    apiVersion: extensions/v1beta1
    kind: Deployment
    metadata: {name: d}
    spec:
      template:
        metadata: {labels: {app: a, version: '{{ .Chart.Version }}'}}
        spec: {containers: [{name: a, image: a}]}
    ---
    {apiVersion: policy/v1beta1, kind: PodDisruptionBudget, metadata: {name: b}, spec: {selector: {}}}
    ---
    {apiVersion: policy/v1beta1, kind: PodSecurityPolicy, metadata: {name: p}}
  run: mkdir templates && cp f.yaml templates && touch Chart.yaml && kyedit migrate templates/f.yaml --dry-run -q; test $? = 1
  says: ["[migration-check]", "[changed-default]", "[field-dropped]", "[manual-migration]"]
- name: options and files
  files: {.kyedit.yml: "ignore: []\n", prod/f.yaml: *config}
  run: |-
    kyedit validate job.yaml -s pod; kyedit unset job.yaml prod spec.backoffLimit --dry-run -q
    printf 'a: \377\n' | kyedit get - a >/dev/null
    git init -q . && git init -q prod && kyedit ls .
  says: ["[empty-selection]", "[ambiguous-operand]", "[misnamed-settings]", "[nested-repository]", "[bad-encoding]"]
- name: kubeconfigs
  in: "apiVersion: v1\nkind: Config\ncurrent-context: a\ncontexts: [{name: a, context: {cluster: a}}]\nclusters: [{name: a, cluster: {server: 'https://a.invalid'}}]\n"
  run: sed s/a.invalid/b.invalid/ f.yaml >g.yaml; kyedit contexts delete a --kubeconfig f.yaml --dry-run -q; kyedit contexts import g.yaml --on-clash rename --kubeconfig f.yaml --dry-run -q
  says: ["[context-changed]", "[kubeconfig-entry]"]
- name: what is sent
  files: {d/a.yaml: *config, d/b.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: d}\n", .gitignore: "b.yaml\n"}
  run: git init -q .; kyedit apply d --dry-run=client; kyedit job run job.yaml metadata.namespace=a -n b --env 'A=${UNSET}' --dry-run
  says: ["[not-sent]", "[job-namespace]", "[unfilled-placeholder]"]
- name: findings in resources
  in: |
    apiVersion: batch/v1
    kind: Job
    metadata: {name: Bad_Name, annotations: {helm.sh/hook: pre-instal}}
    spec:
      backofLimit: 1
      parallelism: many
      completions: 1
      completions: 2
      template:
        spec:
          restartPolicy: Always
          containers:
          - {name: a, image: a, imagePullPolicy: Often, volumeMounts: [{name: v, mountPath: /v}]}
          - {name: a, image: a, ports: [{containerPort: 1}, {containerPort: 1}]}
          - {image: a, env: [{name: A, value: a, valueFrom: {fieldRef: {fieldPath: metadata.name}}}]}
    ---
    apiVersion: apps/v1
    kind: Deployment
    metadata: {name: d}
    spec: {selector: {matchLabels: {a: b}}, template: {metadata: {labels: {a: c}}, spec: {containers: [{name: a, image: a}]}}}
    ---
    {apiVersion: extensions/v1beta1, kind: Ingress, metadata: {name: i}}
    ---
    {apiVersion: apps/v1, kind: Deploymnt, metadata: {name: i}}
    ---
    a: [
  run: kyedit validate f.yaml; test $? = 1
  says: ["[bad-name]", "[bad-hook]", "[unknown-field]", "[wrong-type]", "[duplicate-key]", "[restart-policy]", "[bad-value]", "[no-volume]", "[duplicate-name]", "[duplicate-item]", "[missing-field]", "[conflict]", "[selector-mismatch]", "[removed-api]", "[unknown-kind]", "[syntax]"]
- name: findings in kustomizations, kubeconfigs and custom resources
  files:
    k/kustomization.yaml: "resources: [c.yaml, c.yaml, gone.yaml]\ncommonLabels: {a: b}\n"
    k/c.yaml: *config
    crd.yaml: |
      apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      metadata: {name: kilns.a.example}
      spec:
        group: a.example
        scope: Namespaced
        names: {kind: Kiln, plural: kilns}
        versions: [{name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, properties: {heat: {type: integer, x-kubernetes-validations: [{rule: self < 5}]}}}}}]
      ---
      {apiVersion: a.example/v1, kind: Kiln, metadata: {name: k}, heat: 9}
  in: "apiVersion: v1\nkind: Config\ncurrent-context: gone\nusers:\n- {name: a, user: {client-certificate: expired.crt}}\n- {name: b, user: {client-certificate-data: YWJj}}\n"
  run: kyedit validate k/ crd.yaml f.yaml; test $? = 1
  says: ["[duplicate-file]", "[missing-file]", "[deprecated-field]", "[crd-rule]", "[dangling-reference]", "[bad-certificate]", "[expired-certificate]"]
