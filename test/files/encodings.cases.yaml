- name: CRLF, a byte-order mark and no final newline all stay
  in: "\uFEFF---\r\nsize: 1\r\nweb:\r\n  port: 80"
  run: kyedit set f.yaml size=2 web.host=h
  out: "\uFEFF---\r\nsize: 2\r\nweb:\r\n  port: 80\r\n  host: h"
- name: UTF-16 from PowerShell stays UTF-16
  run: "u() { printf '\\xff\\xfe'; printf \"$1\" | iconv -t UTF-16LE; }; u 'a: 1\\r\\n' >u.yaml; kyedit set u.yaml a=2 && u 'a: 2\\r\\n' | cmp - u.yaml"
- name: a Latin-1 comment keeps its bytes
  run: "printf '# caf\\xe9\\na: 1\\n' >l.yaml; kyedit set l.yaml a=2 && printf '# caf\\xe9\\na: 2\\n' | cmp - l.yaml"
- name: big-endian UTF-16 stays so
  run: "u() { printf '\\xfe\\xff'; printf \"$1\" | iconv -t UTF-16BE; }; u 'a: é\\n' >u.yaml; kyedit set u.yaml a=🦉 && u 'a: 🦉\\n' | cmp - u.yaml"
- name: UTF-16 with no mark is named
  run: "echo 'a: 1' | iconv -t UTF-16LE >u.yaml; kyedit set u.yaml a=2"
  exit: 2
  code: SYNTAX
  says: [byte-order mark]
- name: a value that is not UTF-8 is warned of
  run: "printf 'a: caf\\xe9\\n' >l.yaml; kyedit get l.yaml a -o json"
  json: "caf\uFFFD"
  says: ["l.yaml:1:7: warning"]
- name: a comment in a CRLF block keeps its line end out of the value
  in: "b:\r\n  - |  # c\r\n    text\r\nz: 1\r\n"
  run: kyedit set f.yaml 'b[+]=x'
  out: "b:\r\n  - |  # c\r\n    text\r\n  - x\r\nz: 1\r\n"
- name: the diff of a line with a byte-order mark can be applied
  in: "\uFEFFa: 1\nb: 1\nc: 1\nd: 1\n"
  run: kyedit set f.yaml a=2 --dry-run | patch -p1 -f -s -F0
  out: "\uFEFFa: 2\nb: 1\nc: 1\nd: 1\n"
- name: a byte-order mark is part of the first line of a diff's context
  in: "\uFEFFa: 1\nb: 1\nc: 1\nd: 1\n"
  run: kyedit set f.yaml d=2 --dry-run | patch -p1 -f -s -F0
  out: "\uFEFFa: 1\nb: 1\nc: 1\nd: 2\n"
- name: the diff that removes the first line keeps the byte-order mark
  in: "\uFEFFa: 1\nb: 1\n"
  run: kyedit unset f.yaml a --dry-run | patch -p1 -f -s -F0
  out: "\uFEFFb: 1\n"
- name: a byte-order mark on a later document is part of its line in a diff
  in: "a: 1\n---\n\uFEFFb: 1\n"
  run: kyedit set f.yaml --doc 1 b=2 --dry-run | patch -p1 -f -s -F0
  out: "a: 1\n---\n\uFEFFb: 2\n"
