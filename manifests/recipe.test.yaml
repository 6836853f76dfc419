- description: a release moves the image and allows a retry
  recipe: recipe.yaml
  vars: {TAG: "2.1"}
  input: |
    apiVersion: batch/v1
    kind: Job
    metadata: {name: migrate}
    spec:
      template:
        spec:
          containers:
            - image: registry.example/shop/app:1.9
  expected: |
    apiVersion: batch/v1
    kind: Job
    metadata: {name: migrate}
    spec:
      template:
        spec:
          containers:
            - image: registry.example/shop/app:2.1
      backoffLimit: 2
- description: a release needs something to move
  recipe: recipe.yaml
  input: "kind: Service\n"
  error: nothing uses the image
