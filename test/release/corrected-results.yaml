# Results of a release that today's build corrects on purpose. A row covers each difference that fits both of its regular
# expressions: `command` is tried on "VERSION PROJECT: kyedit WORDS", and `difference` on what the failure prints.
- command: '^0\.1\.0 \S+ kyedit rename \S*kustomization\.yaml '
  difference: '^exit 0 became 2\n.*unknown field'
  reason: The edit gave a kustomization a field that kustomize refuses. Kustomizations now have a schema.
- command: '^0\.1\.0 \S+ kyedit validate '
  difference: '^stdout\n- +"withoutSchema": \d+,\n\+ +"withoutSchema": \d+,$'
  reason: Kustomizations and more custom kinds have a schema, so fewer resources go unchecked.
- command: '^0\.1\.0 \S+ kyedit image \S+$'
  difference: '^stdout\n[^]*\n\+.* IMAGE +LINE +PATH\n'
  reason: The list missed the images outside pods. It has them now, and two more columns that say where each is.
- command: '^0\.1\.0 \S+ kyedit image \S+ --repo '
  difference: '^file \S*values[^/\s]*\.yaml\n|^stdout\n(\+.*\n?)+$'
  reason: A chart's values kept the old image, without a word. They now move with the other uses.
- command: '^2e583fd rare-shapes: '
  difference: '^file jobs/recipe\.test\.yaml\n|^stdout\n(?=[^]*--- a/jobs/recipe\.test\.yaml)(-.*\n?)+$'
  reason: An edit of a folder changed the inputs of a test table. They are left alone again, as in 0.1.0.
- command: '^0\.1\.0 (?!rare-shapes)'
  difference: '^exit 0 became 2\n.*this action may write .* no define of '
  reason: >-
    The chart has no dependencies and lacks the helper that it includes, so Helm cannot render it, and the new key might
    collide with the helper's. A test of 2e583fd pins this refusal. The corpus has such charts, as it holds no .tpl file.
- command: '^0\.1\.0 prometheus-charts: kyedit set \S+secret-values\.yaml '
  difference: '^stdout\n[^]*\n\+- *\(hidden\)'
  reason: The diff showed the data of a Secret that is nested in values. The data is hidden now.
- command: '^0\.1\.0 kube-prometheus: kyedit set .*\.port=7 '
  difference: '^stdout\n-\+ +port: "7"\n\+\+ +port: 7$'
  reason: The number was written as a port's name. Prometheus' kinds now have a schema, which takes a number there.
- command: '^0\.1\.0 ingress-nginx: kyedit set \S+custom-default-backend\.yaml .*@container\.args'
  difference: '^(file \S+|stdout)\n'
  reason: The data is the same. Only the layout of the new list differs, in a container that ends in commented-out keys.
- command: ' kyedit (set|label|annotate|env|patch) '
  difference: '^(file \S+|stdout)\n((-.*: (core|fast|web|shop|b|"2")|\+.*: (["''])(core|fast|web|shop|b|2)\5)\n?)+$'
  reason: A new string now takes the quotes that all its neighbours have. The data is the same.
- command: '^\S+ flux-example: kyedit validate clusters\b'
  difference: '^stdout\n[^]*unmatched-entry'
  reason: The patch's target matches nothing, as gotk-components.yaml is still empty there. validate now sees the build.
