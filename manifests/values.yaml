replicaCount: 1  # raised in production
image:
  name: registry.example/shop/web
  tag: "7.1"
debug: true
