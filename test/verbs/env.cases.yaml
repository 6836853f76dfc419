- name: env sets, quotes and removes
  run: kyedit env job.yaml PORT=8080 MODE- --from-secret DB_PASS=db/password
  change:
    job.yaml:
      - - "        - name: MODE\n          value: fast\n"
        - "        - name: PORT\n          value: \"8080\"\n        - name: DB_PASS\n          valueFrom:\n            secretKeyRef:\n              name: db\n              key: password\n"
