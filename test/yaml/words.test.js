// Ordinary keys and values take short cuts past the full reading of a scalar, and past the table of a map's keys.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { effectiveEntries, entriesToRead, isAbsent, keyName, textAt } from '../../src/yaml/lookup.ts';
import { makeScalar } from '../../src/yaml/nodes.ts';
import { isWord, readPlain, readScalar } from '../../src/yaml/scalars.ts';
import { Source } from '../../src/yaml/source.ts';
import { seeded, seeds } from '../support/random.js';

const SPELLINGS = [
  '',
  '~',
  'null',
  'Null',
  'NULL',
  'nULL',
  'n',
  'no',
  'On',
  'true',
  'FALSE',
  'name',
  '<<',
  '.inf',
  '?a',
];
const PARTS = [...'0019-+.eExob_fmG', '999999999'];

const randomText = (random) => Array.from({ length: 1 + random.below(5) }, () => random.pick(PARTS)).join('');
const texts = [...SPELLINGS, ...seeds(3000).map((seed) => randomText(seeded(seed)))];

test('the short cuts agree with the full reading of a scalar', () => {
  for (const text of texts) {
    for (const [style, tag] of [['plain'], ['double'], ['plain', '!!str'], ['double', '!!null']]) {
      const scalar = { ...makeScalar(text, style), props: tag && { tag } };
      const reading = readScalar(scalar);
      if (isWord(scalar)) assert.deepEqual(readPlain(text), { type: 'string', value: text });
      assert.equal(isAbsent(scalar), reading.type === 'null', text);
      assert.equal(textAt(scalar), reading.type === 'null' ? undefined : text, text);
    }
  }
});

test('a small integer reads as it does with an underscore, which takes the long way', () => {
  for (const text of texts.filter((each) => /^\d+$/.test(each)))
    assert.deepEqual(readPlain(text), readPlain(`${text}_`));
});

test('what JavaScript takes for a number is one', () => {
  for (const text of texts.filter((each) => /\d/.test(each) && Number.isFinite(Number(each)))) {
    assert.notEqual(readPlain(text).type, 'string', text);
  }
});

test('a small map has the same entries as the start of a large one, which takes a table', () => {
  const keys = ['a', 'b', '"a"', 'name', 'on', 'true', '"on"', '1', '0x1', '<<', '!!str b'];
  const filler = Array.from({ length: 20 }, (_, at) => `filler${at}: 0\n`).join('');
  const described = (entries) => entries.map((entry) => `${keyName(entry)} ${entry.start}`);
  for (const seed of seeds(300)) {
    const random = seeded(seed);
    const text = Array.from({ length: 1 + random.below(4) }, () => `${random.pick(keys)}: {a: 1}\n`).join('');
    const expected = described(effectiveEntries(new Source(text + filler).only().root).slice(0, -20));
    const { root } = new Source(text).only();
    assert.deepEqual(described(effectiveEntries(root)), expected, text);
    assert.deepEqual(described(entriesToRead(root)), expected, text);
  }
});
