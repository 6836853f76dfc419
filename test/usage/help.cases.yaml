- name: the examples stand between a command's own flags and the shared flags
  run: kyedit set --help | grep -E '^[A-Z].*:$|help paths'
  stdout: |
    Options:
    Examples:
    For the syntax of a path: kyedit help paths
    Choosing files and documents:
    Editing:
    Cluster:
    Warnings:
- name: subcommands are listed before the examples
  run: kyedit contexts --help | grep -E '^[A-Z].*:$|help paths'
  stdout: "Options:\nCommands:\nExamples:\nEditing:\nWarnings:\n"
- name: help paths gives the path syntax
  run: kyedit help paths
  says: ['args[+]', '@container', '::']
- name: help paths fits on a screen
  run: kyedit help paths | awk 'length > 80 || NR > 36'
  stdout: ""
- name: help still takes a command
  run: kyedit help unset
  says: ['Usage: kyedit unset']
- name: a help topic is no command
  run: kyedit paths
  exit: 2
  code: COMMAND_LINE
  says: [kyedit help paths]
