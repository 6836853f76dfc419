/** What Kubernetes makes of these. The cluster tests hold the same tables against kubectl. */
const each = (texts, value) => texts.split(' ').map((text) => [text, value]);
const strings = (texts) => texts.split(' ').map((text) => [text, text]);

export const AWKWARD_SCALARS = [
  ...each('y Y yes Yes YES on On ON true True TRUE', true),
  ...each('n N no No NO off Off OFF false False FALSE', false),
  ...each('~ null Null NULL', null),
  ...each('0644 0o644 0O644 0_644', 420),
  ...each('0x1F 0X1F', 31),
  ...each('0b101 0B101', 5),
  ...each('1e3 1_000', 1000),
  ...each('+1 1.0 1. 1_', 1),
  ...each('-_1 0b-1', -1),
  ...Object.entries({ '-0644': -420, '-0o17': -15, '08': 8, '0089': 89, '1.10': 1.1, '.5': 0.5, '1_0.5': 10.5 }),
  ['1e1_0', 1e10],
  ['1234e56', 1.234e59],
  ['9007199254740993', 9007199254740993n],
  ...strings(
    'yEs tRUE nULL 1e400 12e03456 . e3 -e3 1:30 22:22 2001-12-14 2001-12-14T21:59:43Z 0x _1 1.2.3 1,000 500m =',
  ),
];

export const AWKWARD_DOCUMENTS = [
  ['m: {y: 1, off: 2, 010: 3, 1.10: 4, 1e7: 5}', { true: 1, false: 2, 8: 3, 1.1: 4, '1e+07': 5 }],
  ['m: {a: {x: 1}, a: {z: 2}}', { a: { z: 2 } }],
  ['p: &p {a: 1, b: 1}\nm: {a: 2, <<: *p, b: 2}', { a: 1, b: 2 }],
  ['p: &p {a: 1}\nq: &q {a: 2, b: 2}\nm: {<<: [*p, *q]}', { a: 1, b: 2 }],
  ['p: &p {a: 1}\nq: &q {a: 2}\nm: {<<: *p, <<: *q}', { a: 2 }],
  ['m: {"<<": {a: 1}}', { '<<': { a: 1 } }],
  ['m: [!!binary aGk=, !other 12, !!str 12, !!int "12", !!float 1]', ['hi', '12', '12', 12, 1]],
  ['m:\n  a: [\n  1,\n 2]\n  b: "x\n  z"\n', { a: [1, 2], b: 'x z' }],
  ['m: |\n  end', 'end\n'],
];

/** What Kubernetes reads although YAML 1.2 refuses it, or reads it otherwise; with the value of `m`. */
export const BEYOND_YAML = [
  ['m: [kubectl, apply, -f, -]', ['kubectl', 'apply', '-f', '-']],
  ['m: [-, a]', ['-', 'a']],
  ['m: {a: -}', { a: '-' }],
  ['m: [copy, shelf:]', ['copy', 'shelf:']],
  ['m: [shelf:, copy]', ['shelf:', 'copy']],
  ['m: {a: C:}', { a: 'C:' }],
  ['m: {a:}', { 'a:': null }],
  ['k: &k key\nm:\n  *k:\n    a: 1', { key: { a: 1 } }],
  ['k: &k key\nm:\n  a: 1\n  *k: 2', { a: 1, key: 2 }],
  ['k: &k key\nm: {*k: 1}', { key: 1 }],
  ['k: &k key\nm:\n- *k: 1', [{ key: 1 }]],
  ['m:\n  a: "b"#c', { a: 'b' }],
  ['m: [a]#c', ['a']],
  ['m:\n  a: |#c\n    b', { a: 'b\n' }],
  ['m:\n  a: "it\\\'s"', { a: "it's" }],
  ['m:\n  a: "b\nc"', { a: 'b c' }],
  ['m: [\na,\nb\n]', ['a', 'b']],
  ['m: [\n\ta,\n\t"b"\n]', ['a', 'b']],
  ['m:\n  a:\n  |\n   b', { a: 'b\n' }],
];

/** YAML that kyedit reads and Kubernetes cannot, so that `validate` has to report it. */
export const REFUSED_BY_KUBERNETES = [
  'm:\n  a: b\n\t\nz: 1',
  'm: "a"\n\t# c\nz: 1',
  'm:\n-\ta',
  'm:\n  \ta',
  'm: |\n  \ta',
  'm: a\x01b',
  'm: "a\x7fb"',
  'm: a # \x1b[0m',
  'm: a\x9fb',
  'm: a\u2028b',
  'm: [:a]',
  'm: [::1]',
  'm: [?]',
  'm: [a?b]',
  'm: {a:[b]}',
  'm: {"a"\n  : b}',
  'm: !!int a',
  'm: !!binary a',
  'm: {<<: a}',
  'm: &a.b c',
  'm: a\n---z: 1',
];
