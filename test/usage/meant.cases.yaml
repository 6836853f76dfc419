- name: a value after a space gets the command with an equals sign
  run: kyedit set job.yaml spec.replicas 3 --dry-run
  exit: 2
  code: USAGE
  says: ["kyedit set job.yaml spec.replicas=3 --dry-run"]
- name: an assignment before the file gets the command in order
  run: kyedit set spec.replicas=3 job.yaml
  exit: 2
  code: USAGE
  says: ["kyedit set job.yaml spec.replicas=3"]
- name: a path before the file, as yq takes it
  run: kyedit get .metadata.name job.yaml
  exit: 2
  code: USAGE
  says: ["kyedit get job.yaml .metadata.name"]
- name: the suggestion is quoted for the shell
  run: kyedit set job.yaml '@pod.containers[name=app].image' = a:1
  exit: 2
  code: USAGE
  says: ["job.yaml '@pod.containers[name=app].image=a:1'"]
- name: the suggestion leaves a secret out
  run: kyedit set job.yaml stringData.pin MARZIPAN; kyedit env DB_PASSWORD=MARZIPAN job.yaml
  exit: 2
  code: USAGE
  says: [stringData.pin=VALUE, DB_PASSWORD=VALUE]
  hides: [MARZIPAN]
- name: a mistyped file before a real one is reported as that
  run: kyedit get jbo.yaml job.yaml metadata.name
  exit: 2
  code: FILE
  says: [jbo.yaml]
  hides: [did you mean]
- name: the help fits on a screen
  run: kyedit --help | awk 'length > 80 || NR > 36'
  stdout: ""
