- name: a changed resource replaces its file
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"
  files: {"out/service-a.yaml": "apiVersion: v1\nkind: Service\nmetadata: {name: a}\nspec: {}\n"}
  run: "kyedit split f.yaml --into out --overwrite -q --strict"
  change: {"out/service-a.yaml": [["spec: {}\n", ""]]}
- name: without the flag, the refusal names it
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"
  files: {"out/service-a.yaml": "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"}
  run: "kyedit split f.yaml --into out --strict -q"
  exit: 2
  code: CONFLICT
  says: ["--overwrite"]
- name: a file that is up to date passes --check
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"
  files: {"out/service-a.yaml": "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"}
  run: "kyedit split f.yaml --into out --overwrite --check"
- name: a resource that would be lost is named
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"
  files: {"out/service-a.yaml": "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n---\napiVersion: v1\nkind: Service\nmetadata: {name: b}\n"}
  run: "kyedit split f.yaml --into out --overwrite --strict -q"
  exit: 2
  code: STRICT
  says: ["loses Service/b"]
- name: a source is not overwritten
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n---\nkind: B\n"
  run: "kyedit split f.yaml -s svc --into . --name f.yaml --overwrite --strict -q"
  exit: 2
  code: CONFLICT
  says: ["is being split"]
- name: a link is not written through
  in: "apiVersion: v1\nkind: Service\nmetadata: {name: a}\n"
  files: {"other.yaml": "a: 1\n"}
  run: "mkdir out && ln -s ../other.yaml out/service-a.yaml && kyedit split f.yaml --into out --overwrite; status=$?; rm -r out; exit $status"
  exit: 2
  code: CONFLICT
  says: ["exists"]
- name: the diff hides the old and the new secret, and a wider mode is pointed out
  in: "apiVersion: v1\nkind: Secret\nmetadata: {name: a}\nstringData:\n  pin: new-7731\n"
  files: {"out/secret-a.yaml": "apiVersion: v1\nkind: Secret\nmetadata: {name: a}\nstringData:\n  pin: old-7731\n"}
  run: "chmod 600 f.yaml; chmod 644 out/*; kyedit split f.yaml --into out --overwrite --dry-run"
  says: ["pin", "chmod"]
  hides: ["7731"]
