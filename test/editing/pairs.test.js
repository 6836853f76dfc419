// Several operations in one run, against the same operations run one after another.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, get } from '../../src/index.ts';
import { randomMap, withAliases, writeYaml } from '../support/generate.js';
import { changed, pathsIn, randomOperation, spell } from '../support/random-operations.js';
import { seeded, seeds } from '../support/random.js';

const commentsIn = (text) => (text.match(/# [cp]\d+/g) ?? []).sort();
const emptiesIn = (text) => text.split(/\[\s*\]|\{\s*\}/).length;

/** Undefined if the edit is refused for a reason of its own. */
function attempt(text, operations) {
  try {
    return edit(text, operations, { schema: false });
  } catch (error) {
    if (error.code === undefined || error.code === 'CHECK_FAILED') throw error;
    return undefined;
  }
}

function eachDocument(count, check) {
  const failures = [];
  for (const seed of seeds(count)) {
    const random = seeded(seed);
    const text = withAliases(random, writeYaml(random, randomMap(random, 3, 1 + random.below(3))));
    const operations = [];
    try {
      check(random, text, operations);
    } catch (error) {
      failures.push(`seed ${seed}: ${JSON.stringify(operations)} on\n${text}\n${error.message}`);
    }
  }
  const shortest = failures.toSorted((a, b) => a.length - b.length).slice(0, 3);
  assert.ok(failures.length === 0, `${failures.length} failed:\n${shortest.join('\n\n')}`);
}

test('operations in one run give the data and comments that they give one after another', () => {
  eachDocument(1000, (random, text, operations) => {
    let stepwise = text;
    let wasEmptied = false;
    let near = random.pick(pathsIn(get(text, '.')));
    for (let left = 2 + random.below(2); left > 0; left--) {
      const next = randomOperation(random, get(stepwise, '.'), near);
      operations.push(next.operation);
      const result = attempt(stepwise, [next.operation]);
      if (result === undefined) operations.pop();
      wasEmptied ||= result !== undefined && emptiesIn(result) > emptiesIn(stepwise);
      stepwise = result ?? stepwise;
      near = next.path;
    }
    // A flow collection that one run empties and fills stays flow, which has no room for some comments and styles.
    const together = wasEmptied ? attempt(text, operations) : edit(text, operations, { schema: false });
    if (together === undefined) return;
    assert.deepEqual(get(together, '.'), get(stepwise, '.'));
    assert.equal(commentsIn(together).join(), commentsIn(stepwise).join());
  });
});

test('a collection that is replaced by a similar one holds exactly the new data', () => {
  eachDocument(600, (random, text, operations) => {
    const path = spell(random.pick(pathsIn(get(text, '.')).filter((steps) => steps.length < 2)));
    const value = changed(random, get(text, path));
    operations.push({ op: 'set', path, value });
    const result = attempt(text, operations);
    if (result !== undefined) assert.deepEqual(get(result, path), value);
  });
});

test('a long list keeps the comments of the items that stay, in linear time', { timeout: 30_000 }, () => {
  const items = Array.from({ length: 20_000 }, (_, at) => (at % 2 ? 'same' : `v${at}`));
  const text = `a:\n${items.map((item, at) => `- ${item} # c${at}\n`).join('')}`;
  const value = items.map((item, at) => (at % 100 ? item : `new${at}`));
  assert.equal(commentsIn(edit(text, [{ op: 'set', path: 'a', value }])).length, 19_800);
});
