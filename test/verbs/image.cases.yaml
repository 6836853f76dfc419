- name: a tag is changed beside a registry port
  run: kyedit image job.yaml --tag 1.10
  change: {job.yaml: [["app:1.9", "app:1.10"]]}
- name: an image by container name
  run: kyedit image stack.yaml proxy=shop/gate:3
  change: {stack.yaml: [["gate:2", "gate:3"]]}
- name: an image wherever it is used
  files: {kustomization.yaml: "images:\n  - name: shop/web\n    newTag: v7\n"}
  run: kyedit image stack.yaml release.yaml kustomization.yaml --repo shop/web --tag 8
  change:
    stack.yaml: [["web:7 #", "web:8 #"], ['web:7"', 'web:8"']]
    release.yaml: [["tag: v7", 'tag: "8"']]
    kustomization.yaml: [[v7, '"8"']]
- name: a Flux marker is warned of
  run: kyedit image stack.yaml web=shop/web:8 --dry-run
  says: ["stack.yaml:18:18: warning: Flux"]
