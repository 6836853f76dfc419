- description: "a port with its own name and protocol is a twin"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"name": "tcp", "port": 53, "protocol": "TCP"}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - name: tcp\n    port: 53\n    protocol: TCP\n  - {name: udp, port: 53, protocol: UDP}\n"
- description: "the protocol picks among twins"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: tcp, port: 53, protocol: TCP}\n  - {name: udp, port: 53, protocol: UDP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"port": 53, "protocol": "UDP", "targetPort": 5353}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: tcp, port: 53, protocol: TCP}\n  - {name: udp, port: 53, protocol: UDP, targetPort: 5353}\n"
- description: "no protocol means TCP among twins"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n  - {name: tcp, port: 53, protocol: TCP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"port": 53, "targetPort": 5353}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n  - {name: tcp, port: 53, protocol: TCP, targetPort: 5353}\n"
- description: "no protocol finds the only port of that number"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"port": 53, "targetPort": 5353}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP, targetPort: 5353}\n"
- description: "the same name changes the protocol"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"name": "udp", "port": 53, "protocol": "SCTP"}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: SCTP}\n"
- description: "a patch that lists both twins adds the missing one"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"name": "udp", "port": 53, "protocol": "UDP"}, {"name": "tcp", "port": 53, "protocol": "TCP"}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n  - name: tcp\n    port: 53\n    protocol: TCP\n"
- description: "a deletion with a protocol leaves the twin"
  input: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: tcp, port: 53, protocol: TCP}\n  - {name: udp, port: 53, protocol: UDP}\n"
  edits: [{"op": "patch", "patch": {"spec": {"ports": [{"port": 53, "protocol": "TCP", "$patch": "delete"}]}}}]
  expected: "apiVersion: v1\nkind: Service\nspec:\n  ports:\n  - {name: udp, port: 53, protocol: UDP}\n"
