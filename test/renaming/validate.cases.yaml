- name: a reference that names nothing is a warning if a near name is there
  files:
    g/a.yaml: &account "{apiVersion: v1, kind: ServiceAccount, metadata: {name: a}, secrets: [{name: pantry}, {name: elsewhere}]}\n"
    g/b.yaml: &near "{apiVersion: v1, kind: Secret, metadata: {name: pantyr}}\n"
  run: kyedit validate g
  says: ["g/a.yaml:1:78", did you mean pantyr]
  hides: [elsewhere]
- name: the rule can be switched off
  files: {g/a.yaml: *account, g/b.yaml: *near}
  run: kyedit validate g --ignore dangling-reference
  hides: [pantyr]
- name: a generator outside the run gives the name
  files: {g/a.yaml: *account, g/b.yaml: *near, g/kustomization.yaml: "resources: [a.yaml, b.yaml]\nsecretGenerator: [{name: pantry}]\n"}
  run: kyedit validate g/a.yaml g/b.yaml
  hides: [pantyr]
- name: a suffix gives the name
  files:
    g/a.yaml: *account
    g/b/kustomization.yaml: "nameSuffix: 'y'\nresources: [s.yaml]\n"
    g/b/s.yaml: "{apiVersion: v1, kind: Secret, metadata: {name: pantr}}\n"
    g/kustomization.yaml: "resources: [a.yaml, b]\n"
  run: kyedit validate g
  hides: [did you mean]
