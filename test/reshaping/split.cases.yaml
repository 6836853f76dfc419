- name: split keeps each document's bytes and leaves the source
  run: kyedit split stack.yaml --into d >&2 && ls d && head -n 2 d/deployment-worker.yaml
  stdout: "deployment-web.yaml\ndeployment-worker.yaml\nservice-web.yaml\n# The worker scales by hand.\napiVersion: apps/v1\n"
- name: split stays inside its folder whatever a resource is called
  in: "kind: A\nmetadata: {name: ../../up}\n"
  run: mkdir -p d/e && kyedit split f.yaml --into d/e/f >&2 && find d -type f -printf '%h\n'
  stdout: "d/e/f\n"
- name: separators stay behind, and what has no kind is numbered
  in: "# head\r\n---\r\nkind: A\r\nmetadata: {name: 'x:y'}\r\n...\r\n--- # values\r\na: 1"
  run: kyedit split f.yaml --into d -q && cat d/a-x_y.yaml d/document-1.yaml
  stdout: "# head\r\nkind: A\r\nmetadata: {name: 'x:y'}\r\n# values\r\na: 1"
- name: a List's items move to the left edge, and take its type along
  in: "apiVersion: v1\nkind: ConfigMapList\nitems:\n  # about a\n  - metadata: {name: a} # why\n    data:\n      x: |\n        one\n          two\n  -\n    metadata: {name: b}\n"
  run: kyedit split f.yaml --into d -q && cat d/configmap-a.yaml d/configmap-b.yaml
  says: ["# about a\n", "metadata: {name: a} # why\ndata:\n  x: |\n    one\n      two\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: b}\n"]
- name: the items of a List in JSON stay JSON
  in: "{\n  \"kind\": \"List\",\n  \"items\": [\n    {\n      \"kind\": \"A\"\n    }\n  ]\n}\n"
  run: kyedit split f.yaml --into d --name '{kind}.json' -q && cat d/a.json
  stdout: "{\n  \"kind\": \"A\"\n}\n"
- name: an item that needs another's anchor is refused
  in: "kind: List\nitems:\n- {kind: A, x: &x 1}\n- {kind: B, x: *x}\n"
  run: kyedit split f.yaml --into d; ls -d d
  exit: 2
  code: ANCHOR_IN_USE
  says: ["&x is outside it"]
- name: names that differ only in case clash, and nothing is made
  in: "kind: A\nmetadata: {name: web}\n---\nkind: A\nmetadata: {name: Web}\n"
  run: kyedit split f.yaml --into d; test $? = 2 -a ! -e d
  says: ["f.yaml:4", differs only in case, "{namespace}"]
- name: nothing is overwritten, nor written through a link
  run: mkdir d; ln -s ../out.yaml d/service-web.yaml; kyedit split stack.yaml --into d; test $? = 2 -a ! -e out.yaml && ls d
  stdout: "service-web.yaml\n"
- name: a linked folder does not lead out
  run: mkdir d out; ln -s ../out d/service; kyedit split stack.yaml --into d --name '{kind}/{name}.yaml'; test $? = 2 && ls d out
  stdout: "d:\nservice\n\nout:\n"
- name: nor does the pattern
  run: kyedit split stack.yaml --into d --name '../{kind}-{name}.yaml'
  exit: 2
  code: USAGE
  says: [--name]
- name: a Secret's file has the source's mode, and its diff hides it
  in: "kind: A\n---\nkind: Secret\nstringData: {pin: MARZIPAN}\n"
  run: |
    umask 022; chmod 640 f.yaml; kyedit split f.yaml --into d >&2; cat f.yaml | kyedit split - --into e -o json >&2
    stat -c %a d/* e/*
  stdout: "644\n640\n644\n600\n"
  says: ["--- /dev/null", '"fileChange": "created"']
  hides: [MARZIPAN]
- name: previews make nothing
  run: kyedit split stack.yaml --into d -s svc --stdout && kyedit split stack.yaml --into d --check -q; test $? = 1 -a ! -e d
  says: ["kind: Service", 3 files would be made]
