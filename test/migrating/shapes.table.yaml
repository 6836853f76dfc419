- description: values move with their comments, quotes, anchors and aliases
  input: |
    apiVersion: extensions/v1beta1
    kind: Ingress
    metadata: {name: &app i}
    spec:
      backend:
        # the name
        serviceName: *app # aliased
        servicePort: &port 80 # the port
      rules:
        - http:
            paths:
              - backend: &shared
                  servicePort: *port
                  serviceName: 'b'
              - {path: /c, backend: *shared}
              - backend: {
                  serviceName: d, # one
                  servicePort: "web" # two
                }
  edits: [{op: migrate}]
  expected: |
    apiVersion: networking.k8s.io/v1
    kind: Ingress
    metadata: {name: &app i}
    spec:
      defaultBackend:
        service:
          # the name
          name: *app # aliased
          port:
            number: &port 80 # the port
      rules:
        - http:
            paths:
              - backend: &shared
                  service:
                    name: 'b'
                    port:
                      number: *port
                pathType: ImplementationSpecific
              - {path: /c, pathType: ImplementationSpecific, backend: *shared}
              # one
              # two
              - backend: {
                  service: {name: d, port: {name: "web"}}
                }
                pathType: ImplementationSpecific
- description: an action that indents its output follows its new column
  input: |
    apiVersion: autoscaling/v2beta1
    kind: HorizontalPodAutoscaler
    spec:
      scaleTargetRef: {apiVersion: apps/v1beta2, kind: Deployment, name: a}
      metrics:
      {{- if .Values.fish }}
      - pods:
          metricName: {{ .Values.fish | quote }}
          selector:
            matchLabels:
              {{- include "labels" . | nindent 10 }}
    {{ toYaml .Values.more | indent 10 }}
          targetAverageValue: 1k # each
      {{- end }}
  edits: [{op: migrate}]
  expected: |
    apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    spec:
      scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: a}
      metrics:
      {{- if .Values.fish }}
      - pods:
          metric:
            name: {{ .Values.fish | quote }}
            selector:
              matchLabels:
                {{- include "labels" . | nindent 12 }}
    {{ toYaml .Values.more | indent 12 }}
          target:
            type: AverageValue
            averageValue: 1k # each
      {{- end }}
- description: a later operation edits within what has moved
  input: |
    apiVersion: apiextensions.k8s.io/v1beta1
    kind: CustomResourceDefinition
    spec:
      group: pond.example
      version: v1 # the only one
      # checked
      validation:
        openAPIV3Schema:
          description: >-
            An
            otter
          properties:
            size: {type: integer} # in cm
  edits: [{op: migrate}, {op: set, path: 'spec.versions[0].schema.openAPIV3Schema.properties.size.type', value: number}]
  expected: |
    apiVersion: apiextensions.k8s.io/v1
    kind: CustomResourceDefinition
    spec:
      group: pond.example
      scope: Namespaced
      versions:
        - name: v1 # the only one
          served: true
          storage: true
          # checked
          schema:
            openAPIV3Schema:
              type: object
              x-kubernetes-preserve-unknown-fields: true
              description: >-
                An
                otter
              properties:
                size: {type: number} # in cm
- description: a CRD that pruned already gets no markers
  input: |
    apiVersion: apiextensions.k8s.io/v1beta1
    kind: CustomResourceDefinition
    spec:
      scope: Cluster
      preserveUnknownFields: false
      versions:
      - {name: v1, schema: {openAPIV3Schema: {type: object}}}
  edits: [{op: migrate}]
  expected: |
    apiVersion: apiextensions.k8s.io/v1
    kind: CustomResourceDefinition
    spec:
      scope: Cluster
      preserveUnknownFields: false
      versions:
      - {name: v1, schema: {openAPIV3Schema: {type: object}}}
- description: a webhook keeps its old defaults
  input: |
    apiVersion: admissionregistration.k8s.io/v1beta1
    kind: MutatingWebhookConfiguration
    webhooks:
    - name: a
      sideEffects: None
      timeoutSeconds: 5
  edits: [{op: migrate}]
  expected: |
    apiVersion: admissionregistration.k8s.io/v1
    kind: MutatingWebhookConfiguration
    webhooks:
    - name: a
      sideEffects: None
      timeoutSeconds: 5
      failurePolicy: Ignore
      matchPolicy: Exact
      admissionReviewVersions:
      - v1beta1
- description: the items of a typed list move with its version
  input: |
    apiVersion: apps/v1beta1
    kind: StatefulSetList
    items:
    - spec:
        template:
          metadata:
            labels:
              ring: "2" # inner
  edits: [{op: migrate}]
  expected: |
    apiVersion: apps/v1
    kind: StatefulSetList
    items:
    - spec:
        selector:
          matchLabels:
            ring: "2"
        updateStrategy:
          type: OnDelete
        template:
          metadata:
            labels:
              ring: "2" # inner
- description: an item of a List is migrated beside one that needs a person, and so is what is nested
  input: |
    kind: List
    items:
    - {apiVersion: policy/v1beta1, kind: PodSecurityPolicy}
    - {apiVersion: batch/v1beta1, kind: CronJob}
    - kind: Template
      objects:
      - {apiVersion: batch/v1beta1, kind: CronJob, spec: {}}
      - "{apiVersion: batch/v1beta1, kind: CronJob, spec: {}}"
  edits: [{op: migrate}]
  expected: |
    kind: List
    items:
    - {apiVersion: policy/v1beta1, kind: PodSecurityPolicy}
    - {apiVersion: batch/v1, kind: CronJob}
    - kind: Template
      objects:
      - {apiVersion: batch/v1, kind: CronJob, spec: {}}
      - "{apiVersion: batch/v1, kind: CronJob, spec: {}}"
- description: a budget whose selector has only empty parts chose no pod too
  input: |
    apiVersion: policy/v1beta1
    kind: PodDisruptionBudget
    spec: {minAvailable: 1, selector: {matchLabels: {}}}
  edits: [{op: migrate}]
  expected: |
    apiVersion: policy/v1
    kind: PodDisruptionBudget
    spec: {minAvailable: 1}
- description: left whole, as an action writes the metrics, so not even the target follows
  input: &same8 |
    apiVersion: autoscaling/v2beta1
    kind: HorizontalPodAutoscaler
    spec:
      scaleTargetRef: {apiVersion: apps/v1beta2, kind: Deployment, name: a}
      metrics:
        {{- toYaml .Values.metrics | nindent 4 }}
  edits: [{op: migrate}]
  expected: *same8
- description: left whole, as a key is in a branch of its own
  input: &same9 |
    apiVersion: extensions/v1beta1
    kind: Ingress
    spec:
      backend:
        serviceName: a
        {{- if .Values.web }}
        servicePort: web
        {{- end }}
  edits: [{op: migrate}]
  expected: *same9
- description: left whole, as an action writes the labels that the selector needs
  input: &same10 |
    apiVersion: extensions/v1beta1
    kind: Deployment
    spec:
      template:
        metadata:
          labels:
            {{- include "labels" . | nindent 8 }}
  edits: [{op: migrate}]
  expected: *same10
- description: left whole, as a port is a placeholder
  input: &same11 |
    apiVersion: extensions/v1beta1
    kind: Ingress
    spec:
      backend:
        serviceName: a
        servicePort: ${PORT}
  edits: [{op: migrate}]
  expected: *same11
- description: left whole, as a schema chooses among types
  input: &same12 |
    apiVersion: apiextensions.k8s.io/v1beta1
    kind: CustomResourceDefinition
    spec:
      version: v1
      validation: {openAPIV3Schema: {properties: {a: {anyOf: [{type: string}, {type: boolean}]}}}}
  edits: [{op: migrate}]
  expected: *same12
- description: left whole, as a signing request has no signer
  input: &same13 |
    apiVersion: certificates.k8s.io/v1beta1
    kind: CertificateSigningRequest
    spec: {request: eA==}
  edits: [{op: migrate}]
  expected: *same13
- description: left whole, as an endpoint has a region
  input: &same14 |
    apiVersion: discovery.k8s.io/v1beta1
    kind: EndpointSlice
    endpoints:
    - topology: {kubernetes.io/hostname: a, topology.kubernetes.io/region: b}
  edits: [{op: migrate}]
  expected: *same14
- description: left whole, as a secret's template is for the old engine
  input: &same15 |
    apiVersion: external-secrets.io/v1beta1
    kind: ExternalSecret
    spec: {target: {template: {engineVersion: v1}}}
  edits: [{op: migrate}]
  expected: *same15
- description: left whole, as its version is only due to go
  input: &same16 |
    apiVersion: resource.k8s.io/v1beta1
    kind: DeviceClass
  edits: [{op: migrate}]
  expected: *same16
