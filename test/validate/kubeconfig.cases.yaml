- name: validate finds what dangles, repeats or is missing
  in: |
    kind: Config
    current-context: gone
    contexts:
    - {name: a, context: {cluster: none, user: u}}
    - {name: a, context: {user: u}}
    users:
    - {name: u, user: {client-key: no.key}}
  run: kyedit validate f.yaml
  exit: 1
  says: ["f.yaml:2:18", "f.yaml:4:32", "f.yaml:5:10", "f.yaml:7:32"]
- name: validate finds an expired certificate
  in: "kind: Config\nusers:\n- {name: u, user: {client-certificate: expired.crt}}\n"
  run: kyedit validate f.yaml
  exit: 1
  says: [expired on 2020-01-02]
