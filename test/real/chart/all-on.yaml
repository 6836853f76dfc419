autoscale: true
labels: {team: birds}
env: [{name: A, value: b}]
resources: {limits: {cpu: 1}}
ports: [80, 443]
debug: true
