// The checks of syntax pass over ordinary words and ordinary text, which must hide no fault.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { problemOf, separatorFindings, unreadableNodes } from '../../src/schema/validate/syntax-rules.ts';
import { visit } from '../../src/yaml/nodes.ts';
import { Source } from '../../src/yaml/source.ts';
import { seeded, seeds } from '../support/random.js';

const KEYS = ['a', 'b?', '~', '<<', '"\\/"', '[a]', '&k.1 a', '!!int a', '.inf'];
const VALUES = ['a', 'a?', '.nan', '"a\\/"', '&v.1 a', '&v.2 {}', '!!bool a', '[a?, .inf]', '{a?: b}', '\n  - <<: a'];
const LINES = ['a: b', '# c', '', '---', '--- a', '...', '%YAML 1.1', 'c: \x07', 'd: \ufeff', 'e: f\u2028g', 'h: \x85'];

const linesOf = (random, make) => Array.from({ length: 1 + random.below(4) }, () => `${make()}\n`).join('');

function documentsOf(text) {
  try {
    return [...new Source(text, { template: false }).documents()];
  } catch {
    return [];
  }
}

test('the unreadable nodes are those that a look at every node finds', () => {
  let faults = 0;
  for (const seed of seeds(500)) {
    const random = seeded(seed);
    const text = linesOf(random, () => `${random.pick(KEYS)}: ${random.pick(VALUES)}`);
    for (const document of documentsOf(text)) {
      const expected = [];
      visit(document.root, (node) => {
        const problem = problemOf(node, document.text, () => false);
        if (problem) expected.push([node.start, problem]);
      });
      const found = unreadableNodes(document, document.root).map(([node, problem]) => [node.start, problem]);
      assert.deepEqual(found, expected, text);
      faults += found.length;
    }
  }
  assert.ok(faults > 500);
});

test('the faults of a text are the same with a rare character, which takes the long way', () => {
  const findingsIn = (text) => documentsOf(text).flatMap(separatorFindings);
  let faults = 0;
  for (const seed of seeds(1000)) {
    const random = seeded(seed);
    const text = linesOf(random, () => `${random.pick(LINES)} # x`);
    const found = findingsIn(text);
    assert.deepEqual(found, findingsIn(text.replaceAll('# x', '# \u4e2d')), text);
    faults += found.length;
  }
  assert.ok(faults > 100);
});
