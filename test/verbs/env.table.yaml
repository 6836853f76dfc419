- description: value and valueFrom replace each other
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: A
          value: x
        - name: B
          valueFrom: {fieldRef: {fieldPath: f}}
  edits: [{op: env, set: {B: 'on'}, fromConfigmap: {A: c/k}}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: A
          valueFrom:
            configMapKeyRef:
              name: c
              key: k
        - name: B
          value: "on"
- description: the last variable takes the list with it
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
        env:
        - name: A
  edits: [{op: env, unset: [A, B]}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
