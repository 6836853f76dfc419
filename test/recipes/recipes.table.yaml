- description: a variable inside a structure is typed where it lands
  input: "apiVersion: v1\nkind: Pod\n"
  vars: {V: 7}
  edits: [{op: patch, patch: {spec: {hostname: "${V}", priority: "${V}"}}}]
  expected: "apiVersion: v1\nkind: Pod\nspec:\n  hostname: \"7\"\n  priority: 7\n"
- description: a variable adds no step to a path, and no structure to YAML
  input: "m: {}\n"
  vars: {V: "a.b, [c]"}
  edits:
    - {op: set, path: "m.${V}", value: "$${V}"}
    - {op: set, path: l, yaml: "- x${V}"}
  expected: "m:\n  a.b, [c]: ${V}\nl:\n  - xa.b, [c]\n"
- description: a recipe's numbers keep their spelling
  input: "a: 1\n"
  edits:
    - {op: set, path: a, value: 0644}
    - {op: set, path: b, text: 1.10}
  expected: "a: 0644\nb: \"1.10\"\n"
- description: an unknown field of an edit
  input: "a: 1\n"
  edits: [{op: set, path: a, valeu: 2}]
  error: "did you mean value"
