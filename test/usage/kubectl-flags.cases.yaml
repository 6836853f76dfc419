- name: a client dry run of an edit writes nothing
  run: kyedit set job.yaml spec.backoffLimit=3 --dry-run=client
  says: ["+  backoffLimit: 3"]
  hides: [warning]
- name: a bare --dry-run does not take the file for its value
  run: kyedit set --dry-run job.yaml spec.backoffLimit=3
  says: ["+  backoffLimit: 3"]
- name: --dry-run=none is a real run, and the last --dry-run wins
  run: kyedit set job.yaml spec.backoffLimit=3 --dry-run --dry-run=none
  change: {job.yaml: [["backoffLimit: 1", "backoffLimit: 3"]]}
- name: a misspelt dry run is refused
  run: kyedit set job.yaml spec.backoffLimit=3 --dry-run=sever
  exit: 2
  code: COMMAND_LINE
  says: ["client, server or none"]
- name: a server dry run that has no server to ask says so
  files: {k: "current-context: lab\ncontexts: [{name: lab}, {name: production}]\n"}
  run: kyedit set job.yaml spec.backoffLimit=3 --dry-run=server && kyedit contexts use production --kubeconfig k --dry-run=server
  says: [--dry-run=server asks no server without --apply, asks no server about a kubeconfig]
- name: a client dry run of a push needs no cluster
  run: kyedit apply job.yaml --dry-run=client && kyedit set job.yaml spec.backoffLimit=3 --apply --dry-run=client
  says: [Job/migrate, the server was not asked, "+  backoffLimit: 3"]
- name: a server dry run of a push needs one
  run: kyedit apply job.yaml --dry-run=server
  exit: 2
  code: CLUSTER
  says: [no cluster to talk to]
- name: an empty -n selects as no -n does
  run: kyedit get job.yaml spec.backoffLimit -n ''
  stdout: "1\n"
- name: a flag before the command may have a command's name for its value
  in: "kind: Pod\nmetadata: {name: a, namespace: test}\n---\nkind: Pod\nmetadata: {name: b, namespace: get}\n"
  run: kyedit -n test get f.yaml metadata.name; kyedit -n get get f.yaml metadata.name; kyedit --namespace=get -ojson get f.yaml metadata.name
  stdout: "a\nb\n\"b\"\n"
- name: switches and groups of short flags may come before the command
  run: kyedit --dry-run=client -qs Job set job.yaml spec.backoffLimit=3
  stdout: ""
- name: flags may come between a command's words
  run: kyedit --dry-run job -o json run job.yaml -- echo -n job | kyedit get - @container.command[*]
  stdout: "echo\n-n\njob\n"
- name: a command's own flag before its subcommand stays accepted
  files: {k: "current-context: lab\ncontexts: [{name: lab}, {name: production}]\n"}
  run: kyedit contexts -o name --kubeconfig k current
- name: the unknown flag is the one that is named
  run: kyedit -n shop --bogus 1 get job.yaml kind
  exit: 2
  code: COMMAND_LINE
  says: ["unknown option '--bogus'"]
- name: completion follows flags before the command, and offers the dry runs
  run: kyedit __complete -- 'kyedit -n shop job r'; kyedit __complete -- 'kyedit apply --dry-run=s'
  stdout: "run\n--dry-run=server\n"
