- name: the headline edit changes one byte and shows it
  run: kyedit set job.yaml spec.backoffLimit=3
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 3"]]}
  says: ["-  backoffLimit: 1  # keep low", "+  backoffLimit: 3  # keep low"]
  hides: ["\e["]
- name: dry run writes nothing
  run: kyedit set job.yaml spec.backoffLimit=3 --dry-run
  says: ["+  backoffLimit: 3"]
- name: the diff is one that patch applies
  run: kyedit set job.yaml spec.backoffLimit=3 --dry-run | patch -s -p1
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 3"]]}
- name: check says whether anything would change
  run: kyedit set job.yaml spec.backoffLimit=1 --check && kyedit set job.yaml spec.backoffLimit=2 --check
  exit: 1
- name: a pipe is a filter
  run: "printf 'a: 1 # x\\n' | kyedit set - a=2"
  stdout: "a: 2 # x\n"
- name: stdout prints and does not write
  in: "a: 1\n"
  run: kyedit set f.yaml a=2 --stdout
  stdout: "a: 2\n"
- name: a diff of CRLF with no final newline applies, under a name with a space
  files: {a b.yaml: "a: 1\r\nb: 2"}
  run: kyedit set 'a b.yaml' c=3 --dry-run | patch -s -p1 --binary
  change: {a b.yaml: [["b: 2", "b: 2\r\nc: 3"]]}
- name: a closed pipe ends quietly
  run: "set -o pipefail; seq -f '- %g' 100000 >l.yaml; kyedit get l.yaml '[*]' 2>&1 | head -1"
  stdout: "1\n"
- name: changes as JSON
  run: kyedit set job.yaml spec.backoffLimit=3 spec.parallelism=2 -o json --dry-run
  json:
    - {file: job.yaml, line: 29, resource: Job/migrate, namespace: shop, path: spec.backoffLimit, old: 1, new: 3}
    - {file: job.yaml, line: 8, resource: Job/migrate, namespace: shop, path: spec.parallelism, new: 2}
