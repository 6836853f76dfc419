- name: --name is the exact name
  run: kyedit job run -f job.yaml spec.backoffLimit=0 --name once --dry-run -o name
  stdout: "job/once\n"
- name: a name that no Job can have is refused
  run: kyedit job run job.yaml --name Once --dry-run
  exit: 2
  code: BAD_VALUE
  says: [--name has to be]
- name: there is one template
  run: kyedit job run -f job.yaml cronjob.yaml --dry-run
  exit: 2
  code: USAGE
  says: [name one template]
- name: what -f names is never looked for in a cluster
  run: kyedit job run -f job/migrate
  exit: 2
  code: FILE
  says: [no such file]
- name: -n warns when it overrides the template's namespace
  run: kyedit job run job.yaml -n other --dry-run
  says: ["warning: the template is in the namespace shop, but -n puts the Job in other", "namespace: other"]
- name: --strict refuses that
  run: kyedit job run job.yaml -n other --dry-run --strict
  exit: 2
  code: STRICT
- name: an edit of the namespace settles it
  run: kyedit job run job.yaml metadata.namespace=other -n other --dry-run --strict
  hides: [warning]
- name: describe lists the kinds that it takes
  run: kyedit describe svc/web
  exit: 2
  code: USAGE
  says: [svc cannot be described, "deploy, sts"]
