import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, get } from '../../src/index.ts';
import { AWKWARD_DOCUMENTS, AWKWARD_SCALARS } from '../support/awkward.js';

test('plain scalars read as Kubernetes reads them', () => {
  for (const [text, value] of AWKWARD_SCALARS) assert.deepEqual(get(`a: ${text}`, 'a'), value, text);
});

test('keys, merges and tags read as Kubernetes reads them', () => {
  for (const [text, value] of AWKWARD_DOCUMENTS) assert.deepEqual(get(text, 'm'), value, text);
});

test('any awkward text that is set as a string comes back as that string', () => {
  for (const [text] of AWKWARD_SCALARS)
    assert.equal(get(edit('a: x\n', [{ op: 'set', path: 'a', value: text }]), 'a'), text);
});
