- name: a volume comes with its mount, once
  run: for i in 1 2; do kyedit volume add job.yaml cache --pvc cache-pvc --mount /cache --read-only || exit; done
  change:
    job.yaml:
      - ["value: fast\n", "value: fast\n        volumeMounts:\n        - name: cache\n          mountPath: /cache\n          readOnly: true\n"]
      - ["0440\n", "0440\n      - name: cache\n        persistentVolumeClaim:\n          claimName: cache-pvc\n"]
- name: removing a volume removes its mounts
  run: kyedit volume add cronjob.yaml scratch --empty-dir --mount /scratch && grep -q mountPath cronjob.yaml && kyedit volume rm cronjob.yaml scratch
