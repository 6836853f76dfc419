- name: a Helm hook
  run: kyedit hook add job.yaml --helm pre-install,pre-upgrade --weight -5
  change: {job.yaml: [["namespace: shop\n", "namespace: shop\n  annotations:\n    helm.sh/hook: pre-install,pre-upgrade\n    helm.sh/hook-weight: \"-5\"\n"]]}
- name: a mistyped Helm hook is caught
  run: kyedit hook add job.yaml --helm pre-upgade
  exit: 2
  code: BAD_VALUE
  says: [pre-upgrade]
- name: an Argo CD hook comes and goes
  run: kyedit hook add job.yaml --argo PreSync -q && kyedit hook ls job.yaml && kyedit hook rm job.yaml --argo -q
  says: [PreSync]
- name: a lifecycle hook
  run: kyedit hook add - --pre-stop 'sleep 5' <job.yaml | kyedit get - @container.lifecycle -o json
  json: {preStop: {exec: {command: [sh, -c, sleep 5]}}}
- name: a HelmRelease's hooks are switched off
  run: kyedit hook disable release.yaml --on upgrade
  change: {release.yaml: [["tag\"}\n", "tag\"}\n  upgrade:\n    disableHooks: true\n"]]}
