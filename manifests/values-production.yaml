replicaCount: 4
debug: null
