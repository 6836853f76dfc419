- name: several candidates are listed, not guessed
  run: kyedit set stack.yaml spec.replicas=5
  exit: 2
  code: AMBIGUOUS
  says: [Deployment/web, Deployment/worker]
- name: one document by kind and name
  run: kyedit set stack.yaml -s Deployment/worker spec.replicas=5
  change: {stack.yaml: [["replicas: 1", "replicas: 5"]]}
- name: documents by label
  run: kyedit set stack.yaml -l 'tier in (front)' spec.replicas=5
  change: {stack.yaml: [["replicas: 2", "replicas: 5"]]}
