# The released commits, the oldest first. What worked in each of them has to work in today's build.
# `version` starts the names of a release's checks. `ruleNames` is the file of that commit that lists its rules.
- {version: 0.1.0, commit: fa3825f0c3f780f73c53df95bc8622fcd389db67}
- {version: 2e583fd, commit: 2e583fde03628153c2e61e1b2eecbd854bfaf502, ruleNames: src/schema/validate/rule-names.ts}
