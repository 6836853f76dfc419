- name: a --var that no recipe uses stops --strict
  files: &recipes
    r.yaml: "vars: {TAG: \"2.0\", IDLE: x}\nedits:\n  - {op: set, path: tag, value: \"${TAG}\"}\n"
    other.yaml: "edits:\n  - {op: set, path: \"${KEY}\", value: 1}\n"
    importer.yaml: "imports: [r.yaml]\n"
  in: "tag: a\n"
  run: kyedit edit f.yaml --recipe r.yaml --var TGA=5 --strict -q
  exit: 2
  code: STRICT
  says: ['--var sets TGA, which no recipe uses', TAG]
- name: a variable that is only declared is unused, and its value is not quoted
  files: *recipes
  in: "tag: a\n"
  run: kyedit edit f.yaml --recipe r.yaml --var IDLE=glaze-77 --dry-run
  says: ['warning: --var sets IDLE']
  hides: [glaze-77]
- name: a variable counts as used in any recipe or import
  files: *recipes
  in: "tag: a\n"
  run: kyedit edit f.yaml --recipe importer.yaml --recipe other.yaml --var TAG=b --var KEY=m --env-vars --strict -q
  out: "tag: b\nm: 1\n"
- name: fn warns of an unused --var
  in: "kind: ResourceList\nitems: []\nfunctionConfig: {edits: []}\n"
  run: kyedit fn --var TAG=1 < f.yaml
  says: ['--var sets TAG']
- name: job run --env-vars does nothing without a recipe
  run: kyedit job run job.yaml --env-vars --dry-run --strict
  exit: 2
  code: STRICT
  says: ['--env-vars has no effect without --recipe']
- name: job run warns of a placeholder in an image, a variable or a plain argument
  in: &job "apiVersion: batch/v1\nkind: Job\nmetadata: {name: fire}\nspec:\n  template:\n    spec:\n      restartPolicy: Never\n      containers:\n        - name: fire\n          image: fire:${TAG}\n"
  run: kyedit job run f.yaml --env 'MODE=${LEVEL:-glaze}' --dry-run -o name -- fire '--day=${DAY}'
  says: ['${TAG} at spec.template.spec.containers[0].image', '${LEVEL} at', '${DAY} at']
  hides: [glaze]
- name: a shell's own variable, and Kubernetes' $(NAME), are no placeholders
  in: *job
  run: kyedit job run f.yaml --image fire:2 --env 'A=$(B)' --dry-run --strict -- /bin/sh -c '${RUN}' 'echo ${HOME}'
  hides: [warning]
