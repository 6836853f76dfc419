- name: KYEDIT_ERROR_LOG gets a line for each error, and none for success or help
  run: >-
    export KYEDIT_ERROR_LOG=codes; kyedit get job.yaml kind >out; kyedit set --help >out;
    kyedit set job.yaml spec.backoffLimit=many; kyedit set job.yaml --no-such-flag; cat codes
  stdout: "WRONG_TYPE\nCOMMAND_LINE\n"
- name: a log that cannot be written is reported, and the status stays
  run: KYEDIT_ERROR_LOG=no/log kyedit set job.yaml spec.backoffLimit=many; echo $?
  stdout: "2\n"
  says: ["cannot write no/log (ENOENT)"]
