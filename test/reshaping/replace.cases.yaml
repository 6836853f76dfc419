- name: replace changes text within values, and neither keys nor comments
  in: "# old.example\nold.example: a\nhosts: [www.old.example, 'api.old.example']\nnote: |\n  see https://old.example/x\n"
  run: kyedit replace f.yaml '**' old.example new.example
  out: "# old.example\nold.example: a\nhosts: [www.new.example, 'api.new.example']\nnote: |\n  see https://new.example/x\n"
- name: a string stays a string after replace
  in: "tag: v1.10\n"
  run: kyedit replace f.yaml tag '^v' '' --regex
  out: "tag: \"1.10\"\n"
- name: a domain moves across a folder with no selection, and passes what it cannot concern
  files:
    g/a.yaml: "a: https://old.example/\n---\nb: [https://old.example/x]\n"
    g/broken.yaml: "a: [\n"
    g/sealed.yaml: "a: ENC[https://old.example/]\nsops: {mac: x}\n"
  run: kyedit replace g '**' https://old.example/ https://new.example/ -q
  change: {g/a.yaml: [["a: https://old", "a: https://new"], ["[https://old", "[https://new"]]}
- name: an encrypted file that would change stops the run
  files: {g/a.yaml: "a: old\n", g/sealed.yaml: "a: old\nsops: {mac: x}\n"}
  run: kyedit replace g '**' old new
  exit: 2
  code: ENCRYPTED
  says: [SOPS]
- name: OLD and NEW may look like files
  in: "a: a.yaml\n"
  run: kyedit replace f.yaml a a.yaml b.yaml && kyedit replace f.yaml a a.yaml b.yaml --check
  out: "a: b.yaml\n"
  says: [nothing to do]
- name: what is left in base64 or in an action is a warning that quotes no secret
  in: "apiVersion: v1\nkind: Secret\nmetadata:\n  name: {{ print \"MARZIPAN\" }}\ndata:\n  pin: TUFSWklQQU4=\n"
  run: kyedit replace f.yaml '**' MARZIPAN x
  says: ["f.yaml:4", in a template action, "f.yaml:6", --base64]
  hides: [MARZIPAN]
- name: a bad pattern is refused without being quoted
  run: kyedit replace job.yaml '**' '(MARZIPAN' x --regex
  exit: 2
  code: USAGE
  says: [--regex]
  hides: [MARZIPAN]
