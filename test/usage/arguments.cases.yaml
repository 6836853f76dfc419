- name: all after two dashes is an operand
  in: "-a: 1\nb.yaml: 2\n"
  run: kyedit unset f.yaml -q -- -a '["b.yaml"]'
  out: "{}\n"
- name: a comment may end like a file name
  in: "a: 1\n"
  run: kyedit comment f.yaml a 'see b.yaml'
  out: "a: 1 # see b.yaml\n"
- name: an unknown command is an error with a hint
  run: kyedit sett job.yaml a=1
  exit: 2
  code: COMMAND_LINE
  says: [set]
- name: a path completes from the file and from its schema
  run: kyedit __complete -- 'kyedit set job.yaml spec.t'
  stdout: "spec.ttlSecondsAfterFinished=\nspec.template.\n"
