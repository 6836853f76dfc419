# Helm templates. test/real/peers.test.js renders others with helm.
- description: a value that is an action is no map
  input: "a: {{ x }}\nb: 1\n"
  edits: [{op: set, path: b, text: "2"}]
  expected: "a: {{ x }}\nb: 2\n"
- description: a child of an action's value is refused
  input: "b: 1\na: {{ x }}\n"
  edits: [{op: set, path: a.k, text: "2"}]
  error: "input:2:4: an action writes a"
- description: a child of what toYaml writes is refused
  input: "a:\n  {{- toYaml .Values.a | nindent 2 }}\n"
  edits: [{op: set, path: a.k, text: "2"}]
  error: "input:2:3"
- description: labels from a bare toYaml may be {}
  input: "labels:\n  {{- toYaml .Values.a | nindent 2 }}\n"
  edits: [{op: set, path: labels.k, text: "v"}]
  error: TEMPLATE
- description: a label joins those of an include, at its indentation
  input: "labels: {{- include \"l\" . | nindent 4 }}\nz: 1\n"
  edits: [{op: set, path: labels.k, text: "v"}]
  expected: "labels: {{- include \"l\" . | nindent 4 }}\n    k: v\nz: 1\n"
- description: the last spelled-out label leaves the include alone
  input: "labels:\n  {{- include \"l\" . | nindent 2 }}\n  k: v\nz: 1\n"
  edits: [{op: unset, path: labels.k, prune: true}]
  expected: "labels:\n  {{- include \"l\" . | nindent 2 }}\nz: 1\n"
- description: a new key goes after the end of an if
  input: |
    m:
      a: 1
    {{- if .Values.a }}
      b: 2
    {{- end }}
    z: 1
  edits: [{op: set, path: m.c, text: "3"}]
  expected: |
    m:
      a: 1
    {{- if .Values.a }}
      b: 2
    {{- end }}
      c: 3
    z: 1
- description: a new key stays in the if around the whole document
  input: "{{- if .Values.a }}\na: 1\n{{- end }}\n"
  edits: [{op: set, path: b, text: "2"}]
  expected: "{{- if .Values.a }}\na: 1\nb: 2\n{{- end }}\n"
- description: a new key goes before an if that outlasts its parent
  input: |
    m:
      a: 1
    {{- if .Values.a }}
      b: 2
    z: 1
    {{- end }}
  edits: [{op: set, path: m.c, text: "3"}]
  expected: |
    m:
      a: 1
      c: 3
    {{- if .Values.a }}
      b: 2
    z: 1
    {{- end }}
- description: a new key keeps clear of an action that eats white space
  input: "m:\n  a: 1\n{{- if .Values.a }}\n  b: 2\n{{- end -}}\n"
  edits: [{op: set, path: m.c, text: "3"}]
  expected: |
    m:
      a: 1
      c: 3
    {{- if .Values.a }}
      b: 2
    {{- end -}}
- description: an item has no other place to go
  input: |
    l:
    - a
    {{- if .Values.a }}
    - b
    z: 1
    {{- end }}
  edits: [{op: set, path: "l[+]", text: "c"}]
  error: TEMPLATE
- description: a map that an action may write too is refused
  input: "m:\n  a: 1\n  {{- include \"x\" . | nindent 2 }}\n"
  edits: [{op: set, path: m.labels.k, text: "v"}]
  error: "may write m.labels too"
- description: a removal takes the actions inside
  input: "a:\n{{- if .Values.a }}\n  b: 1\n{{- end }}\nz: 1\n"
  edits: [{op: unset, path: a}]
  expected: "z: 1\n"
- description: a removal leaves the actions around
  input: |
    z: 1

    {{- if .Values.a }}
    a: 1

    {{- end }}
  edits: [{op: unset, path: a, withComments: true}]
  expected: "z: 1\n\n{{- if .Values.a }}\n\n{{- end }}\n"
- description: a removal may not unbalance
  input: "a:\n{{- if .Values.a }}\n  b: 1\nz: 1\n{{- end }}\n"
  edits: [{op: unset, path: a}]
  error: TEMPLATE
- description: a replaced value may not take an end with it
  input: "{{- if .Values.a }}\na: x {{- end }}\n"
  edits: [{op: set, path: a, text: "w"}]
  error: "lose its partner"
- description: a value with an action is written as typed
  input: "a: \"x\"\nb: 1\nc: {{ y }}\n"
  edits:
    - {op: set, path: a, text: "{{ .A | default \"p: q\" | quote }}"}
    - {op: set, path: b, text: "\"{{ .B }}\""}
  expected: "a: {{ .A | default \"p: q\" | quote }}\nb: \"{{ .B }}\"\nc: {{ y }}\n"
- description: an unbalanced value is refused
  input: "a: {{ x }}\n"
  edits: [{op: set, path: a, text: "{{ if .A }}x"}]
  error: "lose its partner"
- description: outside a template, braces are text
  input: "a: \"{{ $labels.pod }}\"\n"
  edits: [{op: set, path: b, text: "{{ x }}"}]
  expected: "a: \"{{ $labels.pod }}\"\nb: \"{{ x }}\"\n"
- description: a produced value can be replaced whole
  input: "a: {{- toYaml .A | nindent 2 }}\nb:\n{{ toYaml .B | indent 2 }}\nz: 1\n"
  edits:
    - {op: set, path: a, yaml: "{k: v}"}
    - {op: set, path: b, text: "x"}
  expected: "a:\n  k: v\nb: x\nz: 1\n"
- description: an empty value in an else
  input: |
    m:
    {{- if .Values.a }}
      a: 1
    {{- else }}
      {}
    {{- end }}
    z: 1
  edits: [{op: set, path: z, text: "2"}]
  expected: |
    m:
    {{- if .Values.a }}
      a: 1
    {{- else }}
      {}
    {{- end }}
    z: 2
- description: no key stands beside an empty value
  input: |
    m:
    {{- if .Values.a }}
      a: 1
    {{- else }}
      {}
    {{- end }}
  edits: [{op: set, path: m.b, text: "2"}]
  error: "beside this empty value"
- description: a tag that an action may hold is not guessed at
  input: "kind: Pod\nspec:\n  containers:\n  - image: {{ include \"image\" . }}\n"
  edits: [{op: image, tag: '2'}]
  error: "give a whole image"
- description: CRLF
  input: "m:\r\n{{- if .A }}\r\n  a: 1\r\n{{- end }}\r\n"
  edits: [{op: set, path: m.b, text: "2"}]
  expected: "m:\r\n{{- if .A }}\r\n  a: 1\r\n{{- end }}\r\n  b: 2\r\n"
- description: env moves above its with
  input: "kind: Pod\nspec:\n  containers:\n  - name: a\n    {{- with .Values.env }}\n    env:\n    {{- toYaml . | nindent 4 }}\n    {{- end }}\n"
  edits: [{op: env, set: {A: b}}]
  expected: "kind: Pod\nspec:\n  containers:\n  - name: a\n    env:\n    {{- with .Values.env }}\n    {{- toYaml . | nindent 4 }}\n    {{- end }}\n    - name: A\n      value: b\n"
- description: a key moves out of two branches, with CRLF and no final break
  input: "a: 1\r\n{{- if .A }}\r\n{{- with .B }}\r\nlabels:\r\n  k: v\r\n{{- end }}\r\n{{- end }}"
  edits: [{op: set, path: labels.x, text: z}, {op: set, path: b, text: c}]
  expected: "a: 1\r\nlabels:\r\n  {{- if .A }}\r\n  {{- with .B }}\r\n  k: v\r\n  {{- end }}\r\n  {{- end }}\r\n  x: z\r\nb: c"
- description: a key stays in an if that renders more
  input: "a: 1\n{{- if .A }}\nlabels:\n  k: v\nb: 1\n{{- end }}\n"
  edits: [{op: set, path: labels.x, text: z}]
  expected: "a: 1\n{{- if .A }}\nlabels:\n  k: v\n  x: z\nb: 1\n{{- end }}\n"
- description: a list that is level with its key takes the actions that write its items
  input: "a:\n- x\n{{- toYaml .Values.a | nindent 0 }}\nb:\n{{- toYaml .Values.b | nindent 0 }}\nz: 1\n"
  edits: [{op: unset, path: [a, b]}]
  expected: "z: 1\n"
