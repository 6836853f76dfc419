- name: every verb changes nothing the second time
  run: |
    set -e; cp cronjob.yaml c.yaml; printf '# note\nA=1\n' >vars.env
    while read -r verb operands; do
      kyedit $verb ${operands/@/c.yaml} -q; kyedit $verb ${operands/@/c.yaml} --check
    done <<'END'
    image @ --tag 5
    env @ --env-file vars.env --from-secret B=s/k C-
    label @ --pods a=b
    annotate @ a=b
    volume add @ v --configmap c --mount /v --sub-path k
    hook add @ --argo PreSync --wave 1 --delete-policy HookFailed --pre-stop x
    hook rm @
    volume rm @ v
    END
    kyedit validate c.yaml
- name: the listings
  run: kyedit image stack.yaml release.yaml && kyedit env job.yaml && kyedit volume ls job.yaml && kyedit hook ls release.yaml
  says: ["proxy       shop/gate:2", "shop/web:v7", "MODE   fast", uploads-pvc, "upgrade     enabled"]
