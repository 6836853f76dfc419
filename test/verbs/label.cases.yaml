- name: label leaves selectors alone
  run: kyedit label stack.yaml -s deploy/web tier=edge
  change: {stack.yaml: [["tier: front", "tier: edge"]]}
