- name: the last resource name goes
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit unset f.yaml 'rules[0].resourceNames[a]' --strict -q"
  exit: 2
  code: STRICT
  says: ["f.yaml:", "every name", "remove the whole rule"]
- name: a JSON patch removes resourceNames, with schemas off
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit patch f.yaml --no-schema --type json -p '[{op: remove, path: /rules/0/resourceNames}]' --strict -q"
  exit: 2
  code: STRICT
  says: ["every name"]
- name: a merge patch writes the rules anew without the names
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit patch f.yaml -p '{rules: [{apiGroups: [\"\"], resources: [secrets], verbs: [get]}]}' --strict -q"
  exit: 2
  code: STRICT
  says: ["every name"]
- name: a first resource name closes a rule
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit set f.yaml 'rules[*].resourceNames[+]=b' --strict -q"
  exit: 2
  code: STRICT
  says: ["rules[1].resourceNames was empty"]
- name: a rule that goes whole shifts the next rule in silence
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit unset f.yaml 'rules[0]' --strict --dry-run -q 2>&1"
  stdout: ""
- name: another resource name changes access as it seems to
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit set f.yaml 'rules[0].resourceNames[+]=b' --strict --dry-run -q 2>&1"
  stdout: ""
- name: a new rule with no names is what it seems
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit set f.yaml 'rules[+]:={apiGroups: [apps], resources: [deployments], verbs: [get]}' --strict --dry-run -q 2>&1"
  stdout: ""
- name: an item of a List is checked
  in: "apiVersion: v1\nkind: List\nitems:\n- apiVersion: rbac.authorization.k8s.io/v1\n  kind: Role\n  metadata: {name: r}\n  rules:\n  - apiGroups: [\"\"]\n    resources: [secrets]\n    resourceNames: [a]\n    verbs: [get]\n  - apiGroups: [\"\"]\n    resources: [pods]\n    verbs: [get]\n"
  run: "kyedit set f.yaml -s role 'rules[0].resourceNames:=[]' --strict -q"
  exit: 2
  code: STRICT
  says: ["every name"]
- name: a resource in a string is checked
  in: "text: |\n  apiVersion: rbac.authorization.k8s.io/v1\n  kind: Role\n  metadata: {name: r}\n  rules:\n  - apiGroups: [\"\"]\n    resources: [secrets]\n    resourceNames: [a]\n    verbs: [get]\n  - apiGroups: [\"\"]\n    resources: [pods]\n    verbs: [get]\n"
  run: "kyedit unset f.yaml 'text::rules[0].resourceNames' --strict -q"
  exit: 2
  code: STRICT
  says: ["every name"]
- name: names that an action writes are still there
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames:\n    - a\n    {{- toYaml .Values.names | nindent 4 }}\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n"
  run: "kyedit unset f.yaml 'rules[0].resourceNames[0]' --strict --dry-run -q 2>&1"
  stdout: ""
- name: the last source goes
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml 'spec.ingress[0].from[0]' --strict -q"
  exit: 2
  code: STRICT
  says: ["every source"]
- name: the last destination goes
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit set f.yaml 'spec.egress[0].to:=null' --strict -q"
  exit: 2
  code: STRICT
  says: ["every destination"]
- name: the last port goes
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml 'spec.ingress[1].ports' --strict -q"
  exit: 2
  code: STRICT
  says: ["every port"]
- name: a first source closes an open rule
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit set f.yaml 'spec.ingress[*].from[+]:={podSelector: {}}' --strict -q"
  exit: 2
  code: STRICT
  says: ["spec.ingress[1].from was empty"]
- name: the last label of a selector goes
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml spec.podSelector.matchLabels.app --strict -q"
  exit: 2
  code: STRICT
  says: ["every pod of the namespace"]
- name: a peer's namespaceSelector becomes empty
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml 'spec.ingress[0].from[0].namespaceSelector.matchLabels' --strict -q"
  exit: 2
  code: STRICT
  says: ["every namespace"]
- name: a peer's podSelector goes beside a namespaceSelector
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml 'spec.ingress[0].from[0].podSelector' --strict -q"
  exit: 2
  code: STRICT
  says: ["every pod"]
- name: a peer without a namespaceSelector is not for every namespace
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml 'spec.ingress[0].from[0].namespaceSelector' --strict --dry-run -q 2>&1"
  stdout: ""
- name: the last egress rule goes from a policy with no policyTypes
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n"
  run: "kyedit unset f.yaml 'spec.egress[0]' --strict -q"
  exit: 2
  code: STRICT
  says: ["no longer limits egress"]
- name: with policyTypes, no egress rule denies all
  in: "apiVersion: networking.k8s.io/v1\nkind: NetworkPolicy\nmetadata: {name: n}\nspec:\n  podSelector:\n    matchLabels: {app: a}\n  ingress:\n  - from:\n    - namespaceSelector:\n        matchLabels: {team: t}\n      podSelector:\n        matchLabels: {app: b}\n    ports:\n    - port: 80\n  - ports:\n    - port: 443\n  egress:\n  - to:\n    - ipBlock: {cidr: 10.0.0.0/8}\n  policyTypes: [Ingress, Egress]\n"
  run: "kyedit unset f.yaml 'spec.egress[0]' --strict --dry-run -q 2>&1"
  stdout: ""
- name: an image ends in a colon
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit set f.yaml @container.image=shop/web: --strict -q"
  exit: 2
  code: STRICT
  says: ["f.yaml:7", "the tag after \":\" is empty"]
- name: replace brings upper case into an image
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit replace f.yaml '**' shop Shop --strict -q"
  exit: 2
  code: STRICT
  says: ["upper case"]
- name: a patch adds a container whose image has a space
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit patch f.yaml -p '{spec: {initContainers: [{name: i, image: shop/web 2}]}}' --strict -q"
  exit: 2
  code: STRICT
  says: ["white space"]
- name: a digest is cut short
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit image f.yaml --digest sha256:abc123 --strict -q"
  exit: 2
  code: STRICT
  says: ["64 hex digits"]
- name: an image is a URL
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit set f.yaml @container.image=https://reg.example/web --strict -q"
  exit: 2
  code: STRICT
  says: ["URL scheme"]
- name: an unset registry leaves a leading slash
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "kyedit set f.yaml @container.image=/web:1 --strict -q"
  exit: 2
  code: STRICT
  says: ["each part of the name"]
- name: a tag in values has a slash
  in: "image:\n  repository: shop/web\n  tag: v1\nlogo:\n  image: Logo.png\n"
  run: "kyedit set f.yaml image.tag=feature/x --strict -q"
  exit: 2
  code: STRICT
  says: ["no runtime would pull"]
- name: a kustomization's newName has upper case
  in: "kind: Kustomization\nimages:\n- name: web\n"
  run: "kyedit set f.yaml 'images[web].newName=ghcr.io/Shop/web' --strict -q"
  exit: 2
  code: STRICT
  says: ["upper case"]
- name: an image that is a picture is no reference
  in: "image:\n  repository: shop/web\n  tag: v1\nlogo:\n  image: Logo.png\n"
  run: "kyedit set f.yaml 'logo.image=My Logo.png' --strict --dry-run -q 2>&1"
  stdout: ""
- name: a bad name that was there is not the edit's fault
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: Shop/web:1\n"
  run: "kyedit image f.yaml --tag 2 --strict --dry-run -q 2>&1"
  stdout: ""
- name: placeholders and rare forms are no fault
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: a\n    image: shop/web:1\n"
  run: "for image in 'web:${TAG}' '$(IMAGE)' '$REG/web:$TAG' 'web@sha256:${SUM}' IMAGE gcr.io/PROJECT_ID/web '<image>' ko://example.com/Shop/web Reg.Example:5000/a__b:V1 '[::1]:5000/web' 'reg:${PORT}/web' \"web:1@sha256:$(printf %064d 0)\"; do kyedit set f.yaml \"@container.image=$image\" --strict --dry-run -q 2>&1; done"
  stdout: ""
- name: a cluster-wide kind gets a namespace
  in: "apiVersion: rbac.authorization.k8s.io/v1\nkind: Role\nmetadata: {name: r}\nrules:\n- apiGroups: [\"\"]\n  resources: [secrets]\n  resourceNames: [a]\n  verbs: [get]\n- apiGroups: [\"\"]\n  resources: [pods]\n  verbs: [get]\n---\napiVersion: v1\nkind: Namespace\nmetadata: {name: n}\n"
  run: "kyedit patch f.yaml --all -p '{metadata: {namespace: shop}}' --strict -q"
  exit: 2
  code: STRICT
  says: ["Namespace is a cluster-wide kind"]
  hides: ["Role is"]
- name: an unknown kind may be namespaced
  in: "apiVersion: shop.example/v1\nkind: Cart\nmetadata: {name: c}\n"
  run: "kyedit set f.yaml metadata.namespace=shop --strict --dry-run -q 2>&1"
  stdout: ""
- name: a parameter of an OpenShift Template is a string, and required a boolean
  in: "apiVersion: v1\nkind: Template\nparameters:\n- name: A\n"
  run: "kyedit set f.yaml 'parameters[A].value=true' 'parameters[A].required=true' -q"
  out: "apiVersion: v1\nkind: Template\nparameters:\n- name: A\n  value: \"true\"\n  required: true\n"
