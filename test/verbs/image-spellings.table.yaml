- description: image beside imageTag
  input: "image: reg.example/kiln\nimageTag: \"1\"\n"
  edits: &bump [{op: image, repo: reg.example/kiln, tag: "2"}]
  expected: "image: reg.example/kiln\nimageTag: \"2\"\n"
- description: a repository in front of an image, with a version
  input: "driver: {repository: reg.example, image: kiln, version: v1}\n"
  edits: *bump
  expected: "driver: {repository: reg.example, image: kiln, version: \"2\"}\n"
- description: a registry and a name
  input: "image: {registry: reg.example, name: kiln, tag: v1, digest: \"sha256:aa\"}\n"
  edits: *bump
  expected: "image: {registry: reg.example, name: kiln, tag: \"2\", digest: \"\"}\n"
- description: a registry under global
  input: "global: {imageRegistry: reg.example}\nweb: {image: {registry: \"\", repository: kiln, tag: v1}}\n"
  edits: *bump
  expected: "global: {imageRegistry: reg.example}\nweb: {image: {registry: \"\", repository: kiln, tag: \"2\"}}\n"
- description: keys with a prefix
  input: "initImage: reg.example/kiln\ninitTag: v1\nsidecar_image_ref: reg.example/kiln:v1\n"
  edits: *bump
  expected: "initImage: reg.example/kiln\ninitTag: \"2\"\nsidecar_image_ref: reg.example/kiln:2\n"
- description: a tag that is inside the name stays there
  input: "image: {repository: \"reg.example/kiln:v1\", tag: \"\"}\n"
  edits: *bump
  expected: "image: {repository: \"reg.example/kiln:2\", tag: \"\"}\n"
- description: a list and a map of references
  input: "extraImages: [reg.example/kiln:v1]\nimages: {web: \"reg.example/kiln:v1\"}\n"
  edits: *bump
  expected: "extraImages: [reg.example/kiln:2]\nimages: {web: \"reg.example/kiln:2\"}\n"
- description: a chart's dependency is no image
  input: "dependencies: [{repository: reg.example, name: kiln, version: 1.0.0}]\n"
  edits: *bump
  error: nothing uses
- description: a bare name in a release's values gets no tag
  input: &bare "kind: HelmRelease\nspec: {values: {image: reg.example/kiln}}\n"
  edits: *bump
  expected: *bare
- description: an ImageTagTransformer
  input: "kind: ImageTagTransformer\nimageTag: {name: reg.example/kiln, newTag: v1}\n"
  edits: *bump
  expected: "kind: ImageTagTransformer\nimageTag: {name: reg.example/kiln, newTag: \"2\"}\n"
- description: Helm parameters
  input: "helm:\n  parameters:\n  - {name: web.image.repository, value: reg.example/kiln}\n  - {name: web.image.tag, value: v1}\n  - {name: db.image.tag, value: v1}\n"
  edits: *bump
  expected: "helm:\n  parameters:\n  - {name: web.image.repository, value: reg.example/kiln}\n  - {name: web.image.tag, value: \"2\"}\n  - {name: db.image.tag, value: v1}\n"
- description: an inline JSON patch, and each document of an inline patch
  input: "patches:\n- patch: |\n    - {op: replace, path: /spec/containers/0/image, value: reg.example/kiln:v1}\n- patch: |\n    image: reg.example/kiln:v1\n    ---\n    image: reg.example/kiln:v0\n"
  edits: *bump
  expected: "patches:\n- patch: |\n    - {op: replace, path: /spec/containers/0/image, value: reg.example/kiln:2}\n- patch: |\n    image: reg.example/kiln:2\n    ---\n    image: reg.example/kiln:2\n"
- description: a variable with a default is replaced whole
  input: "image: reg.example/kiln:${TAG:=v1}\n"
  edits: *bump
  expected: "image: reg.example/kiln:2\n"
- description: another image does not move through an anchor
  input: &shared "a: {image: {repository: reg.example/kiln, tag: &t v1}}\nb: {image: {repository: fan, tag: *t}}\n"
  edits: *bump
  error: fan would move too
- description: with detach, the other image keeps its tag
  input: *shared
  edits: [{op: image, repo: reg.example/kiln, tag: v2, aliases: detach}]
  expected: "a: {image: {repository: reg.example/kiln, tag: &t v2}}\nb: {image: {repository: fan, tag: v1}}\n"
- description: a tag with its digest goes into both keys
  input: "image: {repository: kiln, tag: v1, digest: \"\"}\n"
  edits: [{op: image, tag: "v2@sha256:bb"}]
  expected: "image: {repository: kiln, tag: v2, digest: \"sha256:bb\"}\n"
- description: with no name, several images are ambiguous
  input: "a: {image: \"kiln:1\"}\nb: {image: \"fan:1\"}\n"
  edits: [{op: image, tag: "2"}]
  error: "several images: kiln, fan"
- description: with no name, the only tag that a release overrides
  input: "kind: HelmRelease\nspec: {values: {image: {tag: v1}}}\n"
  edits: [{op: image, tag: v2}]
  expected: "kind: HelmRelease\nspec: {values: {image: {tag: v2}}}\n"
- description: a registry moves once, with the names that leave it out
  input: "a: {image: \"nginx:1\"}\nb: {image: {repository: team/app, tag: v1}}\nc: {image: \"quay.io/x:1\"}\n"
  edits: [&mirror {op: image, repo: docker.io/*, to: mirror.example/*}, {op: image, repo: mirror.example/*, to: mirror.example/team/*}]
  expected: "a: {image: \"mirror.example/team/library/nginx:1\"}\nb: {image: {repository: mirror.example/team/app, tag: v1}}\nc: {image: \"quay.io/x:1\"}\n"
- description: a global registry is not moved for one image among several
  input: "global: {imageRegistry: reg.example}\na: {image: {repository: kiln, tag: v1}}\nb: {image: {repository: fan, tag: v1}}\n"
  edits: [{op: image, repo: reg.example/kiln, to: mirror.example/kiln}]
  error: CONFLICT
- description: an override whose manifest is elsewhere gains a new name
  input: "images: [{name: kiln, newTag: v1}]\n"
  edits: [{op: image, repo: kiln, to: mirror.example/kiln}]
  expected: "images: [{name: kiln, newTag: v1, newName: mirror.example/kiln}]\n"
- description: a list of choices below an image key
  input: "image: {options: [reg.example/kiln:v1]}\n"
  edits: *bump
  expected: "image: {options: [reg.example/kiln:2]}\n"
