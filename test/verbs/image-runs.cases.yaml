- name: each line that is left has its own warning, and an address is none
  in: "image: redis:6\nurl: redis://redis:6379\na: [--x=redis:5]\nb: redis:5\nc: docker.io/library/redis:5\nd: redis@sha256:aa\ne: redis:7\nf: my/redis:5\n"
  run: kyedit image f.yaml --repo redis --tag 7 -q 2>&1 | cut -d ':' -f2 | xargs
  change: {f.yaml: [["redis:6\n", "redis:7\n"]]}
  stdout: "3 4 5 6\n"
- name: what is left is named when nothing matched, and in a file that was skipped
  files:
    d/a.yaml: "helper: oven/kiln:v3\n"
    d/b.yaml: "helper: [oven/kiln:v3\n"
  run: kyedit image d --repo oven/kiln --tag v4 --skip-invalid
  exit: 2
  code: NOT_FOUND
  says: ["d/a.yaml:1", "d/b.yaml:1", nothing uses]
- name: a digest under an unknown key is named
  in: "image:\n  repository: kiln\n  tag: v1\n  hash: bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\n"
  run: kyedit image f.yaml --tag v2 --strict
  exit: 2
  code: STRICT
  says: [image.hash still pins]
- name: an entry follows the manifest that it builds, and overrides one that is elsewhere
  files: &overlays
    g/base/kustomization.yaml: "resources: [p.yaml]\n"
    g/base/p.yaml: "apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec: {containers: [{name: a, image: \"oven/kiln:v1\"}]}\n"
    g/near/kustomization.yaml: "resources: [../base]\nimages:\n- {name: \"oven/kiln:v1\", newName: mirror.example/kiln}\n"
    g/far/kustomization.yaml: "resources: [\"https://git.example/app\"]\nimages:\n- {name: oven/kiln, newName: mirror.example/kiln}\n"
  run: kyedit image g --repo oven/kiln --tag v2 --strict -q
  change:
    g/base/p.yaml: [[":v1", ":v2"]]
    g/near/kustomization.yaml: [[":v1", ":v2"]]
    g/far/kustomization.yaml: [["example/kiln", "example/kiln, newTag: v2"]]
- name: an entry still finds a manifest whose image is renamed
  files: *overlays
  run: kyedit image g --repo oven/kiln --to oven/stove --strict -q
  change:
    g/base/p.yaml: [[kiln, stove]]
    g/near/kustomization.yaml: [["oven/kiln", "oven/stove"]]
- name: a kustomization takes OLD=NEW:TAG, as kustomize edit does
  files: {kustomization.yaml: "images:\n- name: kiln\n  digest: sha256:aa\n"}
  run: kyedit image kustomization.yaml kiln=oven/kiln:v4 fan:v1 -q
  change: {kustomization.yaml: [["  digest: sha256:aa\n", "  newName: oven/kiln\n  newTag: v4\n- name: fan\n  newTag: v1\n"]]}
- name: the listing gives line and path
  in: "a: 1\nweb:\n  image: kiln:v1\n"
  run: kyedit image f.yaml | tail -1 | xargs
  stdout: "document 0 kiln:v1 3 web.image\n"
- name: a tag with no name moves where the chart's values name its image
  files:
    g/Chart.yaml: "apiVersion: v2\nname: oven\nversion: 1.0.0\n"
    g/values.yaml: "image: {repository: oven/kiln, tag: v1}\nside:\n  image: {repository: oven/fan, tag: v7}\n"
    g/values-prod.yaml: "image: {tag: v0}\nside:\n  image: {tag: v6}\n"
  run: kyedit image g --repo oven/kiln --tag v2 --strict -q
  change: {g/values.yaml: [[v1, v2]], g/values-prod.yaml: [[v0, v2]]}
- name: a tag with no name in a release of that name is warned of, though nothing matches
  in: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata: {name: a}\nspec:\n  chart: {spec: {chart: kiln}}\n  values:\n    image: {tag: v1}\n"
  run: kyedit image f.yaml --repo oven/kiln --tag v2
  exit: 2
  code: NOT_FOUND
  says: ["f.yaml:7", spec.values.image.tag]
