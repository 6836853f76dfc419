- description: the first document goes with the separator after it, and the head comment stays
  input: "# head\nkind: A\n---\n# about b\nkind: B\n"
  edits: [{op: rm, select: A}]
  expected: "# head\n# about b\nkind: B\n"
- description: a second paragraph of comments is the first document's own
  input: "# licence\n\n# about a\nkind: A\n---\nkind: B\n"
  edits: [{op: rm, select: A}]
  expected: "# licence\n\nkind: B\n"
- description: a schema modeline goes with its document
  input: "# yaml-language-server: $schema=a.json\nkind: A\n---\nkind: B\n"
  edits: [{op: rm, select: A}]
  expected: "kind: B\n"
- description: a stream that starts with a separator still does
  input: "# head\n---\n# about a\nkind: A\n---\nkind: B\n"
  edits: [{op: rm, select: A}]
  expected: "# head\n---\nkind: B\n"
- description: a separator that carries something stays
  input: "kind: A\n--- # about b\nkind: B\n"
  edits: [{op: rm, select: A}]
  expected: "--- # about b\nkind: B\n"
- description: neighbours and the last, with CRLF and a byte-order mark
  input: "\uFEFFkind: A\r\n---\r\nkind: A\r\n---\r\nkind: B\r\n---\r\nkind: A"
  edits: [{op: rm, select: A}]
  expected: "\uFEFFkind: B\r\n"
- description: an end marker that parts the neighbours stays
  input: "kind: A\n---\nkind: B\n...\nkind: C\n"
  edits: [{op: rm, select: B}]
  expected: "kind: A\n...\nkind: C\n"
- description: a stream of JSON
  input: "{\"kind\": \"A\"}\n{\"kind\": \"B\"}\n{\"kind\": \"C\"}\n"
  edits: [{op: rm, select: B}]
  expected: "{\"kind\": \"A\"}\n{\"kind\": \"C\"}\n"
- description: a List item goes with its comments
  input: "kind: List\nitems:\n# about a\n- kind: A\n# about b\n- kind: B\n"
  edits: [{op: rm, select: A}]
  expected: "kind: List\nitems:\n# about b\n- kind: B\n"
- description: in a text, an emptied List stays
  input: "kind: List\nitems:\n- kind: A\n- kind: A\n"
  edits: [{op: rm, select: A}]
  expected: "kind: List\nitems: []\n"
- description: an item whose anchor is in use stays
  input: "kind: List\nitems:\n- {kind: A, x: &x 1}\n- {kind: B, x: *x}\n"
  edits: [{op: rm, select: A}]
  error: ANCHOR_IN_USE
- description: other edits go on around it, and do not see what is removed
  input: "kind: A\nv: 1\n---\nkind: B\nv: 1\n"
  edits: [{op: inc, path: v, all: true}, {op: rm, select: A}, {op: inc, path: v}]
  expected: "kind: B\nv: 3\n"
- description: it needs a selection
  input: "kind: A\n"
  edits: [{op: rm}]
  error: USAGE
- description: a nested resource is for unset
  input: "extra:\n- {apiVersion: v1, kind: Secret, metadata: {name: s}}\n"
  edits: [{op: rm, select: Secret}]
  error: WRONG_SHAPE
- description: an if keeps its end
  input: "kind: A\n{{- if .Values.b }}\n---\nkind: B\n{{- end }}\n"
  edits: [{op: rm, select: B}]
  error: TEMPLATE
- description: a whole if goes with its document
  input: "kind: A\n---\n{{- if .Values.b }}\nkind: B\n{{- end }}\n"
  edits: [{op: rm, select: B}]
  expected: "kind: A\n"
- description: the checksum of an encrypted stream covers every document
  input: "kind: A\nsops: {mac: x}\n---\nkind: B\nsops: {mac: x}\n"
  edits: [{op: rm, select: B}]
  error: ENCRYPTED
