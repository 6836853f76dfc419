namespace: prod
resources:
  - ../base
images:
  - name: registry.example/shop/cart
    newTag: "3.3"
