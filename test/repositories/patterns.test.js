import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fieldMatches } from '../../src/kustomize/written.ts';

test("a target's pattern ends, however it could backtrack", () => {
  assert.equal(fieldMatches('(a+)+b', ['a'.repeat(60)]), false);
  assert.equal(fieldMatches('(a+)+', ['a'.repeat(60)]), true);
  assert.equal(fieldMatches('web-.*|db', ['web-1']), true);
  assert.equal(fieldMatches('(', ['a']), false);
});
