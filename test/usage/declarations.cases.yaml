- name: a verb's help leaves out the flags that do not act on it
  run: kyedit label --help
  says: [--pods, --aliases]
  hides: [--base64, --container]
- name: the flags that the help leaves out are accepted
  run: kyedit label job.yaml team=core -c app --base64 --dry-run -q
- name: completion offers what the help does
  run: kyedit __complete -- 'kyedit label --' ; kyedit __complete -- 'kyedit set --style '
  says: [--pods, literal]
  hides: [--base64]
- name: an operand that is declared as a path is completed from the file
  run: kyedit __complete -- 'kyedit inc job.yaml spec.backoffLimi'
  says: [spec.backoffLimit]
- name: a message about a recipe's operation names its field
  in: "a: &x {b: 1}\nc: *x\n"
  files: {r.yaml: "edits: [{op: set, path: c.b, value: 2}]\n"}
  run: kyedit edit f.yaml --recipe r.yaml
  exit: 2
  code: THROUGH_ALIAS
  says: ["aliases: follow"]
  hides: [--aliases]
- name: a message about the run of a recipe still names the flag
  files: {r.yaml: "edits: [{op: inc, path: size}]\n"}
  run: kyedit edit job.yaml -s Pod --recipe r.yaml
  exit: 2
  code: NO_DOCUMENT
  says: [no document matches -s Pod]
- name: a table may quote a message in either wording
  in: |
    - {description: flag, input: "a: &x {b: 1}\nc: *x\n", edits: [{op: inc, path: c.b}], error: --aliases follow}
    - {description: field, input: "a: &x {b: 1}\nc: *x\n", edits: [{op: inc, path: c.b}], error: "aliases: follow"}
  run: kyedit test f.yaml
  says: ["2 passed"]
