- name: if-missing fills gaps only
  in: "min: 0\n"
  run: kyedit set f.yaml min=1 max=9 --if-missing
  out: "min: 0\nmax: 9\n"
- name: existing catches a mistyped path
  in: "image:\n  tag: c4\n"
  run: kyedit set f.yaml imgae.tag=c5 --existing
  exit: 2
  code: NOT_FOUND
  says: [image]
- name: a failed precondition writes nothing
  run: kyedit set job.yaml spec.backoffLimit=3 --if spec.backoffLimit=2
  exit: 1
- name: parents are created with the file's indentation
  in: "web:\n    port: 80\n\n# database\ndb: {}\n"
  run: kyedit set f.yaml web.probe.path=/ready db.size=2
  out: "web:\n    port: 80\n    probe:\n        path: /ready\n\n# database\ndb:\n    size: 2\n"
- name: a missing named item is added, dashed like its neighbours
  run: kyedit set job.yaml 'spec.template.spec.containers[name=app].env[name=TZ].value=UTC'
  change: {job.yaml: [["value: fast\n", "value: fast\n        - name: TZ\n          value: UTC\n"]]}
- name: a flow list stays a flow list
  run: kyedit set job.yaml 'spec.template.spec.containers[0].command[+]=a,b'
  change: {job.yaml: [["up]", 'up, "a,b"]']]}
- name: keys with dots
  in: "notes:\n  team: birds\n"
  run: kyedit set f.yaml 'notes[a.example/x]=1a' 'notes."b.example/x"=2a' 'notes.c\.example/x=3a'
  out: "notes:\n  team: birds\n  a.example/x: 1a\n  b.example/x: 2a\n  c.example/x: 3a\n"
- name: strings that some reader would retype are quoted
  in: "a: x\n"
  run: >-
    kyedit set f.yaml a=no b=1.10 c=2222:22 d=007 e=1234e56 f= 'g=<x>=y' 'h=a #b' i=7730412
  out: |
    a: "no"
    b: "1.10"
    c: "2222:22"
    d: "007"
    e: "1234e56"
    f: ""
    g: <x>=y
    h: "a #b"
    i: 7730412
- name: a string stays a string, in its own quotes
  in: "tag: 'v1'\nname: \"a\"\n"
  run: kyedit set f.yaml tag=2 name=你好🦉
  out: "tag: '2'\nname: \"你好🦉\"\n"
- name: numbers keep their digits and their base
  in: "vendor: 0xdeadbeef\nmode: 0644\nbig: 9007199254740993\nn2: 5\n"
  run: kyedit inc f.yaml vendor mode big && kyedit dec f.yaml n2 --by 2 && kyedit set f.yaml max=18446744073709551615
  out: "vendor: 0xdeadbef0\nmode: 0645\nbig: 9007199254740994\nn2: 3\nmax: 18446744073709551615\n"
- name: text with line breaks is a block
  in: "motd: none # shown at login\nz: 1\n"
  run: kyedit set f.yaml $'motd=#!/bin/sh \necho hi\n'
  out: "motd: | # shown at login\n  #!/bin/sh \n  echo hi\nz: 1\n"
- name: a rewritten block keeps its indentation
  in: "notes: |-\n    first\n    draft\nz: 1\n"
  run: kyedit set f.yaml $'notes=final\ncopy'
  out: "notes: |-\n    final\n    copy\nz: 1\n"
- name: an empty value is filled before its comment
  in: "a: # later\nb: ~\n"
  run: kyedit set f.yaml a=x b=w
  out: "a: x # later\nb: w\n"
- name: structured values
  in: "list:\n  - a\nargs: old\n"
  run: "kyedit set f.yaml 'list[+]:={name: b, port: 80}' args:=[]"
  out: "list:\n  - a\n  - name: b\n    port: 80\nargs: []\n"
- name: JSON stays JSON
  files: {p.json: "{\n    \"a\": 1,\n    \"b\": [1,2]\n}\n"}
  run: kyedit set p.json c=x && kyedit unset p.json 'b[-1]'
  change: {p.json: [["[1,2]", "[1],\n    \"c\": \"x\""]]}
- name: removing an item's first key keeps the dash
  in: "- a: 1\n  b: 2\n"
  run: kyedit unset f.yaml '[0].a'
  out: "- b: 2\n"
- name: removing the only member leaves an empty collection
  in: "list:\n- x\nmap:\n  k: v\nz: 1\n"
  run: kyedit unset f.yaml 'list[0]' map.k
  out: "list: []\nmap: {}\nz: 1\n"
- name: a paragraph goes whole, and the next one's comment stays
  in: "port: 70\n\n# going away\nlegacy: true\n\n# seconds\ntimeout: 9\n"
  run: kyedit unset f.yaml legacy
  out: "port: 70\n\n# seconds\ntimeout: 9\n"
- name: rename and comment
  in: "old: 1 # why\nb: 2\n"
  run: kyedit rename f.yaml old fresh && kyedit comment f.yaml b 'per zone' && kyedit comment f.yaml fresh
  out: "fresh: 1 # why\nb: 2 # per zone\n"
  says: [why]
- name: an inherited key is overridden locally
  in: "base: &base\n  debug: false\napp:\n  <<: *base\n"
  run: kyedit set f.yaml app.debug=true
  out: "base: &base\n  debug: false\napp:\n  <<: *base\n  debug: true\n"
- name: an anchor stays on its value
  in: "port: &p 80\nprobe: *p\n"
  run: kyedit set f.yaml port=81
  out: "port: &p 81\nprobe: *p\n"
- name: a path through an alias needs a choice
  in: "a: &x\n  k: 1\nb: *x\n"
  run: kyedit set f.yaml b.k=2
  exit: 2
  code: THROUGH_ALIAS
  says: [--aliases]
- name: a HelmRelease's hook value
  run: kyedit set legacy-release.yaml spec.values.hooks.slackChannel=https://chat.example/new?a=b
  change: {legacy-release.yaml: [[example/old, "example/new?a=b"]]}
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
