- name: when standard output fails after the write, standard error says that the files were written
  in: "v: 1\n"
  run: kyedit inc f.yaml v >/dev/full
  exit: 2
  code: FILE
  out: "v: 2\n"
  says: [the disk is full, 1 file was written]
- name: when standard output fails in a dry run, no file is said to be written
  in: "v: 1\n"
  run: kyedit inc f.yaml v --dry-run >/dev/full
  exit: 2
  code: FILE
  says: [the disk is full]
  hides: [written]
- name: a document with a directive that is over 8 MiB is refused with its limit
  run: |
    { printf '%%YAML 1.2\n---\nz: 1\n'; seq -f "k%g: $(printf 'v%.0s' $(seq 200))" 43000; } | kyedit get - z
  exit: 2
  code: LIMIT
  says: [larger than 8 MiB]
  hides: [not valid YAML]
- name: a template that is over 8 MiB is still known as a template
  run: |
    { printf 'z: 1\n{{- if .Values.y }}\ny: 1\n{{- end }}\n'; seq -f "k%g: $(printf 'v%.0s' $(seq 200))" 43000; } | kyedit get - z
  stdout: "1\n"
