import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fits } from '../../src/repository/targets.ts';

test("a target's pattern ends, however it could backtrack", () => {
  assert.equal(fits('(a+)+b', ['a'.repeat(60)]), false);
  assert.equal(fits('(a+)+', ['a'.repeat(60)]), true);
  assert.equal(fits('web-.*|db', ['web-1']), true);
  assert.equal(fits('(', ['a']), false);
});
