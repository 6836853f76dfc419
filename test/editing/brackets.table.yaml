- description: an argument that is picked by its text is replaced
  input: "args:\n- --heat=low\n- --vent\n"
  edits: [{op: set, path: "args[--heat=low]", text: --heat=high}]
  expected: "args:\n- --heat=high\n- --vent\n"
- description: an argument that is picked by its text is removed
  input: "args: [--quiet, --heat=low]\n"
  edits: [{op: unset, path: "args[--heat=low]"}]
  expected: "args: [--quiet]\n"
- description: an argument is picked by its name
  input: "args: [--heat=low, --heater]\n"
  edits: [{op: set, path: "args[--heat]", text: --heat=high}]
  expected: "args: [--heat=high, --heater]\n"
- description: a name that two items have is ambiguous
  input: "args: [--set=a, --set=b]\n"
  edits: [{op: unset, path: "args[--set]"}]
  error: AMBIGUOUS
- description: a literal is picked by its key, or added
  input: "literals:\n- HEAT=low\n"
  edits:
    - {op: set, path: "literals[HEAT]", text: HEAT=high}
    - {op: set, path: "literals[CONE]", text: CONE=6}
  expected: "literals:\n- HEAT=high\n- CONE=6\n"
- description: a literal does not lose its key
  input: "literals:\n- HEAT=low\n"
  edits: [{op: set, path: "literals[HEAT]", text: high}]
  error: give it as HEAT=VALUE
- description: an argument that is not there is not added as another one
  input: "args: [--vent]\n"
  edits: [{op: set, path: "args[--heat=low]", text: --heat=high}]
  error: 'args["--heat=low"] does not exist'
- description: a flag in a list that is not there yet is no map
  input: "name: a\n"
  edits: [{op: set, path: "args[--heat=low]", text: --heat=low}]
  expected: "name: a\nargs:\n  - --heat=low\n"
- description: == means =
  input: "users:\n- {name: a, age: 1}\n"
  edits: [{op: set, path: "users[name==a].age", value: 2}]
  expected: "users:\n- {name: a, age: 2}\n"
- description: an item whose text has == is found as it is written
  input: "packages: [clay==1.0]\n"
  edits: [{op: set, path: "packages[clay==1.0]", text: clay==2.0}]
  expected: "packages: [clay==2.0]\n"
- description: no item is added whose picking field is then changed
  input: "subjects:\n- {name: a, namespace: cellar}\n"
  edits: [{op: set, path: "subjects[namespace=attic].namespace", text: cellar}]
  error: would not match it
- description: no item is added without the name that picked it
  input: "env:\n- {name: A}\n"
  edits: [{op: set, path: "env[B]", value: {value: x}}]
  error: would not match it
- description: the indexes of one unset mean the list as it was
  input: "steps: [a, b, c, d, e]\n"
  edits: [{op: unset, path: ["steps[0]", "steps[1]", "steps[-1]", "steps[-2]"]}]
  expected: "steps: [c]\n"
- description: the same index twice takes two items
  input: "steps: [a, b, c, d, e]\n"
  edits: [{op: unset, path: ["steps[1]", "steps[1]", "steps[-1]", "steps[-1]"]}]
  expected: "steps: [a]\n"
- description: an index after a removal by name, and on the way to a key
  input: "steps:\n- {name: a}\n- {name: b, x: 1}\n- {name: c, x: 1}\n"
  edits: [{op: unset, path: ["steps[a]", "steps[1].x", "steps[0].x"]}]
  expected: "steps:\n- {name: b}\n- {name: c, x: 1}\n"
- description: the indexes in a string mean the list as it was too
  input: "text: |\n  steps: [a, b, c]\n"
  edits: [{op: unset, path: ["text::steps[0]", "text::steps[1]"]}]
  expected: "text: |\n  steps: [c]\n"
- description: separate operations see each other's result
  input: "steps: [a, b, c]\n"
  edits: [{op: unset, path: "steps[0]"}, {op: unset, path: "steps[1]"}]
  expected: "steps: [b]\n"
