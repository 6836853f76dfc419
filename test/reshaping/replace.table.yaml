- description: escapes and folds keep their bytes
  input: "a: \"caf\\u00e9 old\n  and\\told\"\nb: 'it''s\n  old'\nc: one old\n  two\nd: >\n  an old\n  line\ne: |+\n   old\n   x\n"
  edits: [{op: replace, path: "**", old: old, new: new}]
  expected: "a: \"caf\\u00e9 new\n  and\\tnew\"\nb: 'it''s\n  new'\nc: one new\n  two\nd: >\n  an new\n  line\ne: |+\n   new\n   x\n"
- description: quotes are added where they are needed
  input: "a: [x-y]\nb: 'x-y'\nc: x-y\n"
  edits: [{op: replace, path: a, old: "-", new: ", "}, {op: replace, path: b, old: "-", new: "'"}, {op: replace, path: c, old: x-y, new: "on"}]
  expected: "a: [\"x, y\"]\nb: 'x''y'\nc: \"on\"\n"
- description: a line break in a block is indented
  input: "a: |\n  x;y\n  z\n"
  edits: [{op: replace, path: a, old: ;, new: "\n"}]
  expected: "a: |\n  x\n  y\n  z\n"
- description: only strings change
  input: "a: 80\nb: '80'\n"
  edits: [{op: replace, path: "**", old: "80", new: "81"}]
  expected: "a: 80\nb: '81'\n"
- description: a number that is named is refused
  input: "a: 80\n"
  edits: [{op: replace, path: a, old: "80", new: "81"}]
  error: WRONG_TYPE
- description: a dollar is text, unless with regex
  input: "a: x1\nb: x1\n"
  edits: [{op: replace, path: a, old: x, new: $&}, {op: replace, path: b, old: '(x)(\d)', new: v$2$1, regex: true}]
  expected: "a: $&1\nb: v1x\n"
- description: an anchor changes once, and its aliases stay aliases
  input: "a: &x old\nb: *x\nc: &m {d: old}\ne: {<<: *m}\nf: {<<: {g: old}}\n"
  edits: [{op: replace, path: "**", old: old, new: older}]
  expected: "a: &x older\nb: *x\nc: &m {d: older}\ne: {<<: *m}\nf: {<<: {g: older}}\n"
- description: the same across the items of a List
  input: "kind: List\nitems:\n- {kind: A, m: &m {d: old}}\n- {kind: B, m: *m}\n"
  edits: [{op: replace, path: "**", old: old, new: older}]
  expected: "kind: List\nitems:\n- {kind: A, m: &m {d: older}}\n- {kind: B, m: *m}\n"
- description: an anchor outside the path is not changed unasked
  input: "a: &m {d: old}\nb: *m\n"
  edits: [{op: replace, path: b, old: old, new: new}]
  error: THROUGH_ALIAS
- description: actions are left
  input: "a: {{ .Values.old }}.old\nb: \"{{ default \"old\" .x }}/old\"\nc: |\n  old\n{{ .old | indent 2 }}\n  {{- if .old }}\n  old\n  {{- end }}\n"
  edits: [{op: replace, path: "**", old: old, new: new}]
  expected: "a: {{ .Values.old }}.new\nb: \"{{ default \"old\" .x }}/new\"\nc: |\n  new\n{{ .old | indent 2 }}\n  {{- if .old }}\n  new\n  {{- end }}\n"
- description: base64 is decoded where the field holds it
  input: "apiVersion: v1\nkind: Secret\ndata: {a: b2xk}\nstringData: {b: old}\n"
  edits: [{op: replace, path: "**", old: old, new: new, base64: true}]
  expected: "apiVersion: v1\nkind: Secret\ndata: {a: bmV3}\nstringData: {b: new}\n"
- description: the letters of base64 are no text
  input: "apiVersion: v1\nkind: Secret\ndata: {a: b2xk}\n"
  edits: [{op: replace, path: "**", old: b2, new: x}]
  expected: "apiVersion: v1\nkind: Secret\ndata: {a: b2xk}\n"
- description: a field that the schema lacks is no obstacle
  input: "apiVersion: v1\nkind: Service\nspec: {hots: old}\n"
  edits: [{op: replace, path: "**", old: old, new: new}]
  expected: "apiVersion: v1\nkind: Service\nspec: {hots: new}\n"
- description: through a string, the keys in it are kept
  input: "a: |\n  old: old # old\n"
  edits: [{op: replace, path: "a::**", old: old, new: new}]
  expected: "a: |\n  old: new # old\n"
- description: a path that is nowhere is an error
  input: "a: old\n"
  edits: [{op: replace, path: b, old: old, new: new}]
  error: NOT_FOUND
- description: a pattern that would not end is stopped
  input: "a: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\n"
  edits: [{op: replace, path: a, old: "(a+)+$", new: b, regex: true}]
  error: LIMIT
