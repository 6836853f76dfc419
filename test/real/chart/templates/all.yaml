{{- /* A comment with }} braces, "quotes"
---
and a separator. */ -}}
{{- $name := printf "%s-%s"
      .Release.Name "web" -}}
apiVersion: {{ ternary "apps/v1" "apps/v1" .Values.debug }}
kind: Deployment
metadata:
  name: {{ $name }}
  labels:
    {{- include "shop.labels" . | nindent 4 }}
    {{- with .Values.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  {{- if not .Values.autoscale }}
  replicas: 1
  {{- end }}
  selector:
    matchLabels: {{- include "shop.labels" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "shop.labels" . | nindent 8 }}
    spec:
      containers:
        - name: web
          image: "{{ .Values.repo }}:{{ .Values.tag | default "a: b # }}" | trunc 1 }}"
          args:
            - serve
            {{- if .Values.debug }}
            - --debug
            {{- end }}
          env:
            - name: MODE
              value: fast
            {{- with .Values.env }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          resources:
{{ toYaml .Values.resources | indent 12 }}
          {{- if .Values.ports }}
          ports:
            {{- range .Values.ports }}
            - containerPort: {{ . }}
            {{- end }}
          {{- end }}
{{- range list "a" "b" }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: settings-{{ . }}
data:
  start.sh: |
    echo start
{{- if $.Values.debug }}
    set -x
{{- end }}
{{ "echo done" | indent 4 }}
  mode: slow
  {{- if $.Values.debug }}
  level: debug
  {{- end -}}
{{- end }}
