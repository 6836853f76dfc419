- description: a key with dots that is there is meant
  input: "configs:\n  cm:\n    admin.enabled: true\n"
  edits: [{op: set, path: configs.cm.admin.enabled, value: false}]
  expected: "configs:\n  cm:\n    admin.enabled: false\n"
- description: a path goes on below a key with dots
  input: "grafana.ini:\n  auth.proxy:\n    enabled: true\n"
  edits: [{op: set, path: grafana.ini.auth.proxy.header, value: X}]
  expected: "grafana.ini:\n  auth.proxy:\n    enabled: true\n    header: X\n"
- description: the reading that finds most wins
  input: "auth:\n  mode: a\nauth.proxy:\n  port: 1\n"
  edits: [{op: inc, path: auth.proxy.port}, {op: set, path: auth.other, value: 1}]
  expected: "auth:\n  mode: a\n  other: 1\nauth.proxy:\n  port: 2\n"
- description: a key with dots is found beside a scalar that has its first part
  input: "url: a\nurl.internal: b\n"
  edits: [{op: unset, path: url.internal}]
  expected: "url: a\n"
- description: quotes make a step down
  input: "a.b: 1\n"
  edits: [{op: set, path: 'a."b"', value: 2}]
  expected: "a.b: 1\na:\n  b: 2\n"
- description: a key with dots is renamed by its whole path
  input: "cm:\n  admin.on: 1\n"
  edits: [{op: rename, path: cm.admin.on, to: cm.admin.enabled}]
  expected: "cm:\n  admin.enabled: 1\n"
