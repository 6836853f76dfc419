- id: kyedit-validate
  name: kyedit validate
  description: Report what Kubernetes would refuse in a manifest
  entry: kyedit validate
  language: node
  files: \.ya?ml$
  require_serial: true  # one run, so that CRDs among the files count for the others
