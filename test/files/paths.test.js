import assert from 'node:assert/strict';
import { relative, resolve } from 'node:path';
import { test } from 'node:test';
import { pathBelow, resolveIn } from '../../src/files/paths.ts';
import { seeded, seeds } from '../support/random.js';

const PARTS = ['a', 'b.yaml', '..', '..', '.', '', '...', '..a', '.a', 'a\n', 'a b'];

test('the quick forms give what node:path gives', () => {
  for (const seed of seeds(3000)) {
    const random = seeded(seed);
    const folder = resolve(random.pick(['/', '/x', '/x/y/z']));
    const name = Array.from({ length: 1 + random.below(5) }, () => random.pick(PARTS)).join('/');
    const path = resolve(folder, name);
    assert.equal(resolveIn(folder, name), path, name);
    const below = relative(folder, path);
    if (below !== '' && !below.startsWith('..')) assert.equal(pathBelow(folder, path), below, name);
  }
});
