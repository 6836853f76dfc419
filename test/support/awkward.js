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
