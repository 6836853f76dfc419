- name: an edit that breaks a rule of a CRD gets its message
  in: "apiVersion: zoo.example/v1\nkind: Bird\nmetadata: {name: a}\nspec:\n  least: 1\n"
  files:
    crd.yaml: |
      apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      metadata: {name: birds.zoo.example}
      spec:
        group: zoo.example
        names: {kind: Bird, plural: birds}
        versions:
        - name: v1
          schema:
            openAPIV3Schema:
              properties:
                spec:
                  properties: {least: {type: integer}, most: {type: integer, default: 5}}
                  x-kubernetes-validations: [{rule: self.least <= self.most, message: least is over most}]
  run: kyedit set f.yaml spec.least=9 --schema crd.yaml -q
  change: {f.yaml: [["least: 1", "least: 9"]]}
  says: [warning, least is over most]
