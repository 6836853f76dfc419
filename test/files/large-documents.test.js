// One large document that is no List. Nothing is timed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit } from '../../src/index.ts';
import { scratch } from '../support/shell.js';

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const hosts = (n) => many(8, (at) => `h${at}.t${n}.example`);
const block = (n) =>
  `  t${n}: # since ${n}\n    replicas: 2\n    hosts:\n${many(8, (at) => `      - ${hosts(n)[at]}\n`).join('')}`;
const flow = (n) => `"t${n}": {"replicas": 2, "hosts": ${JSON.stringify(hosts(n))}}`;

/** The file's text for a number of tenants, the path to them, and what an edit of tenant 9000 replaces. */
const SHAPES = {
  'a wide map': [(count) => `tenants:\n${many(count, block).join('')}`, 'tenants', '9000\n    replicas: '],
  'a wide map far down': [
    (count) => `all:\n first: ${'x'.repeat(2 ** 17)}\n tenants:\n${many(count, block).join('')}`,
    'all.tenants',
    '9000\n    replicas: ',
  ],
  'a wide map in JSON': [
    (count) => `{"tenants": {${many(count, flow).join(',\n')}}}\n`,
    'tenants',
    '9000": {"replicas": ',
  ],
};

for (const [description, [make, path, before]] of Object.entries(SHAPES)) {
  test(`an edit in ${description} holds no tree of it`, async () => {
    const text = make(20_000);
    const home = scratch({ 'f.yaml': text });
    const line = `kyedit set f.yaml ${path}.t9000.replicas=3 -q && kyedit get f.yaml '${path}.t19999.hosts[7]'`;
    const { stdout, said } = await home.run(line, { NODE_OPTIONS: '--max-old-space-size=70' });
    assert.equal(stdout, 'h7.t19999.example\n', said.slice(-2000));
    assert.ok(home.read('f.yaml') === text.replace(`${before}2`, `${before}3`));
  });
}

const FILLER = `a: ${'x'.repeat(2 ** 19)}`;
const EMPTY = {
  'far into a map': [`top:\n  ${FILLER}\n  b: {}\n`, 'top.b', '  b:\n    c: 1\n'],
  'in a large list': [`top:\n- ${FILLER}\n- {}\n`, 'top[1]', '- c: 1\n'],
};

for (const [description, [text, path, ending]] of Object.entries(EMPTY)) {
  test(`an empty map ${description} takes its first key`, () => {
    assert.equal(edit(text, [{ op: 'set', path: `${path}.c`, value: 1 }]).slice(-ending.length), ending);
  });
}

test('a document that would fill the heap is refused, even with --skip-invalid', async () => {
  const text = `a:\n${'- [1, 2, 3, 4, !x 5]\n'.repeat(400_000)}b: !x {c: 1}\n`;
  const home = scratch({ 'g/f.yaml': text, 'g/other.yaml': 'b: {c: 1}\n' });
  const heap = { NODE_OPTIONS: '--max-old-space-size=150 --max-semi-space-size=1' };
  const { status, stderr } = await home.run('kyedit set g --all --skip-invalid b.c=2', heap);
  assert.match(stderr, /^kyedit: the input does not fit in Node's heap of 15\d MiB; .*--max-old-space-size=3\d\d\n$/);
  assert.equal(status, 2);
  assert.equal(home.read('g/other.yaml'), 'b: {c: 1}\n');
});

test('a large broken document gets its place without the yaml package', async () => {
  const home = scratch({ 'f.yaml': `a:\n${`- ${'word '.repeat(100)}\n`.repeat(18_000)}b: [1\n` });
  const { status, stderr } = await home.run('kyedit get f.yaml b');
  assert.match(
    stderr,
    /^f\.yaml:1800[23]:\d+: the document is larger than 8 MiB.*: this text is not allowed inside brackets/,
  );
  assert.equal(status, 2);
});
