- description: an image's tag is a string in its usual spellings
  input: "app:\n  repository: mill\n"
  edits:
    - {op: set, path: app.tag, text: "1"}
    - {op: set, path: imageTag, text: "2"}
    - {op: set, path: initImage.version, text: "3.5"}
    - {op: set, path: images.web.tag, value: 4}
  expected: "app:\n  repository: mill\n  tag: \"1\"\nimageTag: \"2\"\ninitImage:\n  version: \"3.5\"\nimages:\n  web:\n    tag: \"4\"\n"
- description: a tag that was a number becomes a string, and another tag stays a number
  input: "image: {tag: 1.9}\nvlan: {tag: 1}\n"
  edits: [{op: set, path: image.tag, text: "1.10"}, {op: set, path: vlan.tag, text: "2"}]
  expected: "image: {tag: \"1.10\"}\nvlan: {tag: 2}\n"
- description: a patch gives strings to labels, node selectors and variables
  input: "size: 1\n"
  edits: [{op: patch, patch: "{commonLabels: {v: 1.10}, nodeSelector: {gpu: true}, extraEnv: [{name: A, value: 1}]}"}]
  expected: "size: 1\ncommonLabels:\n  v: \"1.10\"\nnodeSelector:\n  gpu: \"true\"\nextraEnv:\n  - name: A\n    value: \"1\"\n"
- description: a null still removes a chart's label, and a switch stays one
  input: "nodeLabels: {enabled: false}\n"
  edits: [{op: set, path: podLabels.team, text: "null"}, {op: set, path: nodeLabels.enabled, text: "true"}]
  expected: "nodeLabels: {enabled: true}\npodLabels:\n  team: null\n"
- description: a prefixed annotation needs no quotes in the path
  input: "podAnnotations: {}\n"
  edits: [{op: set, path: podAnnotations.probe.example/port, text: "80"}]
  expected: "podAnnotations:\n  probe.example/port: \"80\"\n"
- description: a HelmRelease's values, made by a patch
  input: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata: {name: a}\n"
  edits: [{op: patch, patch: "{spec: {interval: 1m, values: {image: {tag: 7}}}}"}, {op: set, path: "spec.values.env[name=A].value", text: "1"}]
  expected: "apiVersion: helm.toolkit.fluxcd.io/v2\nkind: HelmRelease\nmetadata: {name: a}\nspec:\n  interval: 1m\n  values:\n    image:\n      tag: \"7\"\n    env:\n      - name: A\n        value: \"1\"\n"
- description: Argo CD's values, in a string and as a map
  input: "apiVersion: argoproj.io/v1alpha1\nkind: Application\nmetadata: {name: a}\nspec:\n  sources:\n    - helm:\n        values: |\n          image: {name: a}\n        valuesObject: {image: {name: a}}\n"
  edits: [{op: set, path: "spec.sources[0].helm.values::image.tag", text: "7"}, {op: set, path: "spec.sources[0].helm.valuesObject.image.tag", text: "8"}]
  expected: "apiVersion: argoproj.io/v1alpha1\nkind: Application\nmetadata: {name: a}\nspec:\n  sources:\n    - helm:\n        values: |\n          image: {name: a, tag: \"7\"}\n        valuesObject: {image: {name: a, tag: \"8\"}}\n"
- description: a custom resource holds no values
  input: "apiVersion: zoo.example/v1\nkind: Cage\nspec: {image: {name: a}}\n"
  edits: [{op: set, path: spec.image.tag, text: "7"}]
  expected: "apiVersion: zoo.example/v1\nkind: Cage\nspec: {image: {name: a, tag: 7}}\n"

- description: each part of a version
  input: "a: v1.4.9\nb: 2031.04.7\nc: 1.9\nd: 1.4.9\n"
  edits: [{op: inc, path: a, part: major}, {op: inc, path: b, part: minor}, {op: inc, path: c, part: minor}, {op: dec, path: d, by: 2}]
  expected: "a: v2.0.0\nb: 2031.05.0\nc: \"1.10\"\nd: 1.4.7\n"
- description: a pre-release has no one next version
  input: "a: 1.4.9-rc.1\n"
  edits: [{op: inc, path: a}]
  error: WRONG_TYPE
- description: a part that is named drops the pre-release and the build
  input: "a: 1.4.9-rc.1+5\n"
  edits: [{op: inc, path: a, part: minor}]
  expected: "a: 1.5.0\n"
- description: no part goes below zero
  input: "a: 1.4.0\n"
  edits: [{op: dec, path: a}]
  error: WRONG_TYPE
- description: a range is no version
  input: "a: ^1.4.0\n"
  edits: [{op: inc, path: a, part: patch}]
  error: WRONG_TYPE

- description: an example with prose stays with its key
  input: "resources: {}\n# Set these yourself:\n# limits:\n#   cpu: 1\n"
  edits: [{op: set, path: size, value: 1}]
  expected: "resources: {}\n# Set these yourself:\n# limits:\n#   cpu: 1\nsize: 1\n"
- description: an example whose marks are at the margin stays with its key
  input: "mill:\n  sieves: []\n#    - mesh: fine\n# On other\nother: 1\n"
  edits: [{op: set, path: mill.size, value: 1}, {op: set, path: last, value: 1}]
  expected: "mill:\n  sieves: []\n#    - mesh: fine\n  size: 1\n# On other\nother: 1\nlast: 1\n"
- description: a closing remark is no example
  input: "a: []\n# the end\n"
  edits: [{op: set, path: b, value: 1}]
  expected: "a: []\nb: 1\n# the end\n"
- description: a description of several lines goes, and the heading stays
  input: "a: 1\n# Sails\n# @schema\n# type: boolean\n# @schema\n# -- Turns\n# by wind\n# @default -- off\nsails: true\nb: 2\n"
  edits: [{op: unset, path: sails}]
  expected: "a: 1\n# Sails\nb: 2\n"
- description: a @param goes, and the section stays
  input: "mill:\n  ## @section Mill\n  ## @param mill.sails Turns by wind\n  ## ref: the manual\n  ##\n  sails: true\n  b: 2\n"
  edits: [{op: unset, path: mill.sails}]
  expected: "mill:\n  ## @section Mill\n  b: 2\n"
- description: a map takes the list of its members, and the text above that
  input: "a: 1\n## The image\n## @param image.name Its name\n## @skip image.tag\n##\nimage: {name: a, tag: b}\nb: 2\n"
  edits: [{op: unset, path: image}]
  expected: "a: 1\nb: 2\n"
- description: another key's @param stays
  input: "## @param a First\n## @param b Second\na: 1\nb: 2\n"
  edits: [{op: unset, path: b}]
  expected: "## @param a First\n## @param b Second\na: 1\n"
- description: a rule of dashes is no description
  input: "a: 1\n# -- Mill --\nb: 2\nc: 3\n"
  edits: [{op: unset, path: b}]
  expected: "a: 1\n# -- Mill --\nc: 3\n"
