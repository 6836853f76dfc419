repo: shop/web
autoscale: false
labels: {}
env: []
resources: {}
ports: []
debug: false
