- name: YAML inside a ConfigMap
  in: "apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: c\ndata:\n  app.yaml: |\n    # tuned\n    retry:\n      count: 2\n    mode: slow\n"
  run: kyedit set f.yaml 'data["app.yaml"]::retry.count=5' 'data["app.yaml"]::retry.wait=1s'
  change: {f.yaml: [["count: 2\n", "count: 5\n      wait: 1s\n"]]}
- name: JSON inside an annotation
  in: "note: '{\"a\": 1, \"b\": \"x\"}'\n"
  run: kyedit set f.yaml note::a=2
  out: "note: '{\"a\": 2, \"b\": \"x\"}'\n"
- name: base64 goes both ways
  in: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\ndata:\n  pass: b2xk\n"
  run: kyedit set f.yaml data.pass=new --base64 -q && kyedit get f.yaml data.pass --base64
  change: {f.yaml: [[b2xk, bmV3]]}
  says: [new]
- name: binary data goes through base64 whole
  in: "kind: Secret\n"
  run: printf '\0\377\n' >bin; kyedit set f.yaml --from-file data.k=bin --base64 --stdout | kyedit get - data.k --base64 | cmp - bin
