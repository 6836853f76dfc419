- name: a Secret's values stay out of the diff
  in: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: s\nstringData:\n  user: neighbour-value\n  pass: old-value\n"
  run: kyedit set f.yaml stringData.pass=new-value
  change: {f.yaml: [[old-value, new-value]]}
  says: [pass]
  hides: [neighbour-value, old-value, new-value]
- name: a SOPS file is refused
  in: "name: a\nkey: ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:str]\nsops:\n  mac: ENC[AES256_GCM,data:AA==,iv:AA==,tag:AA==,type:str]\n  version: 3.9.0\n"
  run: kyedit set f.yaml name=b
  exit: 2
  code: ENCRYPTED
  says: [SOPS]
- name: a neighbouring Secret stays out of the context
  in: "kind: Secret\ndata:\n  # old: stale-value\n  k: near-value\n---\nkind: A\n"
  run: kyedit set f.yaml -s A v=1 --dry-run
  says: ["k: (hidden)"]
  hides: [near-value, stale-value]
- name: a Secret in a List, a block and an anchored value are hidden
  in: "kind: List\nitems:\n- kind: Secret\n  x: &p anchored-value\n  stringData:\n    a: *p\n    b: |\n      block-value\n"
  run: kyedit set f.yaml stringData.c=new-value x2=1 --dry-run && kyedit unset f.yaml stringData --dry-run -o json
  hides: [anchored-value, block-value, new-value]
- name: secrets are shown on request
  run: kyedit set config 'users[dev].user.token=new-value' --dry-run --show-secrets
  says: [dev-token-not-real, new-value]
- name: a value that the shell split is not repeated
  run: kyedit set job.yaml a=half secret-value
  exit: 2
  code: USAGE
  hides: [secret-value]
- name: force edits a SOPS file
  in: "name: a\nsops: {mac: x}\n"
  run: kyedit set f.yaml name=b --force
  out: "name: b\nsops: {mac: x}\n"
- name: a Secret's values stay hidden under a misspelt key, and out of warnings
  in: "kind: Secret\nstringdata: {a: old-value, pin: 1}\n"
  run: kyedit set f.yaml stringdata.pin=07391 --dry-run
  says: [warning]
  hides: [old-value, "7391"]
