- name: a strategic patch merges lists by key
  run: "kyedit patch job.yaml -p '{spec: {template: {spec: {containers: [{name: app, image: \"x:2\"}], volumes: [{name: uploads, $patch: delete}]}}}}'"
  change:
    job.yaml:
      - ["registry.example:5000/shop/app:1.9", "x:2"]
      - ["      - name: uploads\n        persistentVolumeClaim:\n          claimName: uploads-pvc\n", ""]
- name: a JSON patch
  run: kyedit patch job.yaml --type json -p '[{"op":"test","path":"/kind","value":"Job"},{"op":"replace","path":"/spec/backoffLimit","value":2}]'
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 2"]]}
