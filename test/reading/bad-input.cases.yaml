- name: broken YAML is located
  in: "a:\n\tb: 1\n"
  run: kyedit set f.yaml a.b=2
  exit: 2
  code: SYNTAX
  says: ["f.yaml:2"]
- name: a file over the limit is not read
  run: truncate -s 257M big.yaml; kyedit get big.yaml a
  exit: 2
  code: LIMIT
  says: [256 MiB]
- name: nesting over the limit
  run: "{ printf 'a: '; head -c 200000 /dev/zero | tr '\\0' '['; } >d.yaml; kyedit set d.yaml b=1"
  exit: 2
  code: LIMIT
  says: ["500 levels"]
- name: an alias bomb
  run: "{ echo 'a0: &a0 [x, x]'; for i in $(seq 40); do echo \"a$i: &a$i [*a$((i-1)), *a$((i-1))]\"; done; } >b.yaml; kyedit get b.yaml a40"
  exit: 2
  code: LIMIT
  says: [aliases expand]
- name: a pasted no-break space is named
  in: "a: 1\nb:\u00A02\nc: 3\n"
  run: kyedit get f.yaml a
  exit: 2
  code: SYNTAX
  says: ["f.yaml:2:2", no-break space]
