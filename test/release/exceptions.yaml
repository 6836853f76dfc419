# Released tests that pinned a wrong result, which has since been corrected. Each has to exist, and has to fail.
#
# - test: "0.1.0 test/tables/values.yaml: the name that the release check prints"
#   reason: Why the released result was wrong, and what happens now.
[]
