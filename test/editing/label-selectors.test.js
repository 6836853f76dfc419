import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseLabelSelector } from '../../src/schema/label-selector.ts';

test('label selectors', () => {
  const labels = (key) => ({ tier: 'web', size: '3' })[key];
  for (const text of ['tier=web', 'tier==web,size', 'zone!=a', 'tier in (db, web),!zone', 'zone notin (a)', 'size>2']) {
    assert.ok(parseLabelSelector(text).matches(labels), text);
  }
  for (const text of ['tier=db', 'tier=web,zone', '!tier', 'tier notin (web)', 'size<3', 'zone=']) {
    assert.ok(!parseLabelSelector(text).matches(labels), text);
  }
  assert.throws(() => parseLabelSelector('tier in web'), { code: 'USAGE' });
});
