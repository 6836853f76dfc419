- name: one bad edit stops them all
  run: kyedit set job.yaml spec.backoffLimit=3 metadata.name.first=x
  exit: 2
  code: WRONG_SHAPE
  says: ["job.yaml:5"]
- name: a link stays a link, and the mode stays
  in: "zone: east\n"
  run: chmod 664 f.yaml; ln -s f.yaml l.yaml; kyedit set l.yaml zone=west -q && test -L l.yaml && stat -c %a f.yaml
  out: "zone: west\n"
  stdout: "664\n"
- name: an edit that changes nothing leaves the time alone
  run: touch -d 2001-01-01 job.yaml; kyedit set job.yaml spec.backoffLimit=1 && date -r job.yaml +%Y
  stdout: "2001\n"
- name: a read-only file is refused
  run: chmod 444 job.yaml; kyedit set job.yaml spec.backoffLimit=3
  exit: 2
  code: FILE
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
  code: FILE
  says: [cannot write]
