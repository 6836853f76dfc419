# The released commits. What worked in each of them has to work in today's build.
- {version: 0.1.0, commit: fa3825f0c3f780f73c53df95bc8622fcd389db67}
