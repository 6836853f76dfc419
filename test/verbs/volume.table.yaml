- description: a volume with another source
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      volumes:
      - name: v
        emptyDir: {}
  edits: [{op: volume-add, name: v, secret: s}]
  error: "--overwrite"
- description: a volume is overwritten on request
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      volumes:
      - name: v
        emptyDir: {}
  edits: [{op: volume-add, name: v, secret: s, overwrite: true}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
      volumes:
      - name: v
        secret:
          secretName: s
- description: a path that is taken
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        volumeMounts:
        - {name: w, mountPath: /x}
  edits: [{op: volume-add, name: v, emptyDir: true, mount: /x}]
  error: CONFLICT
- description: a volume leaves init containers too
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
      - name: i
        volumeMounts:
        - {name: v, mountPath: /x}
      volumes:
      - name: v
  edits: [{op: volume-rm, name: v}]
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
      - name: i
