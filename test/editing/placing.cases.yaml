- name: a key that exists on the other side of its neighbour is not moved in silence
  in: "a: 1\nb: 2\n"
  run: kyedit set f.yaml b=2 --before a
  says: ['[not-moved]']
- name: a missing neighbour is named
  in: "name: 1\n"
  run: kyedit set f.yaml b=2 --after nmae
  exit: 2
  code: BAD_VALUE
  says: [--after, did you mean name]
- name: a variable that cannot go before its use gets a warning, and an old fault does not
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: c\n    image: i\n    env:\n    - {name: URL, value: $(HOST)$(ZONE)}\n    - {name: ZONE, value: z}\n"
  run: kyedit env f.yaml 'HOST=$(ZONE)' --dry-run -q
  says: ['[variable-order]', URL refers to HOST]
  hides: [refers to ZONE]
- name: a share that leaves a part of a byte gets a warning
  in: "memory: 512Mi\n"
  run: kyedit inc f.yaml memory --by 10% --dry-run -q
  says: ['[doubtful-value]', whole number of bytes]
- name: the neighbours of a new key or variable are completed
  in: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - name: c\n    env: [{name: HEAT}]\n"
  run: kyedit __complete -- 'kyedit set f.yaml metadata.labels.a=b --after '; kyedit __complete -- 'kyedit env f.yaml A=b --before H'
  stdout: "name\nHEAT\n"
- name: in a template, a key is not put on the wrong side of a neighbour in a condition
  in: "a: 1\n{{- if .Values.x }}\nb: 2\nc: 3\n{{- end }}\nd: 4\n"
  run: kyedit set f.yaml x=0 --before d --stdout && kyedit set f.yaml x=0 --after b --stdout
  exit: 2
  code: TEMPLATE
  says: ["{{- end }}\nx: 0\nd: 4\n"]
