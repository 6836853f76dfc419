# yaml-language-server: $schema=../schemas/recipe.schema.json
apiVersion: kyedit/v1
kind: Recipe
metadata:
  name: release
vars:
  TAG: "2.0"
  TRIES: 2
edits:
  - {op: image, repo: registry.example/shop/app, tag: "${TAG}"}
  - {op: set, select: Job/migrate, path: spec.backoffLimit, value: "${TRIES}"}
