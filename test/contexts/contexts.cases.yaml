- name: contexts are listed, credentials are not
  run: kyedit contexts config
  says: [lab, prod, dune, alpha, "*"]
  hides: [token-not-real]
- name: the default file is found
  run: mkdir .kube && cp config .kube/ && kyedit contexts -o name
  stdout: "lab\nprod\n"
- name: use changes one word
  run: kyedit contexts use prod --kubeconfig config
  change: {config: [["current-context: lab", "current-context: prod"]]}
  hides: [token-not-real]
- name: a dash goes back
  run: export KUBECONFIG=config; kyedit contexts use prod >/dev/null && kyedit contexts use - >/dev/null && kyedit contexts current
  stdout: "lab\n"
- name: an unknown context is named its nearest
  run: kyedit contexts use prd --kubeconfig config
  exit: 2
  code: NOT_FOUND
  says: [prod]
- name: the namespace of the current context
  run: kyedit contexts namespace 2031 --kubeconfig config
  change: {config: [["namespace: alpha", 'namespace: "2031"']]}
- name: rename follows into current-context
  run: kyedit contexts rename lab sandbox --kubeconfig config
  change: {config: [["name: lab", "name: sandbox"], ["context: lab", "context: sandbox"]]}
- name: delete prunes what nothing else uses
  run: kyedit contexts delete prod --prune --kubeconfig config
  change:
    config:
      - ["- cluster:\n    server: https://reef.example\n  name: reef\n", ""]
      - ["- context:\n    cluster: reef\n    user: ops\n  name: prod\n", ""]
      - ["- name: ops\n  user:\n    token: ops-token-not-real\n", ""]
  hides: [token-not-real]
- name: with several files the first current-context wins and an entry is edited in its own file
  files: {second: "current-context: far\ncontexts:\n- name: far\n  context: {cluster: reef, user: ops, namespace: a}\n"}
  run: export KUBECONFIG=config:missing:second; kyedit contexts current && kyedit contexts namespace b --context far >/dev/null
  stdout: "lab\n"
  change: {second: [["namespace: a", "namespace: b"]]}
- name: import renames a clash and keeps its references
  files:
    new.yaml: |
      clusters:
      - {name: dune, cluster: {server: "https://other.example"}}
      users:
      - {name: guest, user: {token: guest-token-not-real}}
      contexts:
      - {name: edge, context: {cluster: dune, user: guest}}
  run: cp config c && kyedit contexts import new.yaml --on-clash rename --kubeconfig c >&2 && kyedit contexts export edge --kubeconfig c | kyedit get - 'clusters[*].cluster.server'
  stdout: "https://other.example\n"
  hides: [token-not-real]
- name: kubectl's lock is respected
  run: touch config.lock; kyedit contexts use prod --kubeconfig config
  exit: 2
  code: FILE
  says: [config.lock]
- name: a syntax error does not quote a token
  files: {bad: "users:\n- name: a\n  user:\n    token: \"abc-token-not-real\n"}
  run: kyedit contexts bad
  exit: 2
  code: SYNTAX
  hides: [token-not-real]
- name: a new file is private, and takes the imported current context
  run: kyedit contexts import config && stat -c %a .kube/config && kyedit contexts current && ls -A .kube
  says: ["600\nlab\nconfig\n"]
  hides: [token-not-real]
- name: importing the same again changes nothing
  run: cp config c; kyedit contexts import c --kubeconfig config --check
- name: a clash fails unless told
  files: {new: "clusters:\n- {name: dune, cluster: {server: 'https://other.example'}}\nusers: null\ncontexts: []\n"}
  run: kyedit contexts import new --kubeconfig config --on-clash skip && kyedit contexts import new --kubeconfig config
  exit: 2
  code: CONFLICT
  says: [the cluster dune, --on-clash]
- name: replace edits the entry where it is
  files: {new: "clusters:\n- {name: dune, cluster: {server: 'https://other.example'}}\n"}
  run: kyedit contexts import new --kubeconfig config --on-clash replace
  change: {config: [[dune.example, other.example]]}
- name: renaming on a clash is done once
  files: {new: "users:\n- {name: dev, user: {token: other}}\ncontexts:\n- {name: lab, context: {cluster: dune, user: dev}}\n"}
  run: cp config c; export KUBECONFIG=c; for i in 1 2; do kyedit contexts import new --on-clash rename -q; done; kyedit get c 'contexts[*].context.user'
  stdout: "dev\nops\ndev-2\n"
- name: relative paths still resolve after an import, and flatten on export
  files:
    team/ca.crt: ca
    team/new: "clusters:\n- {name: k, cluster: {server: s, certificate-authority: ca.crt}}\ncontexts:\n- {name: k, context: {cluster: k}}\n"
  run: >-
    export KUBECONFIG=c; kyedit contexts import team/new -q && kyedit get c 'clusters[k].cluster.certificate-authority'
    && kyedit contexts export k --flatten | kyedit get - 'clusters[k].cluster.certificate-authority-data'
  stdout: "team/ca.crt\nY2E=\n"
- name: deleting the current context clears it, and prune spares what another file uses
  files: {second: "contexts:\n- name: far\n  context: {cluster: dune, user: ops}\n"}
  run: cp config c; export KUBECONFIG=c:second; kyedit contexts delete lab --prune -q; kyedit get c 'clusters[*].name' 'users[*].name' current-context
  stdout: "dune\nreef\nops\n\n"
- name: a read-only file that does not change is no obstacle, and no lock stays
  files: {second: "contexts: []\n"}
  run: chmod 444 second; touch second.lock; KUBECONFIG=config:second:gone/file kyedit contexts use prod -q && ls *.lock
  stdout: "second.lock\n"
  change: {config: [["context: lab", "context: prod"]]}
- name: a lock that goes in time is waited for
  run: touch config.lock; (sleep 0.5; rm config.lock) & kyedit contexts use prod --kubeconfig config
  change: {config: [["context: lab", "context: prod"]]}
- name: a signal releases the locks that were taken
  run: >-
    touch z.lock; KUBECONFIG=config:z kyedit contexts use prod & until [ -e config.lock ]; do sleep 0.02; done;
    kill $!; wait $!; echo $? *.lock
  stdout: "143 z.lock\n"
- name: add checks its references
  run: kyedit contexts add x --cluster dun --user dev --kubeconfig config
  exit: 2
  code: NOT_FOUND
  says: [did you mean dune]
- name: add follows the order of the file's fields
  run: kyedit contexts add x --cluster dune --user ops -n "1" --kubeconfig config
  change: {config: [["  name: prod\n", "  name: prod\n- context:\n    cluster: dune\n    namespace: \"1\"\n    user: ops\n  name: x\n"]]}
- name: every kind of credential is hidden
  files:
    new: |
      clusters:
      - {name: p, cluster: {server: s, proxy-url: "http://u:SECRET@proxy.example"}}
      users:
      - name: p
        user:
          password: SECRET
          client-key-data: SECRET
          auth-provider: {name: oidc, config: {id-token: SECRET}}
          exec: {command: login, args: [SECRET], env: [{name: KEY, value: SECRET}]}
  run: kyedit contexts import new --kubeconfig config --dry-run
  says: ["command: login", "name: KEY"]
  hides: [SECRET]
- name: the file may be named before the subcommand
  run: kyedit contexts --kubeconfig config current
  stdout: "lab\n"
