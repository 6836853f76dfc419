namespace: staging
resources:
  - ../base
images:
  - name: registry.example/shop/cart
    newTag: "3.4"
