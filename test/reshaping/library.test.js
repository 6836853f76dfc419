import assert from 'node:assert/strict';
import { test } from 'node:test';
import { removeResources, splitFiles } from '../../src/index.ts';
import { filesIn, scratch } from '../support/shell.js';

test('splitFiles and removeResources report the files that come and go', async () => {
  const home = scratch({ 's.yaml': 'kind: A\n---\nkind: B\n' });
  const changesOf = ({ files }) => files.map(({ file, fileChange }) => [file, fileChange]);
  const made = await splitFiles(home.path('s.yaml'), { into: home.path('d'), name: '{kind}.yaml', select: 'A' });
  assert.deepEqual(changesOf(made), [[home.path('d/a.yaml'), 'created']]);
  const removed = await removeResources(home.path('s.yaml'), { all: true });
  assert.deepEqual(changesOf(removed), [[home.path('s.yaml'), 'deleted']]);
  assert.deepEqual(filesIn(home.folder), { 'd/a.yaml': 'kind: A\n' });
});
