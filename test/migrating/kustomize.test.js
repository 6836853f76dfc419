import assert from 'node:assert/strict';
import { test } from 'node:test';
import { editFiles } from '../../src/index.ts';
import { FILES, SAMPLES } from '../support/old-kustomizations.js';
import { scratch } from '../support/shell.js';

const withRemoteBase = SAMPLES.filter(({ leftIfRemote }) => leftIfRemote).map(({ name, before, leftIfRemote }) => ({
  name: `${name}, in a remote base`,
  before: before.replace(/resources: .*/, 'resources: [https://git.invalid/a//b]'),
  left: leftIfRemote,
}));

for (const { name, before, after = before, left } of [...SAMPLES, ...withRemoteBase]) {
  test(left ? `left for a person: ${name}` : name, async () => {
    const home = scratch({ ...FILES, 'kustomization.yaml': before });
    const migrate = () => editFiles(home.path('kustomization.yaml'), [{ op: 'migrate' }]);
    const { notes } = await migrate();
    assert.equal(home.read('kustomization.yaml'), after);
    const decisions = notes.filter(({ code }) => code === 'NEEDS_PERSON');
    assert.deepEqual(
      decisions.map(({ message, line }) => (left && line > 1 && message.includes(left) ? left : message)),
      left ? [left] : [],
    );
    assert.deepEqual((await migrate()).files, []);
  });
}
