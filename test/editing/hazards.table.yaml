# Places where splicing YAML goes wrong easily.
- description: the first key of an item goes, and the next moves up to the dash
  input: "- a: 1\n  b: 2\n"
  edits: [{op: unset, path: "[0].a"}]
  expected: "- b: 2\n"
- description: a comment before the second key survives the move
  input: "- a: 1\n  # about b\n  b: 2\n"
  edits: [{op: unset, path: "[0].a"}]
  expected: "- # about b\n  b: 2\n"
- description: the first item of a list in a list
  input: "- - a\n  - b\n"
  edits: [{op: unset, path: "[0][0]"}]
  expected: "- - b\n"
- description: the first entry after an explicit colon
  input: "? k\n: a: 1\n  b: 2\n"
  edits: [{op: unset, path: k.a}]
  expected: "? k\n: b: 2\n"
- description: the only entry leaves an empty map
  input: "m: # why\n  k: v\nz: 1\n"
  edits: [{op: unset, path: m.k}]
  expected: "m: {} # why\nz: 1\n"
- description: the only entry of an item
  input: "- a: 1 # gone\n- b\n"
  edits: [{op: unset, path: "[0].a"}]
  expected: "- {}\n- b\n"
- description: the only entry of the document
  input: "# head\na: 1\n"
  edits: [{op: unset, path: a}]
  expected: "# head\n{}\n"
- description: prune removes emptied parents
  input: "a:\n  b:\n    c: 1\nz: 1\n"
  edits: [{op: unset, path: a.b.c, prune: true}]
  expected: "z: 1\n"
- description: the only item of a list level with its key
  input: "l:\n- x\nz: 1\n"
  edits: [{op: unset, path: "l[0]"}]
  expected: "l: []\nz: 1\n"
- description: the last entry leaves the next key's indentation
  input: "a:\n  b:\n    c: 1\n    d: 2\n  e: 3\n"
  edits: [{op: unset, path: a.b.d}]
  expected: "a:\n  b:\n    c: 1\n  e: 3\n"
- description: entries with no value
  input: "a:\nb: 1\nl:\n-\n- x\n"
  edits:
    - {op: unset, path: a}
    - {op: unset, path: "l[0]"}
  expected: "b: 1\nl:\n- x\n"
- description: same-line and deeper comments go, level ones stay
  input: |
    a: 1
    # above
    b: 2 # beside
      # deeper
    # level
    c: 3
  edits: [{op: unset, path: b}]
  expected: "a: 1\n# above\n# level\nc: 3\n"
- description: with-comments takes those above
  input: "a: 1\n# above\nb: 2\nc: 3\n"
  edits: [{op: unset, path: b, withComments: true}]
  expected: "a: 1\nc: 3\n"
- description: neighbours that go together are one paragraph
  input: |
    a: 1

    # old
    b: 2
    c: 3

    d: 4
  edits:
    - {op: unset, path: b}
    - {op: unset, path: c}
  expected: "a: 1\n\nd: 4\n"
- description: an empty value is filled before its comment
  input: "a: # later\nl:\n- # too\n"
  edits:
    - {op: set, path: a, text: "x"}
    - {op: set, path: "l[0]", text: "w"}
  expected: "a: x # later\nl:\n- w # too\n"
- description: a comment between key and value stays
  input: "a: # one\n  # two\n  old\n"
  edits: [{op: set, path: a, text: "new"}]
  expected: "a: # one\n  # two\n  new\n"
- description: a comment between dash and first key stays
  input: "- # note\n  a: 1\n"
  edits:
    - {op: set, path: "[0].a", text: "2"}
    - {op: set, path: "[0].b", text: "3"}
  expected: "- # note\n  a: 2\n  b: 3\n"
- description: a scalar becomes a map below its key
  input: "a: x # why\nz: 1\n"
  edits: [{op: set, path: a, yaml: "{k: v}"}]
  expected: "a: # why\n  k: v\nz: 1\n"
- description: a scalar becomes a map beside its dash
  input: "- x\n- z\n"
  edits: [{op: set, path: "[0]", yaml: "{k: v, l: w}"}]
  expected: "- k: v\n  l: w\n- z\n"
- description: a collection becomes a scalar, and later comments stay
  input: "a: # why\n  k: v\n\n# next\nz: 1\n"
  edits: [{op: set, path: a, text: "x"}]
  expected: "a: x # why\n\n# next\nz: 1\n"
- description: a level list becomes a map
  input: "a:\n- x\nz: 1\n"
  edits: [{op: set, path: a, yaml: "{k: v}"}]
  expected: "a:\n  k: v\nz: 1\n"
- description: appending goes after the deepest value and before the next section
  input: |
    a:
      b:
        c: 1 # c
        # c2: 2

    # next
    z: 1
  edits: [{op: set, path: a.d, text: "2"}]
  expected: |
    a:
      b:
        c: 1 # c
        # c2: 2
      d: 2

    # next
    z: 1
- description: a wide dash is copied
  input: "-   a: 1\n"
  edits:
    - {op: set, path: "[0].b", text: "2"}
    - {op: set, path: "[+]", yaml: "{c: 3, d: 4}"}
  expected: "-   a: 1\n    b: 2\n-   c: 3\n    d: 4\n"
- description: a lone dash over a deeper body
  input: "-\n     a: 1\n"
  edits: [{op: set, path: "[0].b", text: "2"}]
  expected: "-\n     a: 1\n     b: 2\n"
- description: a new list is level with its key if the others are
  input: "l:\n- a\n"
  edits: [{op: set, path: m, yaml: "[b]"}]
  expected: "l:\n- a\nm:\n- b\n"
- description: a nested value keeps its levels
  input: "a:\n    b: 1\n"
  edits: [{op: set, path: a.c, yaml: "d:\n  e: [1]"}]
  expected: |
    a:
        b: 1
        c:
            d:
                e:
                    - 1
- description: a null parent becomes the whole chain
  input: "a: ~\nb:\n"
  edits:
    - {op: set, path: a.k.l, text: "1"}
    - {op: set, path: "b[+].m", text: "2"}
  expected: "a:\n  k:\n    l: 1\nb:\n  - m: 2\n"
- description: a scalar in the way is refused
  input: "a: 1\n"
  edits: [{op: set, path: a.b, text: "2"}]
  error: "input:1:4"
- description: a new key goes last, even where the keys look sorted
  input: "b: 1\nd: 2\n"
  edits: [{op: set, path: c, text: "3"}]
  expected: "b: 1\nd: 2\nc: 3\n"
- description: appending after a keep scalar
  input: "a: |+\n  x\n\n\n# end\n"
  edits: [{op: set, path: b, text: "1"}]
  expected: |
    a: |+
      x


    b: 1
    # end
- description: blank lines do not join a keep scalar
  input: |
    a: |+
      x
    b: 1


    c: 2
  edits: [{op: unset, path: b}]
  expected: "a: |+\n  x\nc: 2\n"
- description: a line of spaces does not join a block scalar
  input: "a: |\n  x\nb: 1\n     \nc: 2\n"
  edits: [{op: unset, path: b}]
  expected: "a: |\n  x\nc: 2\n"
- description: an indented comment does not join a block scalar on removal
  input: "a: |\n  x\nb: 1\n  # of b\nc: 2\n"
  edits: [{op: unset, path: b}]
  expected: "a: |\n  x\nc: 2\n"
- description: an indented comment does not join a new block scalar
  input: "a: 1\n  # old\nc: 2\n"
  edits: [{op: set, path: a, text: "p\nq\n"}]
  expected: "a: |\n   p\n   q\n  # old\nc: 2\n"
- description: a new keep scalar before a blank line is quoted
  input: "a: 1\n\nc: 2\n"
  edits: [{op: set, path: a, text: "p\n\n"}]
  expected: "a: \"p\\n\\n\"\n\nc: 2\n"
- description: a body line that starts with a hash is content
  input: "m:\n  a: |\n    x\n    # text\n"
  edits: [{op: set, path: m.b, text: "1"}]
  expected: "m:\n  a: |\n    x\n    # text\n  b: 1\n"
- description: chomping follows the new text
  input: |
    a: |
      x
    b: |-
      x
    c: |
      x
    z: 1
  edits:
    - {op: set, path: a, text: "p\nq"}
    - {op: set, path: b, text: "p\n"}
    - {op: set, path: c, text: "p\n\n"}
  expected: |
    a: |-
      p
      q
    b: |
      p
    c: |+
      p

    z: 1
- description: leading spaces get an indentation digit
  input: "a: x\n"
  edits: [{op: set, path: a, text: "  p\nq\n"}]
  expected: "a: |2\n    p\n  q\n"
- description: folded text doubles its breaks, except around deeper lines
  input: "a: x\n"
  edits: [{op: set, path: a, text: "p\nq\n  r\ns\n", style: folded}]
  expected: |
    a: >
      p

      q
        r
      s
- description: a line comment goes on the block's header
  input: "a: |\n  x\nb: \"p\n  q\"\n"
  edits:
    - {op: comment, path: a, text: one}
    - {op: comment, path: b, text: two}
  expected: "a: | # one\n  x\nb: \"p\n  q\" # two\n"
- description: first, middle, last and only members of flow lists
  input: "a: [1, 2, 3]\nb: [1, 2, 3]\nc: [1, 2, 3]\nd: [ 1 ]\n"
  edits:
    - {op: unset, path: "a[0]"}
    - {op: unset, path: "b[1]"}
    - {op: unset, path: "c[2]"}
    - {op: unset, path: "d[0]"}
  expected: "a: [2, 3]\nb: [1, 3]\nc: [1, 2]\nd: []\n"
- description: a trailing comma is neither doubled nor left alone
  input: "a: [1, 2,]\nb: {k: v,}\n"
  edits:
    - {op: set, path: "a[+]", text: "3"}
    - {op: unset, path: b.k}
  expected: "a: [1, 2, 3,]\nb: {}\n"
- description: comments in a flow list stay with their members
  input: |
    a: [
      1, # one
      2, # two
      # three
      3 # last
    ]
  edits:
    - {op: unset, path: "a[1]"}
    - {op: set, path: "a[+]", text: "4"}
  expected: |
    a: [
      1, # one
      # three
      3, # last
      4
    ]
- description: no space is assumed before the closer
  input: "a: [1,2]\n"
  edits: [{op: unset, path: "a[-1]"}]
  expected: "a: [1]\n"
- description: flow entries with no colon or no value
  input: "a: {k, l: }\n"
  edits:
    - {op: set, path: a.k, text: "1"}
    - {op: set, path: a.l, text: "2"}
  expected: "a: {k: 1, l: 2 }\n"
- description: a map without braces gets them when it grows
  input: "a: [k: 1]\n"
  edits: [{op: set, path: "a[0].l", text: "2"}]
  expected: "a: [{k: 1, l: 2}]\n"
- description: a map without braces on a line of its own
  input: "[\nk: 1\n]\n"
  edits: [{op: set, path: "[0].l", text: "2"}]
  expected: "[\n{k: 1,\nl: 2}\n]\n"
- description: inside flow, brackets force quotes and blocks are illegal
  input: "a: [x]\n"
  edits:
    - {op: set, path: "a[+]", text: "p]"}
    - {op: set, path: "a[+]", text: "p\nq"}
  expected: "a: [x, \"p]\", \"p\\nq\"]\n"
- description: an empty flow collection inside flow takes no comma
  input: "a: {l: [], m: {}}\n"
  edits:
    - {op: set, path: "a.l[+]", text: "1"}
    - {op: set, path: a.m.k, text: "2"}
  expected: "a: {l: [1], m: {k: 2}}\n"
- description: flow neighbours keep their spacing and quotes
  input: "a: {  p: \"true\" ,q:   '1',}\n"
  edits: [{op: set, path: a.r, text: "3"}]
  expected: "a: {  p: \"true\" ,q:   '1',r: 3,}\n"
- description: colons, dashes and commas in text are not tokens
  input: "\"a: b\": http://x:1/?p,q # - c: d\nl: [\"a, b\", c]\n"
  edits:
    - {op: set, path: "[\"a: b\"]", text: "z"}
    - {op: unset, path: "l[1]"}
  expected: "\"a: b\": z # - c: d\nl: [\"a, b\"]\n"
- description: explicit keys, and a space before the colon
  input: "? a\n\n: 1\n? b\nc  : 3\n"
  edits:
    - {op: set, path: a, text: "2"}
    - {op: set, path: b, text: "x"}
    - {op: set, path: c, text: "4"}
  expected: |
    ? a

    : 2
    ? b
    : x
    c  : 4
- description: a collection as a key is left alone
  input: "? [a, b]\n: 1\n"
  edits: [{op: set, path: c, text: "2"}]
  expected: "? [a, b]\n: 1\nc: 2\n"
- description: keys are compared decoded
  input: "\"\\x61\": 1\n1: one\non: x\n"
  edits:
    - {op: set, path: a, text: "2"}
    - {op: set, path: "[\"1\"]", text: "uno"}
    - {op: set, path: true, text: "w"}
  expected: "\"\\x61\": 2\n1: uno\non: w\n"
- description: new keys are quoted like values
  input: "a: 1\n"
  edits:
    - {op: set, path: "on", text: "x"}
    - {op: set, path: "[\"8080\"]", text: "x"}
    - {op: set, path: "[\"a: b\"]", text: "x"}
    - {op: set, path: "[\"<<\"]", text: "x"}
  expected: "a: 1\n\"on\": x\n\"8080\": x\n\"a: b\": x\n\"<<\": x\n"
- description: a duplicate key on the path names both lines
  input: "a: 1\nb: 2\na: 3\n"
  edits: [{op: set, path: a, text: "4"}]
  error: "lines 1 and 3"
- description: a duplicate key off the path is no obstacle
  input: "a: 1\nb: 2\na: 3\n"
  edits: [{op: set, path: b, text: "4"}]
  expected: "a: 1\nb: 4\na: 3\n"
- description: strings that read as something else
  input: "l: []\n"
  edits:
    - {op: set, path: "l[+]", text: "true", string: true}
    - {op: set, path: "l[+]", text: "~", string: true}
    - {op: set, path: "l[+]", text: "1.10", string: true}
    - {op: set, path: "l[+]", text: "", string: true}
    - {op: set, path: "l[+]", text: "a: b", string: true}
    - {op: set, path: "l[+]", text: "a #b", string: true}
    - {op: set, path: "l[+]", text: "*x", string: true}
    - {op: set, path: "l[+]", text: " x", string: true}
    - {op: set, path: "l[+]", text: "- x", string: true}
  expected: |
    l:
      - "true"
      - "~"
      - "1.10"
      - ""
      - "a: b"
      - "a #b"
      - "*x"
      - " x"
      - "- x"
- description: strings that only YAML 1.1 or Kubernetes retype
  input: "l: []\n"
  edits:
    - {op: set, path: "l[+]", text: "on"}
    - {op: set, path: "l[+]", text: "y"}
    - {op: set, path: "l[+]", text: "1_000"}
    - {op: set, path: "l[+]", text: "0O644"}
    - {op: set, path: "l[+]", text: "2222:22"}
    - {op: set, path: "l[+]", text: "2031-04-09"}
    - {op: set, path: "l[+]", text: "e3"}
    - {op: set, path: "l[+]", text: "1e400"}
    - {op: set, path: "l[+]", text: "1.2.3"}
  expected: |
    l:
      - "on"
      - "y"
      - "1_000"
      - "0O644"
      - "2222:22"
      - "2031-04-09"
      - "e3"
      - "1e400"
      - 1.2.3
- description: the old quotes give way where they cannot hold the value
  input: "a: 'x'\nb: 'x'\n"
  edits:
    - {op: set, path: a, text: "it's"}
    - {op: set, path: b, text: "p\x7f\u2028"}
  expected: "a: 'it''s'\nb: \"p\\u007f\\u2028\"\n"
- description: a tag goes if it would retype the value
  input: "a: !!str 1\nb: !!int 1\nc: !!str 1\nd: &d !!int 1\n"
  edits:
    - {op: set, path: a, yaml: "2"}
    - {op: set, path: b, text: "x"}
    - {op: set, path: c, text: "2"}
    - {op: set, path: d, text: "x"}
  expected: "a: 2\nb: x\nc: !!str \"2\"\nd: &d x\n"
- description: a key's tag leaves with the key
  input: "a: 1\n!!str b: 2\nc: 3\n"
  edits: [{op: unset, path: b}]
  expected: "a: 1\nc: 3\n"
- description: a path through an alias is refused
  input: "a: &x\n  k: 1\nb: *x\n"
  edits: [{op: set, path: b.k, text: "2"}]
  error: THROUGH_ALIAS
- description: removing an alias cuts at its own key
  input: "a: &x\n  k: 1\nb: *x\n"
  edits: [{op: unset, path: b}]
  expected: "a: &x\n  k: 1\n"
- description: removing an anchor in use is refused
  input: "a:\n  k: &x 1\nb: *x\n"
  edits: [{op: unset, path: a}]
  error: "still used on line 3"
- description: replacing what holds an anchor in use is refused
  input: "a:\n  k: &x 1\nb: *x\n"
  edits: [{op: set, path: a, text: "2"}]
  error: ANCHOR_IN_USE
- description: an anchor stays when its collection is replaced or emptied
  input: "a: &x\n  - 1\nb: &z\n  k: 1\nc: *x\n"
  edits:
    - {op: set, path: a, text: "2"}
    - {op: unset, path: b.k}
  expected: "a: &x 2\nb: &z {}\nc: *x\n"
- description: an anchor on a key leaves with it
  input: "- &k a: 1\n  b: 2\n"
  edits: [{op: unset, path: "[0].a"}]
  expected: "- b: 2\n"
- description: a removal may not rebind an alias to an earlier anchor
  input: "a: &x 1\nb: &x 2\nc: *x\n"
  edits: [{op: unset, path: b}]
  error: ANCHOR_IN_USE
- description: a shadowed anchor can go
  input: "a: &x 1\nb: &x 2\nc: *x\n"
  edits: [{op: unset, path: a}]
  expected: "b: &x 2\nc: *x\n"
- description: an inherited key has no text to remove
  input: "a: &x\n  k: 1\nb:\n  <<: *x\n"
  edits: [{op: unset, path: b.k}]
  error: THROUGH_ALIAS
- description: removing an override uncovers the inherited value
  input: "a: &x\n  k: 1\nb:\n  <<: *x\n  k: 2\n"
  edits: [{op: unset, path: b.k}]
  expected: "a: &x\n  k: 1\nb:\n  <<: *x\n"
- description: a key that a later merge overrides moves below it
  input: "a: &x\n  k: 1\nb:\n  k: 2\n  <<: *x\n"
  edits: [{op: set, path: b.k, text: "3"}]
  expected: "a: &x\n  k: 1\nb:\n  <<: *x\n  k: 3\n"
- description: CRLF in new lines and block headers
  input: "a: 1 # c\r\nm:\r\n  k: 1\r\n"
  edits:
    - {op: set, path: a, text: "p\nq"}
    - {op: set, path: m.l, text: "2"}
    - {op: unset, path: m.k}
  expected: "a: |- # c\r\n  p\r\n  q\r\nm:\r\n  l: 2\r\n"
- description: mixed line ends follow the nearest line
  input: "a:\n  k: 1\r\nb:\r\n  k: 1\n"
  edits:
    - {op: set, path: a.l, text: "2"}
    - {op: set, path: b.l, text: "2"}
  expected: "a:\n  k: 1\r\n  l: 2\r\nb:\r\n  k: 1\n  l: 2\n"
- description: no final newline, appending
  input: "a: 1"
  edits: [{op: set, path: b, text: "2"}]
  expected: "a: 1\nb: 2"
- description: no final newline, removing
  input: "a: 1\r\nb: 2"
  edits: [{op: unset, path: b}]
  expected: "a: 1"
- description: a block that ends the file has its final break
  input: "a: |\n  x"
  edits: [{op: set, path: b, text: "1", if: "a=x\n"}]
  expected: "a: |\n  x\nb: 1"
- description: an empty file
  input: ""
  edits: [{op: set, path: a.b, text: "1"}]
  expected: "a:\n  b: 1\n"
- description: a file of comments
  input: "# nothing yet\n"
  edits: [{op: set, path: a, text: "1"}]
  expected: "# nothing yet\na: 1\n"
- description: directives, and a value on the marker's line
  input: "%YAML 1.2\n--- old # c\n"
  edits: [{op: set, path: ".", yaml: "{a: 1}"}]
  expected: "%YAML 1.2\n--- # c\na: 1\n"
- description: an indented root
  input: "  a: 1\n"
  edits: [{op: set, path: b, text: "2"}]
  expected: "  a: 1\n  b: 2\n"
- description: empty documents, end markers and headers stay
  input: |
    # head
    ---
    ---
    a: 1
    ...
    ---#c
    b: 1
  edits:
    - {op: set, path: c, text: "2", doc: 1}
    - {op: set, path: b, text: "2", doc: 2}
  expected: |
    # head
    ---
    ---
    a: 1
    c: 2
    ...
    ---#c
    b: 2
- description: offsets hold past characters of any width
  input: "\uFEFF# é🦉\n你: 🦉\nb: 1\n"
  edits: [{op: set, path: b, text: "2"}]
  expected: "\uFEFF# é🦉\n你: 🦉\nb: 2\n"
- description: tabs separate, and lines of white space are blank
  input: "a:\t1\t# c\n \nb: 2\n  \nc: 3\n"
  edits:
    - {op: set, path: a, text: "2"}
    - {op: unset, path: b}
  expected: "a:\t2\t# c\n  \nc: 3\n"
- description: each edit of a batch sees the ones before
  input: "l: [a, b, c]\n"
  edits:
    - {op: unset, path: "l[0]"}
    - {op: unset, path: "l[0]"}
    - {op: set, path: "l[+]", text: "d"}
    - {op: set, path: "l[1]", text: "e"}
  expected: "l: [c, e]\n"
- description: an index out of range is refused on set
  input: "l: [a]\n"
  edits: [{op: set, path: "l[1]", text: "b"}]
  error: "out of range"
- description: an index out of range is nothing to unset
  input: "l: [a]\n"
  edits: [{op: unset, path: "l[5]"}]
  expected: "l: [a]\n"
- description: broken input is refused
  input: "a: [1\nb: 2\n"
  edits: [{op: set, path: b, text: "3"}]
  error: SYNTAX
- description: integers past 2^53 are told apart
  input: "a: 9007199254740992\nb: .nan\n"
  edits: [{op: set, path: a, text: "9007199254740993"}]
  expected: "a: 9007199254740993\nb: .nan\n"
- description: a new block scalar minds the lines below a removed entry
  input: "a: 1\nb: 2\n     \nc: 3\n"
  edits:
    - {op: set, path: a, text: "p\nq\n"}
    - {op: unset, path: b}
  expected: "a: |\n     p\n     q\n     \nc: 3\n"
- description: the closer joins the last flow member that stays
  input: "a: [1,\n  2,\n  3]\n"
  edits:
    - {op: unset, path: "a[2]"}
    - {op: unset, path: "a[1]"}
  expected: "a: [1]\n"
- description: a keep scalar that ends a file keeps its last break
  input: "a: {}"
  edits: [{op: set, path: a.k, text: "x\n\n"}]
  expected: "a:\n  k: |+\n    x\n\n"
