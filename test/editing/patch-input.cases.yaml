- name: --base64 encodes a patch's data and nothing else
  in: &secret "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\ndata:\n  pin: YQ==\n"
  run: "kyedit patch f.yaml -p '{data: {pin: password}, type: Opaque}' --base64 -q"
  change: {f.yaml: [["YQ==\n", "cGFzc3dvcmQ=\ntype: Opaque\n"]]}
- name: --base64 acts on a merge patch, whose nulls still remove
  in: *secret
  run: "kyedit patch f.yaml --type merge -p '{data: {pin: null, key: b}}' --base64 -q"
  change: {f.yaml: [["pin: YQ==", "key: Yg=="]]}
- name: --base64 acts on a JSON patch and its tests
  in: *secret
  run: "kyedit patch f.yaml --type json -p '[{op: test, path: /data/pin, value: a}, {op: add, path: /data, value: {pin: b}}]' --base64 -q"
  change: {f.yaml: [["YQ==", "Yg=="]]}
- name: a word that a patch writes where base64 belongs is a warning
  in: *secret
  run: "kyedit patch f.yaml -p '{data: {pin: password}}' -q"
  change: {f.yaml: [["YQ==", "password"]]}
  says: [warning, --base64]
- name: text that is no base64 is refused with the flag that encodes it
  in: *secret
  run: "kyedit patch f.yaml -p '{data: {pin: pass-word!}}'"
  exit: 2
  code: WRONG_TYPE
  says: [--base64]
- name: --base64 with nothing to encode is a warning
  run: "kyedit patch job.yaml -p '{spec: {backoffLimit: 2}}' --base64 -q"
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 2"]]}
  says: [--base64 has no effect]
- name: a patch whose quotes the shell ate is refused
  run: kyedit patch job.yaml -p '{spec:{backoffLimit:3}}'
  exit: 2
  code: BAD_VALUE
  says: [shell has eaten]
- name: a JSON patch whose quotes the shell ate is refused
  run: kyedit patch job.yaml --type json -p '[{op:remove,path:/a}]'
  exit: 2
  code: BAD_VALUE
  says: [shell has eaten]
- name: a value whose quotes the shell ate is refused
  in: "a: 1\n"
  run: kyedit set f.yaml 'a:={b:c}'
  exit: 2
  code: BAD_VALUE
  says: [shell has eaten]
- name: a colon in an item is no sign of eaten quotes
  in: "a: [x]\n"
  run: kyedit set f.yaml 'a:=[x, b:c]' --stdout | kyedit get - a -o json
  json: [x, "b:c"]
- name: a patch that removes only what is not there says so
  in: "a: 1\n"
  run: "kyedit patch f.yaml -p '{b: null}'"
  says: [changes nothing]
