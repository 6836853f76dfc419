- name: a key that exists on the other side of its neighbour is not moved in silence
  in: "a: 1\nb: 2\n"
  run: kyedit set f.yaml b=2 --before a
  says: ['[not-moved]']
- name: a missing neighbour is named
  in: "name: 1\n"
  run: kyedit set f.yaml b=2 --after nmae
  exit: 2
  code: BAD_VALUE
  says: [--after, did you mean name]
