# Released tests that pinned a wrong result, which has since been corrected. Each has to exist, and has to fail.
#
# - test: "0.1.0 test/tables/values.yaml: the name that the release check prints"
#   reason: Why the released result was wrong, and what happens now.
- test: "0.1.0 test/cases/kubernetes.yaml: a patch and a Chart.yaml are not broken resources"
  reason: The patch is for a Deployment that its kustomization lacks. kustomize fails on that, and validate now does too.
- test: "2e583fd the signature of validate"
  reason: A finding can have one of the new rules, so the type of its rule is wider.
- test: "2e583fd the signature of validateFiles"
  reason: As for validate.
- test: "2e583fd test/migrating/builds.cases.yaml: validate warns of old fields, and vars is only reported"
  reason: The var names a Pod that the build lacks. kustomize fails on that, and validate now does too.
- test: "2e583fd test/migrating/builds.cases.yaml: a JSON patch stays behind the namespace and the patches that Flux adds to its kustomization"
  reason: Flux's patch there has no operation, so the order cannot matter. A patch now moves whenever the build stays the same.
- test: "2e583fd test/validate/builds.cases.yaml: a component's JSON patch mends what its parent builds"
  reason: kustomize refuses a patch that starts with [ and is not JSON, and validate now says so.
- test: "2e583fd test/validate/builds.cases.yaml: Flux builds a folder that has no kustomization, from the root of an artifact"
  reason: kustomize refuses a patch that starts with [ and is not JSON, and validate now says so.
- test: "2e583fd test/validate/builds.cases.yaml: a Flux Kustomization gets its patches from its parent"
  reason: kustomize refuses a merge patch with no kind and name, and validate now says so.
- test: "2e583fd test/validate/builds.cases.yaml: cycles and diamonds end"
  reason: kustomize refuses kustomizations that include each other, and validate now says so.
- test: "2e583fd test/validate/builds.cases.yaml: a patch may remove a key that is no field"
  reason: The patch is for a Pod that the build lacks, which is now a second error.
- test: "2e583fd test/validate/outdated.cases.yaml: a field that an unknown kind has in its metadata is a warning"
  reason: No cluster reads a Backstage entity, so the warnings were false.
- test: "2e583fd test/editing/patterns.table.yaml: any depth creates nothing below a match"
  reason: The path asks to append to the lists that ** finds, which was refused and is now done.
- test: "2e583fd the signature of parseRecipe"
  reason: A recipe can hold the new operation copy, so the type of its operations is wider.
- test: "2e583fd the signature of readRecipeFile"
  reason: As for parseRecipe.
