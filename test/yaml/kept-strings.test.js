// Operations that share an open string have to give what they give one run at a time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit } from '../../src/index.ts';
import { Source } from '../../src/yaml/source.ts';
import { seeded, seeds } from '../support/random.js';

const HELD = Array.from({ length: 100 }, (_, n) => `key${n}: ${n} # note ${n}\n`).join('');
const TEXT = `kind: A\ndata:\n  plain: |\n${HELD.replace(/^(?=.)/gm, '    ')}  coded: ${Buffer.from(HELD).toString('base64')}\n`;

function randomOperation(random) {
  const base64 = random.chance(0.2);
  const inString = (path) => ({ path: `data.${base64 ? 'coded' : 'plain'}::${path}`, base64 });
  const n = random.below(4);
  return random.pick([
    { op: 'set', ...inString(`key${n}`), value: random.pick([7, 'text', [1]]) },
    { op: 'set', ...inString(`fresh.key${n}`), text: '5' },
    { op: 'inc', ...inString(`key${10 + n}`) },
    { op: 'unset', ...inString(`key${n}`) },
    { op: 'unset', ...inString('fresh') },
    { op: 'comment', ...inString('key20'), text: `now ${n}` },
    { op: 'set', path: 'other', value: n },
  ]);
}

test('a string that stays open ends as if each operation had read it anew', () => {
  for (const seed of seeds(60)) {
    const random = seeded(seed);
    const operations = Array.from({ length: 8 }, () => randomOperation(random));
    const oneByOne = operations.reduce((text, operation) => edit(text, [operation]), TEXT);
    assert.equal(edit(TEXT, operations), oneByOne, `seed ${seed}`);
  }
});

test('the number of readings does not grow with the operations', (context) => {
  const read = context.mock.method(Source.prototype, 'read');
  edit(
    TEXT,
    Array.from({ length: 100 }, (_, n) => ({ op: 'inc', path: `data.plain::key${n}` })),
  );
  assert.ok(read.mock.callCount() < 10, `${read.mock.callCount()} readings`);
});

test('a condition sees what earlier operations did in the string', () => {
  const step = { op: 'inc', path: 'data.plain::key0' };
  const text = edit(TEXT, [step, step, step, { ...step, if: 'data.plain::key0=3' }]);
  assert.match(text, /key0: 4 /);
});
