// A bug in splicing must never reach a file. These tests plant one in the command, and look at the disk afterwards.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { buildFaultyCommand } from '../support/faulty-splices.js';
import { filesIn, scratch } from '../support/shell.js';

const kyedit = await buildFaultyCommand();
const SOUND = 'name: lucky\nv: 1 # kept\nz: last\n';
const UNLUCKY = SOUND.replace('lucky', 'unlucky');

async function assertRefused(files, words, FAULT, reason) {
  const home = scratch(files);
  const { status, stdout, stderr } = await home.run(`${kyedit} ${words}`, { FAULT });
  assert.deepEqual({ status, stdout, files: filesIn(home.folder) }, { status: 2, stdout: '', files });
  assert.match(stderr, reason);
  assert.match(stderr, /so the edit is refused/);
}

describe('a faulty splice', { concurrency: 4 }, () => {
  test('leaves other documents to be edited as usual', async () => {
    const home = scratch({ 'a.yaml': SOUND });
    const { status, said } = await home.run(`${kyedit} set a.yaml v=2`, { FAULT: 'wrong value' });
    assert.equal(status, 0, said);
    assert.equal(home.read('a.yaml'), SOUND.replace('1', '2'));
  });

  for (const [fault, reason] of [
    ['wrong value', /^a\.yaml:2:\d+: this value would not read back as meant/],
    ['wrong type', /^a\.yaml:2:\d+: this value would not read back as meant/],
    ['lost neighbour', /^a\.yaml:\d+:\d+: this value would not read back as meant/],
    ['lost comment', /^a\.yaml:2:6: this comment would be lost/],
    ['invalid YAML', /^a\.yaml:2:4: the result would not be valid YAML/],
  ]) {
    test(`is not written: ${fault}`, () => assertRefused({ 'a.yaml': UNLUCKY }, 'set a.yaml v=2', fault, reason));
  }

  test('in the last file keeps the sound edits of the others off the disk', () => {
    const files = { 'a.yaml': SOUND, 'b.yaml': SOUND, 'c.yaml': UNLUCKY };
    return assertRefused(files, 'set a.yaml b.yaml c.yaml v=2', 'wrong value', /^c\.yaml:2:/);
  });

  test('in the last document keeps the whole file as it was', () =>
    assertRefused({ 'a.yaml': `${SOUND}---\n${UNLUCKY}` }, 'set a.yaml --all v=2', 'wrong value', /^a\.yaml:6:/));

  test('is not printed by a filter', () =>
    assertRefused({ 'a.yaml': UNLUCKY }, 'set - v=2 <a.yaml', 'wrong value', /would not read back/));

  test('is not overruled by --force', () =>
    assertRefused({ 'a.yaml': UNLUCKY }, 'set a.yaml v=2 --force', 'wrong value', /would not read back/));

  test('has the code CHECK_FAILED', async () => {
    const row = { description: 'refused', input: UNLUCKY, edits: [{ op: 'inc', path: 'v' }], error: 'CHECK_FAILED' };
    const home = scratch({ 't.yaml': JSON.stringify([row]) });
    const { status, said } = await home.run(`${kyedit} test t.yaml`, { FAULT: 'wrong value' });
    assert.equal(status, 0, said);
  });
});
