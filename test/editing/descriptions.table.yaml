- description: "Renovate stays next to its key"
  input: "# Old\n# renovate: depName=x\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "# New\n# renovate: depName=x\nb: 1\n"
- description: "a first description goes between a schema line and an ignore comment"
  input: "# yaml-language-server: $schema=s.json\n#kyedit: ignore\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "# yaml-language-server: $schema=s.json\n# New\n#kyedit: ignore\nb: 1\n"
- description: "a schema block and a default stay around a helm-docs description"
  input: "# @schema\n# type: integer\n# @schema\n# -- Old\n# more\n# @default -- one\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "-- New"}]
  expected: "# @schema\n# type: integer\n# @schema\n# -- New\n# @default -- one\nb: 1\n"
- description: "a description on both sides of a directive goes whole"
  input: "# Old\n# yamllint disable rule:truthy\n# more\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "# New\n# yamllint disable rule:truthy\nb: 1\n"
- description: "a directive replaces a directive of its kind"
  input: "# renovate: depName=x\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "renovate: depName=y"}]
  expected: "# renovate: depName=y\nb: 1\n"
- description: "removal leaves a directive"
  input: "# Old\n# renovate: depName=x\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "remove": true}]
  expected: "# renovate: depName=x\nb: 1\n"
- description: "the example of the key before stays, and the description below it goes"
  input: "a: {}\n# limits:\n#   cpu: 1\n# Old\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "a: {}\n# limits:\n#   cpu: 1\n# New\nb: 1\n"
- description: "a sentence may lead into the example"
  input: "a: []\n# For example:\n# - x\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "a: []\n# For example:\n# - x\n# New\nb: 1\n"
- description: "a key that is commented out stays"
  input: "a: 1\n# nodePort: 30000\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "a: 1\n# nodePort: 30000\n# New\nb: 1\n"
- description: "a description with a list in it goes whole"
  input: "a: 1\n# One of:\n# - x\n# - y\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "a: 1\n# New\nb: 1\n"
- description: "a sentence with a colon is a description"
  input: "a: {}\n# note: this is old\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "a: {}\n# New\nb: 1\n"
- description: "a licence stays"
  input: "# Copyright 2024 Shop\n# All rights reserved.\nb: 1\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "# Copyright 2024 Shop\n# All rights reserved.\n# New\nb: 1\n"
- description: "CRLF stays"
  input: "# Old\r\n# renovate: x\r\nb: 1\r\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "# New\r\n# renovate: x\r\nb: 1\r\n"
- description: "an action above the key stays"
  input: "kind: A\nx: {{ .Values.x }}\n{{- if .Values.b }}\n# Old\nb: 1\n{{- end }}\n"
  edits: [{"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "kind: A\nx: {{ .Values.x }}\n{{- if .Values.b }}\n# New\nb: 1\n{{- end }}\n"
- description: "a new key and its description in one run leave the example"
  input: "a: []\n# - x\n"
  edits: [{"op": "set", "path": "b", "value": 1}, {"op": "comment", "path": "b", "above": true, "text": "New"}]
  expected: "a: []\n# - x\n# New\nb: 1\n"
