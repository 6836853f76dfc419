import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { filesIn, scratch } from '../support/shell.js';

const EDIT = 'kyedit set job.yaml spec.backoffLimit=3';
const home = () =>
  scratch({
    ...filesIn('test/fixtures'),
    'bug.cjs':
      "const { parse } = JSON; JSON.parse = (text) => { if (text.includes('spans')) return parse(text); throw new TypeError('a bug'); };",
  });
const WITH_BUG = { NODE_OPTIONS: '--require ./bug.cjs' };

test('an internal error is one line, which names KYEDIT_DEBUG', async () => {
  const { status, stderr } = await home().run(EDIT, WITH_BUG);
  assert.equal(status, 2);
  assert.equal(stderr, 'kyedit: internal error: TypeError: a bug; KYEDIT_DEBUG=1 shows where\n');
});

test('under KYEDIT_DEBUG the stack leads to the very line in src', async () => {
  const { stderr } = await home().run(EDIT, { ...WITH_BUG, KYEDIT_DEBUG: '1' });
  const [, name, line] = /^\s+at .*?([^\s():]+\.ts):(\d+):\d+\)?$/m.exec(stderr) ?? assert.fail(stderr);
  const file = resolve('dist', name);
  assert.ok(file.startsWith(resolve('src')), stderr);
  assert.match(readFileSync(file, 'utf8').split('\n')[line - 1], /JSON\.parse/);
});

test('KYEDIT_DEBUG changes nothing about a run that works', async () => {
  assert.deepEqual(await home().run(EDIT, { KYEDIT_DEBUG: '1' }), await home().run(EDIT));
});
