# Edits beside what a chart's named templates and values write.
- name: a key from a library chart's dict is not doubled
  files: &mill
    c/Chart.yaml: "apiVersion: v2\nname: mill\nversion: 1.0.0\n"
    c/values.yaml: "marks: {crew: day}\nnotes: {}\nenv: [{name: GRAIN, value: rye}]\n"
    c/charts/kit/templates/_kit.tpl: |
      {{- define "kit.render" -}}
      {{- tpl (typeIs "string" .value | ternary .value (toYaml .value)) .context }}
      {{- end -}}
      {{- define "kit.marks" -}}
      {{- $own := dict "stone" "upper" -}}
      {{- $_ := set $own "wheel" .context.Chart.Name -}}
      {{ include "kit.render" (dict "value" .extra "context" .context) | fromYaml | merge $own | toYaml }}
      {{- end -}}
    c/templates/_own.tpl: |
      {{- define "mill.meta" }}
        labels:
          stone: upper
      {{- end }}
      {{- define "mill.pod" -}}
      hostNetwork: true
      containers: [{name: a}]
      {{- end }}
    c/templates/pod.yaml: |
      apiVersion: v1
      kind: Pod
      metadata:
        name: mill
        labels: {{- include "kit.marks" (dict "extra" .Values.marks "context" $) | nindent 4 }}
        {{- if .Values.notes }}
        annotations: {{- include "kit.render" (dict "value" .Values.notes "context" $) | nindent 4 }}
        {{- end }}
      spec:
        containers:
          - name: a
            env:
              {{- range .Values.env }}
              - name: {{ .name }}
              {{- end }}
    c/templates/below.yaml: |
      apiVersion: v1
      kind: Pod
      metadata:
        name: below
        {{- template "mill.meta" . }}
      spec:
        {{- include "mill.pod" . | nindent 2 }}
    c/templates/lost.yaml: "kind: Service\nmetadata:\n  labels: {{- include \"gone\" . | nindent 4 }}\n"
  run: kyedit label c/templates/pod.yaml wheel=x
  exit: 2
  code: TEMPLATE
  says: [twice, kit.marks]
- name: nor is it where the library chart is packed
  files: *mill
  run: cp -r c "$HOME/p" && tar czf "$HOME/p/charts/kit.tgz" -C c/charts kit && rm -r "$HOME/p/charts/kit"; kyedit label "$HOME/p/templates/pod.yaml" stone=x; status=$?; rm -r "$HOME/p"; exit $status
  exit: 2
  code: TEMPLATE
  says: [twice, kit.tgz]
- name: a key of the default values is set there
  files: *mill
  run: kyedit label c/templates/pod.yaml crew=night
  exit: 2
  code: TEMPLATE
  says: [set .Values.marks instead]
- name: so is a variable that a range writes
  files: *mill
  run: kyedit env c/templates/pod.yaml GRAIN=oat
  exit: 2
  code: TEMPLATE
  says: [set .Values.env instead]
- name: a patch merges with what actions write
  files: *mill
  run: "kyedit patch c/templates/pod.yaml -p '{metadata: {labels: {a: b}}}'"
  change: {c/templates/pod.yaml: [["  {{- if", "    a: b\n  {{- if"]]}
- name: a key leaves its if, and the action on its line stays inside
  files: *mill
  run: kyedit annotate c/templates/pod.yaml a=b --strict
  change:
    c/templates/pod.yaml:
      - ["  {{- if .Values.notes }}\n  annotations: ", "  annotations:\n    {{- if .Values.notes }}\n    "]
      - ["  {{- end }}\nspec", "    {{- end }}\n    a: b\nspec"]
- name: a map that a template action writes is not wiped
  files: *mill
  run: kyedit label c/templates/below.yaml a=b
  exit: 2
  code: TEMPLATE
  says: [mill.meta]
- name: another map can stand beside it
  files: *mill
  run: kyedit annotate c/templates/below.yaml a=b
  change: {c/templates/below.yaml: [["spec:", "  annotations:\n    a: b\nspec:"]]}
- name: unset names the helper that writes the key
  files: *mill
  run: kyedit unset c/templates/below.yaml spec.hostNetwork
  exit: 2
  code: TEMPLATE
  says: [mill.pod]
- name: unset has nothing to do where the helper lacks the key
  files: *mill
  run: kyedit unset c/templates/below.yaml spec.hostPID
  says: [nothing to do]
- name: env does not deny the containers of a helper
  files: *mill
  run: kyedit env c/templates/below.yaml A=1
  exit: 2
  code: TEMPLATE
  says: [a template action writes spec.containers]
- name: nor does its listing
  files: *mill
  run: kyedit env c/templates/below.yaml
  says: [is not listed]
- name: a helper that the chart lacks may write any key
  files: *mill
  run: kyedit label c/templates/lost.yaml a=b
  exit: 2
  code: TEMPLATE
  says: [may write, '"gone"']
- name: an edit in an else names the condition
  in: "a: 1\n{{- if .Values.big }}\nb: 1\n{{- else }}\nc: 1\n{{- end }}\n"
  run: kyedit set f.yaml c=2
  change: {f.yaml: [["c: 1", "c: 2"]]}
  says: ["rendered only when {{ if .Values.big }} does not hold"]
- name: a mount is not left outside the condition of its volume
  in: "apiVersion: v1\nkind: Pod\nspec:\n  containers:\n  - name: a\n  volumes:\n  {{- if .Values.v }}\n  - name: v\n  {{- end }}\n"
  run: kyedit volume add f.yaml v --mount /v
  exit: 2
  code: TEMPLATE
  says: ["{{ if .Values.v }}"]
- name: a volume goes before a block that outlasts the list
  in: "apiVersion: v1\nkind: Pod\nspec:\n  volumes:\n  - name: a\n  {{- if .Values.v }}\n  - name: v\n  hostPID: true\n  {{- end }}\n"
  run: kyedit volume add f.yaml b --empty-dir
  change: {f.yaml: [["  {{- if", "  - name: b\n    emptyDir: {}\n  {{- if"]]}
- name: a sweep tells of a kind that an action writes
  files:
    c/a.yaml: "apiVersion: apps/v1\nkind: {{ .Values.kind }}\nmetadata:\n  name: a\n"
    c/b.yaml: "apiVersion: apps/v1\nkind: Deployment\nmetadata:\n  name: b\n"
  run: kyedit label c -s Deployment a=b
  change: {c/b.yaml: [["name: b\n", "name: b\n  labels:\n    a: b\n"]]}
  says: [a.yaml:2, passed over]
