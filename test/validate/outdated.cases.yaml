- name: a field that an unknown kind has in its metadata is a warning
  in: "apiVersion: catalog.test/v1\nkind: Component\nmetadata:\n  name: otter\n  labels: {tier: Not A Label}\n  title: Otter\n"
  run: kyedit validate f.yaml && kyedit set f.yaml metadata.title=Heron metadata.description=Wades -q
  change: {f.yaml: [["Otter\n", "Heron\n  description: Wades\n"]]}
  says: [unknown field metadata.title, unknown field metadata.description]
- name: a bad label of an unknown kind that may be for a cluster stays an error
  in: "apiVersion: zoo.example/v1\nkind: Bird\nmetadata:\n  name: wren\n  labels: {tier: Not A Label}\n"
  run: kyedit validate f.yaml
  exit: 1
- name: a field or value that a packaged custom kind lacks is written with a warning
  in: "apiVersion: cert-manager.io/v1\nkind: Certificate\nmetadata: {name: c}\nspec:\n  secretName: c\n  issuerRef: {name: i}\n"
  run: kyedit set f.yaml spec.comonName=a spec.privateKey.algorithm=Lattice -q && kyedit validate f.yaml
  change: {f.yaml: [["{name: i}\n", "{name: i}\n  comonName: a\n  privateKey:\n    algorithm: Lattice\n"]]}
  says: [did you mean commonName, 0 errors and 2 warnings]
- name: a wrong type in a packaged custom kind is refused
  in: "apiVersion: cert-manager.io/v1\nkind: Certificate\nmetadata: {name: c}\nspec: {secretName: c}\n"
  run: kyedit set f.yaml spec.isCA=maybe
  exit: 2
  code: WRONG_TYPE
- name: an edit of many documents passes over a packaged custom kind that lacks the field
  in: "apiVersion: cert-manager.io/v1\nkind: Certificate\nmetadata: {name: c}\nspec: {secretName: c}\n---\napiVersion: apps/v1\nkind: Deployment\nmetadata: {name: d}\nspec: {replicas: 1}\n"
  run: kyedit set f.yaml --all spec.replicas=2 -q
  change: {f.yaml: [["replicas: 1", "replicas: 2"]]}
- name: a kind or version of Gateway API that the tables lack is no error
  in: "apiVersion: gateway.networking.k8s.io/v9\nkind: HTTPRoute\nmetadata: {name: r}\n---\napiVersion: gateway.networking.k8s.io/v1\nkind: PigeonRoute\nmetadata: {name: r}\n"
  run: kyedit validate f.yaml
- name: a CRD among the targets wins over the packaged Gateway API
  in: "apiVersion: gateway.networking.k8s.io/v1\nkind: HTTPRoute\nmetadata: {name: r}\nspec: {hostnames: [a]}\n"
  files:
    crd.yaml: "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nspec:\n  group: gateway.networking.k8s.io\n  names: {kind: HTTPRoute}\n  versions:\n  - {name: v1, schema: {openAPIV3Schema: {properties: {spec: {properties: {perch: {type: string}}}}}}}\n"
  run: kyedit validate f.yaml crd.yaml -s HTTPRoute
  exit: 1
  says: [unknown field spec.hostnames]
