# References that no row of the table lists, and objects that make other objects.
- name: a key that ends in Secret is followed in Helm values
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: app, namespace: attic}, spec: {values: {auth: {existingSecret: clay}}}}
  run: kyedit mv f.yaml Secret/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["existingSecret: clay", "existingSecret: mud"]
- name: values name objects in the target namespace
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: app, namespace: ops}, spec: {targetNamespace: attic, values: {existingSecret: clay}}}
  run: kyedit mv f.yaml Secret/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["existingSecret: clay", "existingSecret: mud"]
- name: values do not name objects in the release's own namespace if it has a target
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: app, namespace: attic}, spec: {targetNamespace: cellar, values: {existingSecret: clay}}}
  run: kyedit mv f.yaml Secret/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
- name: an Application's values name objects in its destination
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: argoproj.io/v1alpha1, kind: Application, metadata: {name: a, namespace: cd}, spec: {destination: {namespace: attic}, source: {helm: {valuesObject: {secretName: clay}}}}}
  run: kyedit mv f.yaml Secret/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["secretName: clay", "secretName: mud"]
- name: a name beside a kind is followed
  in: |
    {apiVersion: v1, kind: Service, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {to: {kind: Service, name: clay}}}
  run: kyedit mv f.yaml Service/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["Service, name: clay", "Service, name: mud"]
- name: a name beside another kind is left
  in: |
    {apiVersion: v1, kind: Service, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {to: {kind: Secret, name: clay}}}
  run: kyedit mv f.yaml Service/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
- name: a name beside the key of a credential is a Secret
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {login: {name: clay, key: password}}}
  run: kyedit mv f.yaml Secret/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["clay, key", "mud, key"]
- name: a name beside any other key gets a warning
  in: |
    {apiVersion: v1, kind: ConfigMap, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {glaze: {name: clay, key: blue}}}
  run: kyedit mv f.yaml ConfigMap/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["f.yaml:3:"]
- name: a name beside a namespace gets a warning
  in: |
    {apiVersion: apps/v1, kind: Deployment, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: cellar}, spec: {helper: {name: clay, namespace: attic}}}
  run: kyedit mv f.yaml Deployment/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["f.yaml:3:"]
- name: namespace/name is followed from another namespace
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: cellar}, spec: {tlsSecret: attic/clay}}
  run: kyedit mv f.yaml Secret/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["attic/clay", "attic/mud"]
- name: a Ref names a kind of its own group
  in: |
    {apiVersion: craft.example/v1, kind: CraftShelf, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {shelfRef: clay}}
  run: kyedit mv f.yaml CraftShelf/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["shelfRef: clay", "shelfRef: mud"]
- name: a Ref may name a kind that its key does not spell
  in: |
    {apiVersion: craft.example/v1, kind: CraftShelf, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {placeRef: {name: clay}}}
  run: kyedit mv f.yaml CraftShelf/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["f.yaml:3:"]
- name: a clientSecret may be the secret itself
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: app, namespace: attic}, spec: {values: {clientSecret: clay}}}
  run: kyedit mv f.yaml Secret/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["f.yaml:3:"]
- name: a chart that creates the object may not mean this one
  in: |
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: app, namespace: attic}, spec: {values: {serviceAccount: {create: true, name: clay}}}}
  run: kyedit mv f.yaml ServiceAccount/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["f.yaml:3:"]
- name: a field that is a Service's whole host name is followed
  in: |
    {apiVersion: v1, kind: Service, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: cellar}, spec: {upstream: 'clay.attic.svc.cluster.local:80'}}
  run: kyedit mv f.yaml Service/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["clay.attic", "mud.attic"]
- name: an Istio principal is followed
  in: |
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: cellar}, spec: {principals: [cluster.local/ns/attic/sa/clay]}}
  run: kyedit mv f.yaml ServiceAccount/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["sa/clay", "sa/mud"]
- name: a variable's default is followed
  in: |
    {apiVersion: storage.k8s.io/v1, kind: StorageClass, metadata: {name: clay}}
    ---
    {apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: c, namespace: attic}, spec: {storageClassName: '${DISK:=clay}'}}
  run: kyedit mv f.yaml StorageClass/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - [":=clay", ":=mud"]
- name: a selector on a namespace's name is followed
  in: |
    {apiVersion: v1, kind: Namespace, metadata: {name: clay}}
    ---
    {apiVersion: networking.k8s.io/v1, kind: NetworkPolicy, metadata: {name: p, namespace: cellar}, spec: {ingress: [{from: [{namespaceSelector: {matchExpressions: [{key: kubernetes.io/metadata.name, operator: In, values: [clay]}]}}]}]}}
  run: kyedit mv f.yaml Namespace/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["[clay]", "[mud]"]
- name: a Group is followed into a binding
  in: |
    {apiVersion: user.openshift.io/v1, kind: Group, metadata: {name: clay}}
    ---
    {apiVersion: rbac.authorization.k8s.io/v1, kind: RoleBinding, metadata: {name: b, namespace: attic}, subjects: [{kind: Group, name: clay}]}
  run: kyedit mv f.yaml Group/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["Group, name: clay", "Group, name: mud"]
- name: a marker follows its ImagePolicy
  in: |
    {apiVersion: image.toolkit.fluxcd.io/v1, kind: ImagePolicy, metadata: {name: clay, namespace: attic}}
    ---
    apiVersion: v1
    kind: Pod
    metadata: {name: p, namespace: shop}
    spec:
      containers:
      - name: a
        image: a:1 # {"$imagepolicy": "attic:clay:tag"}
  run: kyedit mv f.yaml ImagePolicy/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["attic:clay", "attic:mud"]
- name: a marker follows its namespace
  in: |
    {apiVersion: v1, kind: Namespace, metadata: {name: clay}}
    ---
    apiVersion: v1
    kind: Pod
    metadata: {name: p, namespace: shop}
    spec:
      containers:
      - name: a
        image: a:1 # {"$imagepolicy": "clay:kiln"}
  run: kyedit mv f.yaml Namespace/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
      - ["clay:kiln", "mud:kiln"]
- name: a marker of another namespace's ImagePolicy stays
  in: |
    {apiVersion: image.toolkit.fluxcd.io/v1, kind: ImagePolicy, metadata: {name: clay, namespace: attic}}
    ---
    apiVersion: v1
    kind: Pod
    metadata: {name: p, namespace: shop}
    spec:
      containers:
      - name: a
        image: a:1 # {"$imagepolicy": "cellar:clay"}
  run: kyedit mv f.yaml ImagePolicy/clay mud --strict -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
- name: a SealedSecret takes its template and the users of its Secret along
  in: |
    {apiVersion: bitnami.com/v1alpha1, kind: SealedSecret, metadata: {name: clay, namespace: attic}, spec: {template: {metadata: {name: clay}}}}
    ---
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: a, namespace: attic}, secrets: [{name: clay}]}
  run: kyedit mv f.yaml sealedsecret/clay mud -q
  change:
    f.yaml:
      - ["clay, namespace", "mud, namespace"]
      - ["clay}}}", "mud}}}"]
      - ["[{name: clay", "[{name: mud"]
- name: a database's Secret is followed, and its host gets a warning
  in: |
    {apiVersion: postgresql.cnpg.io/v1, kind: Cluster, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: a, namespace: attic}, secrets: [{name: clay-app}]}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: c, namespace: cellar}, data: {url: 'postgres://clay-rw.attic:5432'}}
  run: kyedit mv f.yaml cluster/clay mud -q
  change:
    f.yaml:
      - ["clay, namespace", "mud, namespace"]
      - ["clay-app", "mud-app"]
  says: ["f.yaml:5:", "Service/clay-rw"]
- name: a Secret that the database asks for is not made by it
  in: |
    {apiVersion: postgresql.cnpg.io/v1, kind: Cluster, metadata: {name: clay, namespace: attic}, spec: {bootstrap: {initdb: {secret: {name: clay-app}}}}}
    ---
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: a, namespace: attic}, secrets: [{name: clay-app}]}
  run: kyedit mv f.yaml cluster/clay mud -q
  change:
    f.yaml:
      - ["clay, namespace", "mud, namespace"]
- name: a release's Services get a warning
  in: |
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: v1, kind: ConfigMap, metadata: {name: c, namespace: cellar}, data: {url: 'http://clay-web.attic.svc'}}
  run: kyedit mv f.yaml HelmRelease/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["Service/clay-web"]
- name: a name that a chart puts together gets a warning
  in: |
    {apiVersion: v1, kind: Secret, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: cl, namespace: attic}, spec: {values: {existingSecret: '{{ .Release.Name }}ay'}}}
  run: kyedit mv f.yaml Secret/clay mud -q
  change:
    f.yaml:
      - ["metadata: {name: clay", "metadata: {name: mud"]
  says: ["f.yaml:3:"]
- name: a release's new name no longer reaches its claim
  in: |
    {apiVersion: helm.toolkit.fluxcd.io/v2, kind: HelmRelease, metadata: {name: clay, namespace: attic}, spec: {values: {existingClaim: '{{ .Release.Name }}-data'}}}
    ---
    {apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: clay-data, namespace: attic}}
  run: kyedit mv f.yaml hr/clay mud -q
  change:
    f.yaml:
      - ["clay, namespace", "mud, namespace"]
  says: ["PersistentVolumeClaim/clay-data only under"]
- name: a kind that starts with Cluster may have a namespace
  in: |
    {apiVersion: craft.example/v1, kind: ClusterShelf, metadata: {name: clay, namespace: attic}}
    ---
    {apiVersion: craft.example/v1, kind: ClusterShelf, metadata: {name: clay, namespace: cellar}}
  run: kyedit mv f.yaml clustershelf/clay mud -n cellar -q
  change:
    f.yaml:
      - ["clay, namespace: cellar", "mud, namespace: cellar"]
- name: a CRD says that its kind is cluster-wide
  in: |
    {apiVersion: apiextensions.k8s.io/v1, kind: CustomResourceDefinition, metadata: {name: shelves.craft.example}, spec: {group: craft.example, scope: Cluster, names: {kind: Shelf, plural: shelves}}}
    ---
    {apiVersion: craft.example/v1, kind: Shelf, metadata: {name: clay}}
    ---
    {apiVersion: craft.example/v1, kind: CraftPot, metadata: {name: jug, namespace: attic}, spec: {shelfRef: clay}}
  run: kyedit mv f.yaml shelf/clay mud --strict -q
  change:
    f.yaml:
      - ["name: clay", "name: mud"]
      - ["Ref: clay", "Ref: mud"]
- name: a name that Flux puts together gets a warning
  files:
    r/ks.yaml: "apiVersion: kustomize.toolkit.fluxcd.io/v1\nkind: Kustomization\nmetadata: {name: k}\nspec:\n  path: ./app\n  sourceRef: {kind: GitRepository, name: r}\n  postBuild: {substitute: {APP: kiln}}\n"
    r/app/kustomization.yaml: "resources: [a.yaml, s.yaml]\n"
    r/app/a.yaml: "apiVersion: v1\nkind: ServiceAccount\nmetadata: {name: a}\nsecrets:\n- name: ${APP}-keys\n"
    r/app/s.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: kiln-keys}\n"
  run: cd r && git init -q . && kyedit mv . secret/kiln-keys pins -q
  change: {r/app/s.yaml: [[kiln-keys, pins]]}
  says: ['app/a.yaml:5:']
- name: a common word in the script of another app is no mention
  files:
    r/one/kustomization.yaml: "resources: [s.yaml]\nconfigMapGenerator: [{name: own, files: [own.sh]}]\n"
    r/one/s.yaml: "apiVersion: v1\nkind: Secret\nmetadata: {name: cluster}\n"
    r/one/own.sh: "kubectl get secret cluster\n"
    r/two/kustomization.yaml: "# for the cluster\nconfigMapGenerator: [{name: tools, files: [go.sh]}]\n"
    r/two/go.sh: "echo waiting for the cluster to wake\n"
  run: kyedit mv r secret/cluster jug --dry-run -q
  says: ['own.sh:1:']
  hides: [go.sh]
- name: the target of a component that nothing lists gets a warning
  files:
    r/base/kustomization.yaml: "resources: [d.yaml]\n"
    r/base/d.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata: {name: kiln}\n"
    r/hot/kustomization.yaml: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nreplicas: [{name: kiln, count: 3}]\n"
  run: kyedit mv r deploy/kiln oven -q
  change: {r/base/d.yaml: [[kiln, oven]]}
  says: ['r/hot/kustomization.yaml:3:']
- name: a subject without a group is no ServiceAccount of another group
  in: |
    {apiVersion: v1, kind: ServiceAccount, metadata: {name: clay}}
    ---
    {apiVersion: talos.dev/v1alpha1, kind: ServiceAccount, metadata: {name: "clay"}}
    ---
    {apiVersion: rbac.authorization.k8s.io/v1, kind: RoleBinding, metadata: {name: b}, subjects: [{kind: ServiceAccount, name: clay}]}
  run: kyedit mv f.yaml serviceaccount.talos.dev/clay mud --strict -q
  change: {f.yaml: [['"clay"', '"mud"']]}
- name: a template's names of other things are no mention
  files:
    r/s.yaml: "apiVersion: v1\nkind: Service\nmetadata: {name: kiln-door}\n"
    r/c/Chart.yaml: "name: c\n"
    r/c/templates/t.yaml: "a: {{ .Values.a }}\nmetadata:\n  name: kiln-door\nroleRef:\n  kind: Role\n  name: kiln-door\ncontainers:\n  - name: kiln-door\n"
  run: kyedit mv r svc/kiln-door gate --strict -q
  change: {r/s.yaml: [[kiln-door, gate]]}
