- description: a kustomization's image is found by name, and its tag is a string
  input: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nimages:\n- name: kiln\n"
  edits: [{op: set, path: "images[kiln].newTag", text: "7654321"}]
  expected: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nimages:\n- name: kiln\n  newTag: \"7654321\"\n"
- description: a Component's replicas are a list by name
  input: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nresources:\n- kiln.yaml\n"
  edits: [{op: set, path: "replicas[kiln].count", text: "3"}]
  expected: "apiVersion: kustomize.config.k8s.io/v1alpha1\nkind: Component\nresources:\n- kiln.yaml\nreplicas:\n- name: kiln\n  count: 3\n"
- description: a kustomization has no spec
  input: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nnamespace: pond\n"
  edits: [{op: set, path: "spec.interval", text: "9m"}]
  error: unknown field spec
- description: a Gateway's listeners are a list by name
  input: "apiVersion: gateway.networking.k8s.io/v1\nkind: Gateway\nspec:\n  gatewayClassName: pond\n"
  edits: [{op: set, path: "spec.listeners[web].port", text: "80"}]
  expected: "apiVersion: gateway.networking.k8s.io/v1\nkind: Gateway\nspec:\n  gatewayClassName: pond\n  listeners:\n    - name: web\n      port: 80\n"
- description: an older HTTPRoute has the experimental fields
  input: "apiVersion: gateway.networking.k8s.io/v1beta1\nkind: HTTPRoute\nspec:\n  rules:\n  - retry: {attempts: 1}\n"
  edits: [{op: set, path: "spec.rules[0].retry.attempts", text: "often"}]
  error: integer
- description: a Certificate's common name is a string
  input: "apiVersion: cert-manager.io/v1\nkind: Certificate\nspec:\n  secretName: kiln\n"
  edits: [{op: set, path: "spec.commonName", text: "1234"}]
  expected: "apiVersion: cert-manager.io/v1\nkind: Certificate\nspec:\n  secretName: kiln\n  commonName: \"1234\"\n"
- description: an ACME Order's common name is a string
  input: "apiVersion: acme.cert-manager.io/v1\nkind: Order\nspec:\n  duration: 1h\n"
  edits: [{op: set, path: "spec.commonName", text: "1234"}]
  expected: "apiVersion: acme.cert-manager.io/v1\nkind: Order\nspec:\n  duration: 1h\n  commonName: \"1234\"\n"
- description: an alert's label is a string
  input: "apiVersion: monitoring.coreos.com/v1\nkind: PrometheusRule\nspec:\n  groups:\n  - name: kiln\n    rules:\n    - expr: up == 0\n"
  edits: [{op: set, path: "spec.groups[kiln].rules[0].labels.page", text: "true"}]
  expected: "apiVersion: monitoring.coreos.com/v1\nkind: PrometheusRule\nspec:\n  groups:\n  - name: kiln\n    rules:\n    - expr: up == 0\n      labels:\n        page: \"true\"\n"
- description: a container in a Prometheus has a container's types
  input: "apiVersion: monitoring.coreos.com/v1\nkind: Prometheus\nspec:\n  containers:\n  - name: prometheus\n    env:\n    - name: GOGC\n"
  edits: [{op: set, path: "spec.containers[prometheus].env[GOGC].value", text: "50"}]
  expected: "apiVersion: monitoring.coreos.com/v1\nkind: Prometheus\nspec:\n  containers:\n  - name: prometheus\n    env:\n    - name: GOGC\n      value: \"50\"\n"
- description: an Application's revision is a string
  input: "apiVersion: argoproj.io/v1alpha1\nkind: Application\nspec:\n  source:\n    chart: kiln\n"
  edits: [{op: set, path: "spec.source.targetRevision", text: "1.10"}]
  expected: "apiVersion: argoproj.io/v1alpha1\nkind: Application\nspec:\n  source:\n    chart: kiln\n    targetRevision: \"1.10\"\n"
- description: an ApplicationSet's template has an Application's types
  input: "apiVersion: argoproj.io/v1alpha1\nkind: ApplicationSet\nspec:\n  template:\n    spec: {}\n"
  edits: [{op: set, path: "spec.template.spec.revisionHistoryLimit", text: "few"}]
  error: integer
- description: a Flux Provider's channel is a string
  input: "apiVersion: notification.toolkit.fluxcd.io/v1beta3\nkind: Provider\nspec:\n  type: telegram\n"
  edits: [{op: set, path: "spec.channel", text: "-1001234"}]
  expected: "apiVersion: notification.toolkit.fluxcd.io/v1beta3\nkind: Provider\nspec:\n  type: telegram\n  channel: \"-1001234\"\n"
- description: an ImagePolicy's range is a string
  input: "apiVersion: image.toolkit.fluxcd.io/v1\nkind: ImagePolicy\nspec:\n  policy:\n    semver:\n      range: 1.x\n"
  edits: [{op: set, path: "spec.policy.semver.range", text: "2.0"}]
  expected: "apiVersion: image.toolkit.fluxcd.io/v1\nkind: ImagePolicy\nspec:\n  policy:\n    semver:\n      range: \"2.0\"\n"
