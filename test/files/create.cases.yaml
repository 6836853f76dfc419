- name: --create makes a file and its folder, and edits a file that is there
  run: kyedit set new/v.yaml --create a=1 -q && kyedit set new/v.yaml --create b=2 -q && cat new/v.yaml && rm -r new
  stdout: "a: 1\nb: 2\n"
- name: the diff of a created file is one that git takes
  run: mkdir w && cd w && git init -q . && kyedit set a/v.json --create a=1 --dry-run > ../p && test ! -e a && git apply ../p && cat a/v.json && cd .. && rm -rf w p
  stdout: "{\n  \"a\": 1\n}\n"
- name: nothing is created if another file is refused
  in: "a: [\n"
  run: kyedit set new/v.yaml f.yaml --create a=1; status=$?; test ! -e new && exit $status
  exit: 2
  code: SYNTAX
- name: an edit that adds nothing creates nothing
  run: kyedit unset v.yaml --create a && test ! -e v.yaml
- name: --create takes no assignment for a file
  run: kyedit set --create a=1.5 b=2
  exit: 2
  code: USAGE
