- name: a template's plain values can be edited
  in: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: {{ include "shop.name" . }}
      labels:
        {{- include "shop.labels" . | nindent 4 }}
    spec:
      {{- if not .Values.autoscale }}
      replicas: 1
      {{- end }}
      template:
        spec:
          containers:
            - name: web
              image: "{{ .Values.repo }}:{{ .Values.tag | default "latest" }}"
              {{- with .Values.env }}
              env: {{- toYaml . | nindent 12 }}
              {{- end }}
  run: kyedit set f.yaml spec.replicas=3 '@pod.containers[web].imagePullPolicy=Always'
  change:
    f.yaml:
      - ["replicas: 1", "replicas: 3"]
      - ["nindent 12 }}\n          {{- end }}\n", "nindent 12 }}\n          {{- end }}\n          imagePullPolicy: Always\n"]
- name: get shows an action as written
  in: "metadata:\n  name: {{ .Release.Name }}-db\n"
  run: kyedit get f.yaml metadata.name
  stdout: "{{ .Release.Name }}-db\n"
- name: a key in two branches is refused
  in: "{{- if .Values.a }}\nmode: one\n{{- else }}\nmode: two\n{{- end }}\n"
  run: kyedit set f.yaml mode=three
  exit: 2
  code: TEMPLATE
  says: ["f.yaml:2"]
- name: a file in a chart's templates is a template before its first action
  files: {c/Chart.yaml: "name: c\n", c/templates/a.yaml: "replicas: 1\n"}
  run: kyedit set c/templates/a.yaml 'replicas={{ .Values.n }}'
  change: {c/templates/a.yaml: [["1", "{{ .Values.n }}"]]}
- name: replacing an action is warned of
  in: "replicas: {{ .Values.n }}\n"
  run: kyedit set f.yaml replicas=3
  out: "replicas: 3\n"
  says: [no longer follows]
