import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, get } from '../../src/index.ts';

test('nesting is allowed up to the limit', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  assert.equal(edit(nested(500), [{ op: 'set', path: '[+]', value: 1 }]), `${nested(500).slice(0, -1)}, 1]`);
  assert.throws(() => get(nested(501), '.'), { code: 'LIMIT' });
});
