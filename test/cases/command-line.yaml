- name: get prints several paths in order
  run: kyedit get job.yaml kind metadata.name
  stdout: "Job\nmigrate\n"
- name: get prints a collection as it is written
  in: "a:\n    # why\n    k: 'v' # c\n    l: [1]\nz: 1\n"
  run: kyedit get f.yaml a
  stdout: "k: 'v' # c\nl: [1]\n"
- name: get spreads aliases and merges in Kubernetes' order
  in: "x: &x {a: 1, b: 1}\nm:\n  a: 2\n  <<: *x\n  b: 2\n  on: yes\n"
  run: kyedit get f.yaml m -o json
  json: {a: 1, b: 2, "true": true}
- name: get reads every document, and the last argument is the path even if it looks like a file
  in: "data: {app.yaml: one}\n---\ndata: {app.yaml: two}\n"
  run: kyedit get f.yaml 'data.app\.yaml'
  stdout: "one\ntwo\n"
- name: infinity has no JSON form
  in: "a: .inf\n"
  run: kyedit get f.yaml a -o json
  exit: 2
  says: ["f.yaml:1:4"]
- name: all after two dashes is an operand
  in: "-a: 1\nb.yaml: 2\n"
  run: kyedit unset f.yaml -q -- -a '["b.yaml"]'
  out: "{}\n"
- name: a comment may end like a file name
  in: "a: 1\n"
  run: kyedit comment f.yaml a 'see b.yaml'
  out: "a: 1 # see b.yaml\n"
- name: an edit that changes nothing leaves the time alone
  run: touch -d 2001-01-01 job.yaml; kyedit set job.yaml spec.backoffLimit=1 && date -r job.yaml +%Y
  stdout: "2001\n"
- name: stdout prints and does not write
  in: "a: 1\n"
  run: kyedit set f.yaml a=2 --stdout
  stdout: "a: 2\n"
- name: a value from a file is a string
  in: "a: 1\n"
  files: {motd.txt: "one\ntwo\n"}
  run: kyedit set f.yaml --from-file a=motd.txt
  out: "a: |\n  one\n  two\n"
- name: a number that reads back otherwise is warned of
  in: "a: 1\n"
  run: kyedit set f.yaml a=010
  out: "a: 010\n"
  says: [reads it as 8]
- name: aliases that follow are counted
  in: "a: &x 1\nb: *x\nc: *x\n"
  run: kyedit inc f.yaml a
  out: "a: &x 2\nb: *x\nc: *x\n"
  says: [2 aliases]
- name: a duplicate off the path is a warning
  in: "a: 1\nb: 2\na: 3\n"
  run: kyedit set f.yaml b=4
  out: "a: 1\nb: 4\na: 3\n"
  says: ["f.yaml:3:1: warning: duplicate key a"]
- name: unset of a missing path is a note
  run: kyedit unset job.yaml spec.parallelism
  says: [nothing to do]
- name: a diff of CRLF with no final newline applies, under a name with a space
  files: {a b.yaml: "a: 1\r\nb: 2"}
  run: kyedit set 'a b.yaml' c=3 --dry-run | patch -s -p1 --binary
  change: {a b.yaml: [["b: 2", "b: 2\r\nc: 3"]]}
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
  hides: [secret-value]
- name: force edits a SOPS file
  in: "name: a\nsops: {mac: x}\n"
  run: kyedit set f.yaml name=b --force
  out: "name: b\nsops: {mac: x}\n"
- name: big-endian UTF-16 stays so
  run: "u() { printf '\\xfe\\xff'; printf \"$1\" | iconv -t UTF-16BE; }; u 'a: é\\n' >u.yaml; kyedit set u.yaml a=🦉 && u 'a: 🦉\\n' | cmp - u.yaml"
- name: UTF-16 with no mark is named
  run: "echo 'a: 1' | iconv -t UTF-16LE >u.yaml; kyedit set u.yaml a=2"
  exit: 2
  says: [byte-order mark]
- name: a read-only file is refused
  run: chmod 444 job.yaml; kyedit set job.yaml spec.backoffLimit=3
  exit: 2
  says: [read-only]
- name: a hard link is written through
  in: "a: 100\n"
  run: ln f.yaml g.yaml; kyedit set f.yaml a=2 -q && cat g.yaml && kyedit set g.yaml a=3000 -q
  stdout: "a: 2\n"
  out: "a: 3000\n"
- name: a file that may not grow is left whole
  in: "a: 1\n"
  run: ulimit -f 1; trap '' XFSZ; kyedit set f.yaml b=$(printf 'x%.0s' {1..3000})
  exit: 2
  says: [cannot write]
- name: a file over the limit is not read
  run: truncate -s 257M big.yaml; kyedit get big.yaml a
  exit: 2
  says: [256 MiB]
- name: nesting over the limit
  run: "{ printf 'a: '; head -c 200000 /dev/zero | tr '\\0' '['; } >d.yaml; kyedit set d.yaml b=1"
  exit: 2
  says: ["500 levels"]
- name: an alias bomb
  run: "{ echo 'a0: &a0 [x, x]'; for i in $(seq 40); do echo \"a$i: &a$i [*a$((i-1)), *a$((i-1))]\"; done; } >b.yaml; kyedit get b.yaml a40"
  exit: 2
  says: [aliases expand]
- name: a closed pipe ends quietly
  run: "set -o pipefail; seq -f '- %g' 100000 >l.yaml; kyedit get l.yaml '[*]' 2>&1 | head -1"
  stdout: "1\n"
- name: an unknown command is an error with a hint
  run: kyedit sett job.yaml a=1
  exit: 2
  says: [set]
- name: a value that is not UTF-8 is warned of
  run: "printf 'a: caf\\xe9\\n' >l.yaml; kyedit get l.yaml a -o json"
  json: "caf\uFFFD"
  says: ["l.yaml:1:7: warning"]
- name: a pasted no-break space is named
  in: "a: 1\nb:\u00A02\nc: 3\n"
  run: kyedit get f.yaml a
  exit: 2
  says: ["f.yaml:2:2", no-break space]
- name: a comment in a CRLF block keeps its line end out of the value
  in: "b:\r\n  - |  # c\r\n    text\r\nz: 1\r\n"
  run: kyedit set f.yaml 'b[+]=x'
  out: "b:\r\n  - |  # c\r\n    text\r\n  - x\r\nz: 1\r\n"
- name: a Secret's values stay hidden under a misspelt key, and out of warnings
  in: "kind: Secret\nstringdata: {a: old-value, pin: 1}\n"
  run: kyedit set f.yaml stringdata.pin=07391 --dry-run
  says: [warning]
  hides: [old-value, "7391"]
