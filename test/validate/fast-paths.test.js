// The checks pass over ordinary words, ordinary text and the CRDs of other kinds, which must hide no fault.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crdFinder } from '../../src/schema/sources.ts';
import { problemOf, separatorFindings, unreadableNodes } from '../../src/validate/syntax-rules.ts';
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

test('a CRD is found however its kind is written, and is not read for a kind that it only mentions', () => {
  const head = 'apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\n# A Nest holds eggs.\n';
  const spec = 'spec:\n  group: zoo.example\n  versions: [{name: v1}]\n  names:';
  const forms = [
    ' {kind: Bird}',
    ' {"kind":"Bird","plural":"birds"}',
    "\n    kind: 'Bird' # c",
    '\n    kind: &k Bird\r\n',
  ];
  for (const names of [...forms, '\n    kind: Bird', '\n    kind: >-\n      Bird\n']) {
    const text = head + spec + names;
    const kindsFor = (wanted) => crdFinder([text])(wanted, () => []).flatMap(({ kinds }) => Object.keys(kinds));
    assert.deepEqual(kindsFor(undefined), ['zoo.example/v1 Bird'], names);
    assert.deepEqual(kindsFor({ apiVersion: 'zoo.example/v1', kind: 'Bird' }), kindsFor(undefined), names);
    assert.deepEqual(kindsFor({ apiVersion: 'zoo.example/v1', kind: 'Nest' }), [], names);
  }
});
