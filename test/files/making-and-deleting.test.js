// Files that come and go are part of the all-or-nothing write, and of a diff that git applies.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { faulty } from '../support/faults.js';
import { filesIn, scratch } from '../support/shell.js';

const resource = (kind, name) => `kind: ${kind}\nmetadata: {name: ${name}}\n`;
const OLD = {
  'a.yaml': resource('Gone', 'a'),
  'b c.yaml': `\ufeff${resource('Gone', 'b')}`.replaceAll('\n', '\r\n').trimEnd(),
  'kustomization.yaml': 'resources:\n- a.yaml\n- b c.yaml\n- s.yaml\n',
  's.yaml': [resource('A', 'a'), resource('Gone', 'c'), resource('B', 'b').trimEnd()].join('---\n'),
};
const RM = 'kyedit rm . -s Gone';
const SPLIT = "kyedit split s.yaml --into d/e --name '{kind}/{name}.yaml'";

describe('a failed run leaves every file and folder as it was', { concurrency: 4 }, () => {
  for (const [line, fault] of [
    [RM, 'writeSync 2 ENOSPC'],
    [RM, 'fsync 4 EIO'],
    [RM, 'renameSync 2 EIO'],
    [RM, 'renameSync 4 EIO'],
    [RM, 'renameSync 4 SIGINT'],
    [SPLIT, 'mkdirSync 4 EACCES'],
    [SPLIT, 'mkdirSync 2 SIGTERM'],
    [SPLIT, 'writeSync 3 ENOSPC'],
    [SPLIT, 'fsync 2 EIO'],
    [SPLIT, 'linkSync 3 EIO'],
    [SPLIT, 'linkSync 3 EEXIST'],
    [SPLIT, 'linkSync 2 SIGINT'],
  ]) {
    test(`${line}: ${fault}`, async () => {
      const home = scratch(OLD);
      fs.chmodSync(home.path('a.yaml'), 0o640);
      const identity = () => ['ino', 'mode', 'mtimeMs'].map((key) => fs.statSync(home.path('a.yaml'))[key]);
      const before = identity();
      const { status, signal, stdout } = await home.run(`exec ${line}`, faulty(fault));
      assert.deepEqual([signal ?? status, stdout], [/SIG\w+/.exec(fault)?.[0] ?? 2, '']);
      assert.deepEqual([filesIn(home.folder), home.list(), identity()], [OLD, Object.keys(OLD), before]);
    });
  }
});

test('a file that someone else has changed is not deleted', async () => {
  const home = scratch(OLD);
  const { status } = await home.run(RM, faulty('renameSync 1 CHANGE'));
  assert.deepEqual([status, filesIn(home.folder)], [2, { ...OLD, 'a.yaml': `${OLD['a.yaml']}# theirs\n` }]);
});

test('files are made where there are no hard links', async () => {
  const home = scratch(OLD);
  assert.equal((await home.run(SPLIT, faulty('linkSync every EPERM'))).status, 0);
  assert.equal(home.read('d/e/a/a.yaml'), resource('A', 'a'));
});

describe('the diff does what the run does', { concurrency: 4 }, () => {
  for (const [program, apply] of [
    ['git', 'git apply --whitespace=nowarn'],
    ['patch', 'patch -p1 --binary'],
  ]) {
    const skip = spawnSync(program, ['--version']).error && `needs ${program}`;
    for (const line of [RM, SPLIT]) {
      test(`${line} | ${apply}`, { skip }, async () => {
        const [run, patched] = [scratch(OLD), scratch(OLD)];
        await run.run(line);
        const { status, said } = await patched.run(`${line} --dry-run | ${apply}`);
        assert.equal(status, 0, said);
        assert.notDeepEqual(filesIn(run.folder), OLD);
        assert.deepEqual(filesIn(patched.folder), filesIn(run.folder));
      });
    }
  }
});
