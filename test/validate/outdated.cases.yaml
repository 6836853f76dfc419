- name: a field that an unknown kind has in its metadata is a warning
  in: "apiVersion: backstage.io/v1alpha1\nkind: Component\nmetadata:\n  name: otter\n  labels: {tier: Not A Label}\n  title: Otter\n"
  run: kyedit validate f.yaml && kyedit set f.yaml metadata.title=Heron metadata.description=Wades -q
  change: {f.yaml: [["Otter\n", "Heron\n  description: Wades\n"]]}
  says: [unknown field metadata.title, unknown field metadata.description]
- name: a bad label of an unknown kind that may be for a cluster stays an error
  in: "apiVersion: zoo.example/v1\nkind: Bird\nmetadata:\n  name: wren\n  labels: {tier: Not A Label}\n"
  run: kyedit validate f.yaml
  exit: 1
