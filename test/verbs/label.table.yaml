- description: the last label takes the map with it
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
      labels:
        a: b
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: label, unset: a}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
- description: a bad label value
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: label, set: {a: b c}}]
  error: BAD_VALUE
- description: a pod label
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web}
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: label, set: {v: 1}, pods: true}]
  expected: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web, v: "1"}
        spec:
          containers:
          - name: app
            image: shop/web:7
- description: a pod label that the selector needs
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web}
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: label, unset: app, pods: true}]
  error: "selector of Deployment/web"
- description: a pod label that a Service needs
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
    spec:
      selector:
        matchLabels: {app: web}
      template:
        metadata:
          labels: {app: web, tier: a}
        spec:
          containers:
          - name: app
            image: shop/web:7
    ---
    apiVersion: v1
    kind: Service
    metadata:
      name: web
    spec:
      selector: {tier: a}
  edits: [{op: label, set: {tier: b}, pods: true}]
  error: "selector of Service/web"
- description: labels that the selector shares through an anchor
  input: |
    apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: web
      labels: &l {app: web}
    spec:
      selector:
        matchLabels: *l
      template:
        metadata:
          labels: *l
        spec:
          containers:
          - name: app
            image: shop/web:7
  edits: [{op: label, set: {a: b}}]
  error: "through an anchor"
- description: a kustomization takes no labels
  input: "apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\n"
  edits: [{op: label, set: {a: b}}]
  error: WRONG_KIND
