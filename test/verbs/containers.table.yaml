- description: several containers need a name
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      - name: b
  edits: [{op: image, tag: '2'}]
  error: "name one with -c"
- description: an init container by name
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - {name: i, image: "h:5000/i"}
  edits: [{op: image, tag: 1.10, container: i}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      initContainers:
      - {name: i, image: "h:5000/i:1.10"}
