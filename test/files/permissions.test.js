// Root may do anything, so the refusals are injected.
import { resolve } from 'node:path';
import { test } from 'node:test';
import { expectRun } from '../support/expect.js';
import { scratch } from '../support/shell.js';

const FILES = { 'd/a.yaml': 'v: 1\n', 'd/locked/b.yaml': 'v: 1\n' };

async function check(FAULT, run, row) {
  const env = { FAULT, NODE_OPTIONS: `--require ${resolve('test/support/inject.cjs')}` };
  expectRun(await scratch(FILES).run(run, env), { run, ...row });
}

test('an unreadable folder stops the run, and the way out is named', () =>
  check('readdirSync 2 EACCES', 'kyedit set d --all v=2', { exit: 2, says: ['d/locked: cannot', '--skip-invalid'] }));

test('--skip-invalid passes over an unreadable folder, and counts it', () =>
  check('readdirSync 2 EACCES', 'kyedit set d --all v=2 --skip-invalid --verbose', {
    says: ['+v: 2', 'd/locked: note: skipped', '1 skipped'],
  }));

test('a folder that is named is never passed over', () =>
  check('readdirSync 1 EACCES', 'kyedit ls d --skip-invalid', { exit: 2, says: ['permission denied'] }));

for (const code of ['EACCES', 'EROFS']) {
  test(`${code} on a target names --stdout`, () =>
    check(`accessSync 1 ${code}`, 'kyedit set d/a.yaml v=2', { exit: 2, says: ['cannot write it', '--stdout'] }));
}
