# Released tests that pinned a wrong result, which has since been corrected. Each has to exist, and has to fail.
#
# - test: "0.1.0 test/tables/values.yaml: the name that the release check prints"
#   reason: Why the released result was wrong, and what happens now.
- test: "0.1.0 docs/schemas.md: $ kyedit set job.yaml '@container.volumeMounts[0].name=credential' -q"
  reason: The edit broke the Job without a word. It is still written, and now gets a warning.
- test: "0.1.0 docs/commands.md: $ kyedit merge values.yaml values-production.yaml"
  reason: It dropped a null that Helm keeps, without a word. The result is the same, and standard error now has a note.
