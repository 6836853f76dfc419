- name: a Latin-1 env file is refused at its byte
  run: printf 'A=1\nTOWN=K\xf6ln\n' >t.env && kyedit env job.yaml --from-env-file t.env
  exit: 2
  code: BAD_VALUE
  says: ["t.env:2:7: this is not UTF-8"]
- name: a lone carriage return in an env file is refused, in a comment too
  files: {t.env: "A=1\r\n# heat\rCONE=6\r"}
  run: kyedit env job.yaml --from-env-file t.env
  exit: 2
  code: SYNTAX
  says: ["t.env:2:7: a carriage return"]
- name: a stray byte is refused in each kind of YAML input
  in: "a: 1\n"
  files: {r.yaml: "imports: [{resource: l.yaml, ignore_errors: true}]\n"}
  run: |
    printf 'a: 1\nb: K\xf6ln\n' >l.yaml
    for line in 'patch f.yaml --patch-file l.yaml' 'edit f.yaml --recipe l.yaml' 'edit f.yaml --recipe r.yaml' \
      'test l.yaml' 'merge f.yaml l.yaml' 'merge l.yaml f.yaml' 'merge r.yaml --imports' 'validate f.yaml --schema l.yaml' \
      'set f.yaml --from-file a=l.yaml' 'set f.yaml --from-file a:=l.yaml'; do
      kyedit $line 2>&1 | grep -q '^l.yaml:2:5: this is not UTF-8' || echo "$line"
    done
  stdout: ""
- name: a lone carriage return is refused in each kind of YAML input
  in: "a: 1\n"
  files: {l.yaml: "a: 1\n# b\rb: 2\n"}
  run: |
    for line in 'patch f.yaml --patch-file l.yaml' 'edit f.yaml --recipe l.yaml' 'test l.yaml' 'merge f.yaml l.yaml' \
      'validate f.yaml --schema l.yaml' 'set f.yaml --from-file a:=l.yaml'; do
      kyedit $line 2>&1 | grep -q '^l.yaml:2:4: .*a carriage return' || echo "$line"
    done
  stdout: ""
- name: a carriage return in a file that becomes a string is data
  files: {bar.txt: "1%\r2%\n"}
  run: "echo 'a: x' | kyedit set - --from-file a=bar.txt | kyedit get - a"
  stdout: "1%\r2%\n"
- name: a stray byte in a function's recipe is refused
  run: "printf 'kind: ResourceList\\nitems: []\\nfunctionConfig:\\n  edits: [{op: set, path: a, value: \\xf6}]\\n' | kyedit fn"
  exit: 2
  code: BAD_VALUE
  says: ["<stdin>:4:37: this is not UTF-8"]
- name: a stray byte in a comment of an input does no harm
  in: "a: 1\n"
  run: |
    printf '# K\xf6ln\na: 2 # K\xf6ln\n' >p.yaml; printf '# K\xf6ln\nA=1\n' >t.env
    kyedit patch f.yaml --patch-file p.yaml && kyedit merge f.yaml p.yaml && kyedit env job.yaml --from-env-file t.env --dry-run
  out: "a: 2\n"
- name: an argument that is not UTF-8 is refused, but a typed U+FFFD is not
  in: "a: x\n"
  run: kyedit set f.yaml a=$'\xef\xbf\xbd' -q && kyedit set f.yaml '' a=$'K\xf6ln'
  exit: 2
  code: BAD_VALUE
  says: [argument 4 is not UTF-8]
  out: "a: \uFFFD\n"
- name: standard input has one use, under any of its names
  files: {r.yaml: "imports: [/dev/stdin]\n"}
  run: |
    for line in 'set - --from-file a=-' 'set job.yaml --from-file a=- --from-file b=/dev/stdin' 'ls - -f /dev/fd/0' \
      'patch - --patch-file -' 'edit /dev/stdin --recipe -' 'edit - --recipe r.yaml' 'env - --from-env-file -' 'merge - -' \
      'merge - r.yaml --imports' 'validate - --schema -' 'fn --schema -' 'test - --schema -' 'contexts import - -' \
      'job run - --recipe - --dry-run'; do
      echo '{}' | kyedit $line 2>&1 | grep -q 'can be read only once' || echo "$line"
    done
  stdout: ""
- name: a pipe after --env-file is refused, as Node has emptied it
  run: kyedit env job.yaml CONE=6 --env-file <(echo HEAT=900)
  exit: 2
  code: USAGE
  says: [--from-env-file]
- name: a pipe after --from-env-file is read
  run: kyedit env job.yaml --from-env-file <(echo HEAT=900) --stdout
  says: [HEAT]
- name: two hard links are one file
  files: {d/a.yaml: "n: 1\n"}
  run: ln d/a.yaml d/b.yaml && kyedit inc d d/b.yaml --all n
  change: {d/a.yaml: [["1", "2"]]}
  says: [+++ b/d/b.yaml]
  hides: [a.yaml]
- name: two hard links are one import
  in: "a: 1\n"
  files: {r.yaml: "imports: [one.yaml, two.yaml]\n", one.yaml: "edits: [{op: inc, path: a}]\n"}
  run: ln one.yaml two.yaml && kyedit edit f.yaml --recipe r.yaml
  out: "a: 2\n"
- name: a folder that cannot be an operand is a target without its slash
  files: {one/a.yaml: "{apiVersion: x/v1, kind: A, metadata: {name: a}, a: 1, b: 1}\n", two/a.yaml: "{apiVersion: x/v1, kind: A, metadata: {name: a}, a: 1, b: 1}\n"}
  run: kyedit set one two --all a=2 && kyedit rename one two --all b c && kyedit label one two --all x=y --dry-run && kyedit get one ./two a
  change: {one/a.yaml: [["1, b", "2, c"]], two/a.yaml: [["1, b", "2, c"]]}
  says: ["2\n2\n"]
  hides: [warning]
- name: a folder that can be a path is one, with a warning
  in: "spec: 1\nb: 2\n"
  run: mkdir spec && kyedit get f.yaml spec b
  stdout: "1\n2\n"
  says: [warning, spec/ for the folder]
- name: a folder that has to be a path gets no warning
  in: "spec: 1\nb: 2\n"
  run: mkdir spec && kyedit get f.yaml spec 2>&1 && kyedit get f.yaml -- spec b 2>&1
  stdout: "1\n1\n2\n"
- name: the folders of a glob are text
  files: {kiln (old)/a.yaml: "kind: A\n", "!c++ @(x) [1]/b.yaml": "kind: B\n", g/new (2)/c.yaml: "kind: C\n"}
  run: kyedit ls -o name 'kiln (old)/*.yaml' './!c++ @(x) [1]/*.yaml' '**/new (2)/*.yaml' && kyedit ls -o name "$PWD/kiln (old)/*"
  stdout: "A\nB\nC\nA\n"
- name: a choice in a glob still chooses, and --exclude takes parentheses as text
  files: {g/a/x.yaml: "kind: A\n", g/b/x.yaml: "kind: B\n", g/c (old)/x.yaml: "kind: C\n"}
  run: kyedit ls -o name 'g/@(a|b)/*.yaml' && kyedit ls -o name 'g/{a,b}/*.yaml' && kyedit ls -o name g --exclude 'c (old)'
  stdout: "A\nB\nA\nB\nA\nB\n"
- name: a diff for a path that leaves and re-enters the folder applies
  in: "a: 1\n"
  run: kyedit set "../$(basename "$PWD")/f.yaml" a=2 --dry-run | patch -p1 -f -s
  out: "a: 2\n"
- name: a diff for a file outside the folder applies from the root
  in: "a: 1\n"
  run: mkdir d && cd d && kyedit set ../f.yaml a=2 --dry-run | patch -p1 -f -s -d /
  out: "a: 2\n"
- name: a diff for a name with controls applies
  files: {"a\n\e\" é.yaml": "a: 1\n"}
  run: kyedit set a*.yaml a=2 --dry-run | patch -p1 -f -s
  change: {"a\n\e\" é.yaml": [["1", "2"]]}
- name: a process substitution as a target names the way out
  run: kyedit set <(cat job.yaml) spec.backoffLimit=9
  exit: 2
  code: FILE
  says: [not a regular file, --stdout]
- name: a read-only target names the way out
  run: chmod 444 job.yaml; kyedit set job.yaml spec.backoffLimit=9
  exit: 2
  code: FILE
  says: [read-only, --stdout]
