# inc and dec with quantities and percentages.
- description: inc memory 512Mi by 256Mi
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory, by: "256Mi"}]
  expected: "memory: 768Mi\n"
- description: inc memory 512Mi by 512Mi
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory, by: "512Mi"}]
  expected: "memory: 1024Mi\n"
- description: inc memory 1Gi by 256Mi
  input: "memory: 1Gi\n"
  edits: [{op: inc, path: memory, by: "256Mi"}]
  expected: "memory: 1280Mi\n"
- description: inc memory 1Gi by 1024Mi
  input: "memory: 1Gi\n"
  edits: [{op: inc, path: memory, by: "1024Mi"}]
  expected: "memory: 2Gi\n"
- description: dec memory 1Gi by 25%
  input: "memory: \"1Gi\"\n"
  edits: [{op: dec, path: memory, by: "25%"}]
  expected: "memory: \"768Mi\"\n"
- description: inc memory 1.5Gi by 0.5Gi
  input: "memory: 1.5Gi\n"
  edits: [{op: inc, path: memory, by: "0.5Gi"}]
  expected: "memory: 2Gi\n"
- description: inc memory 1G by 500M
  input: "memory: 1G\n"
  edits: [{op: inc, path: memory, by: "500M"}]
  expected: "memory: 1500M\n"
- description: inc memory 1Gi by 100M
  input: "memory: 1Gi\n"
  edits: [{op: inc, path: memory, by: "100M"}]
  expected: "memory: \"1173741824\"\n"
- description: inc memory 512Mi by 10%
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory, by: "10%"}]
  expected: "memory: 563.2Mi\n"
- description: inc memory 129e6 by 1M
  input: "memory: 129e6\n"
  edits: [{op: inc, path: memory, by: "1M"}]
  expected: "memory: 130e6\n"
- description: inc memory 0 by 64Mi
  input: "memory: 0\n"
  edits: [{op: inc, path: memory, by: "64Mi"}]
  expected: "memory: 64Mi\n"
- description: inc storage 9007199254740993Ki by 1Ki
  input: "storage: 9007199254740993Ki\n"
  edits: [{op: inc, path: storage, by: "1Ki"}]
  expected: "storage: 9007199254740994Ki\n"
- description: inc cpu 1 by 500m
  input: "cpu: 1\n"
  edits: [{op: inc, path: cpu, by: "500m"}]
  expected: "cpu: 1500m\n"
- description: inc cpu 500m by 1
  input: "cpu: 500m\n"
  edits: [{op: inc, path: cpu, by: "1"}]
  expected: "cpu: 1500m\n"
- description: inc cpu 1 by 1000m
  input: "cpu: 1\n"
  edits: [{op: inc, path: cpu, by: "1000m"}]
  expected: "cpu: 2\n"
- description: dec cpu 2 by 25%
  input: "cpu: \"2\"\n"
  edits: [{op: dec, path: cpu, by: "25%"}]
  expected: "cpu: \"1500m\"\n"
- description: inc cpu 0.5 by 50%
  input: "cpu: 0.5\n"
  edits: [{op: inc, path: cpu, by: "50%"}]
  expected: "cpu: 0.75\n"
- description: inc cpu 0.5 by 250m
  input: "cpu: 0.5\n"
  edits: [{op: inc, path: cpu, by: "250m"}]
  expected: "cpu: 750m\n"
- description: dec cpu 100m by 100%
  input: "cpu: 100m\n"
  edits: [{op: dec, path: cpu, by: "100%"}]
  expected: "cpu: 0m\n"
- description: inc replicas 4 by 50%
  input: "replicas: 4\n"
  edits: [{op: inc, path: replicas, by: "50%"}]
  expected: "replicas: 6\n"
- description: inc replicas 3 by 50%
  input: "replicas: 3\n"
  edits: [{op: inc, path: replicas, by: "50%"}]
  error: WRONG_TYPE
- description: inc memory 512Mi by default
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory}]
  error: WRONG_TYPE
- description: inc memory 512Mi by 256
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory, by: "256"}]
  error: WRONG_TYPE
- description: inc memory 512Mi by 256m
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory, by: "256m"}]
  error: WRONG_TYPE
- description: dec memory 512Mi by 1Gi
  input: "memory: 512Mi\n"
  edits: [{op: dec, path: memory, by: "1Gi"}]
  error: WRONG_TYPE
- description: inc cpu 1 by 1Mi
  input: "cpu: 1\n"
  edits: [{op: inc, path: cpu, by: "1Mi"}]
  error: WRONG_TYPE
- description: inc interval 5m by 1
  input: "interval: 5m\n"
  edits: [{op: inc, path: interval, by: "1"}]
  error: WRONG_TYPE
- description: inc timeout 30 by 5m
  input: "timeout: 30\n"
  edits: [{op: inc, path: timeout, by: "5m"}]
  error: WRONG_TYPE
- description: inc maxSurge 25% by 10%
  input: "maxSurge: 25%\n"
  edits: [{op: inc, path: maxSurge, by: "10%"}]
  error: WRONG_TYPE
- description: inc version 1.2.3 by 10%
  input: "version: 1.2.3\n"
  edits: [{op: inc, path: version, by: "10%"}]
  error: WRONG_TYPE
- description: inc memory 512Mi by 1MB
  input: "memory: 512Mi\n"
  edits: [{op: inc, path: memory, by: "1MB"}]
  error: USAGE
