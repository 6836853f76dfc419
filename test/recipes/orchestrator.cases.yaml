- name: setting all annotations keeps the orchestrator's
  in: |
    kind: ResourceList
    items:
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: kiln
        annotations:
          internal.config.kubernetes.io/path: kiln.yaml
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: oven
        annotations:
          internal.config.kubernetes.io/path: oven.yaml
    functionConfig:
      edits: [{op: set, all: true, path: metadata.annotations, value: {team: clay}}]
  run: kyedit fn < f.yaml | kyedit get - --all 'metadata.annotations["internal.config.kubernetes.io/path"]'
  stdout: "kiln.yaml\noven.yaml\n"
- name: so does removing them, after an item is removed
  in: |
    kind: ResourceList
    items:
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: kiln
        annotations:
          internal.config.kubernetes.io/path: kiln.yaml
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: oven
        annotations:
          internal.config.kubernetes.io/path: oven.yaml
    functionConfig:
      edits: [{op: rm, select: cm/kiln}, {op: unset, all: true, path: metadata.annotations}]
  run: kyedit fn < f.yaml | kyedit get - --all 'metadata.annotations["internal.config.kubernetes.io/path"]'
  stdout: "oven.yaml\n"
- name: so does replacing a text everywhere
  in: |
    kind: ResourceList
    items:
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: kiln
        annotations:
          internal.config.kubernetes.io/path: kiln.yaml
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: oven
        annotations:
          internal.config.kubernetes.io/path: oven.yaml
    functionConfig:
      edits: [{op: replace, all: true, path: '**', old: kiln, new: forge}]
  run: kyedit fn < f.yaml | kyedit get - --all 'metadata.annotations["internal.config.kubernetes.io/path"]'
  stdout: "kiln.yaml\noven.yaml\n"
- name: a recipe that names such an annotation changes it
  in: |
    kind: ResourceList
    items:
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: kiln
        annotations:
          internal.config.kubernetes.io/path: kiln.yaml
    - apiVersion: v1
      kind: ConfigMap
      metadata:
        name: oven
        annotations:
          internal.config.kubernetes.io/path: oven.yaml
    functionConfig:
      edits: [{op: annotate, select: cm/kiln, set: {internal.config.kubernetes.io/path: b.yaml}}]
  run: kyedit fn < f.yaml | kyedit get - --all 'metadata.annotations["internal.config.kubernetes.io/path"]'
  stdout: "b.yaml\noven.yaml\n"
