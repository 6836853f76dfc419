- description: a new tag drops the digest
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:1@sha256:ab
  edits: [{op: image, tag: '2'}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:2
- description: the same tag keeps the digest
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:1@sha256:ab
  edits: [{op: image, tag: '1'}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - image: a:1@sha256:ab
- description: a digest is added
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: image, digest: 'sha256:ab'}]
  expected: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1@sha256:ab
- description: each shape of Helm values
  input: |
    a:
      image: {registry: docker.io, repository: library/nginx, tag: old, digest: 'sha256:ab'}
    b:
      image: nginx
      tag: old@sha256:ab
    c:
      image: nginx:old
    d:
      image: {repository: nginx-exporter, tag: old}
  edits: [{op: image, repo: nginx, tag: '2'}]
  expected: |
    a:
      image: {registry: docker.io, repository: library/nginx, tag: "2", digest: ''}
    b:
      image: nginx
      tag: "2"
    c:
      image: nginx:2
    d:
      image: {repository: nginx-exporter, tag: old}
- description: an image that is shared through an anchor
  input: |
    a:
      image: &i
        repository: web
        tag: v1
    b:
      image: *i
  edits: [{op: image, repo: web, tag: v2}]
  expected: |
    a:
      image: &i
        repository: web
        tag: v2
    b:
      image: *i
- description: a kustomization loses its stale digest
  input: "images:\n- name: x\n  newName: web\n  digest: sha256:ab\n"
  edits: [{op: image, repo: web, tag: v2}]
  expected: "images:\n- name: x\n  newName: web\n  newTag: v2\n"
- description: an image that nothing uses
  input: |
    apiVersion: v1
    kind: Pod
    metadata:
      name: p
    spec:
      containers:
      - name: app
        image: a:1
  edits: [{op: image, repo: b, tag: '2'}]
  error: "nothing uses"
