// Faults are injected into the real command, at the file system calls.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { faulty } from '../support/faults.js';
import { filesIn, scratch } from '../support/shell.js';

const OLD = { 'a.yaml': 'v: 1\n', 'b.yaml': 'v: 1\n', 'c.yaml': 'v: 1\n' };
const NEW = { 'a.yaml': 'v: 22\n', 'b.yaml': 'v: 22\n', 'c.yaml': 'v: 22\n' };
const EDIT = 'exec kyedit set a.yaml b.yaml c.yaml v=22';

describe('all or nothing', { concurrency: 4 }, () => {
  for (const [description, fault, message] of [
    ['a full disk', 'writeSync 2 ENOSPC', /b\.yaml: cannot write it: the disk is full/],
    ['a failed sync', 'fsync 3 EIO', /c\.yaml: cannot write/],
    ['a failed rename, after two were made', 'renameSync 3 EIO', /c\.yaml: cannot write/],
  ]) {
    test(`${description} changes no file`, async () => {
      const home = scratch(OLD);
      const { status, stdout, stderr } = await home.run(EDIT, faulty(fault));
      assert.deepEqual([status, stdout, filesIn(home.folder)], [2, '', OLD]);
      assert.match(stderr, message);
    });
  }

  for (const [call, signal] of [
    ['writeSync', 'SIGINT'],
    ['renameSync', 'SIGINT'],
    ['renameSync', 'SIGTERM'],
  ]) {
    test(`${signal} at ${call} puts all back`, async () => {
      const home = scratch(OLD);
      assert.equal((await home.run(EDIT, faulty(`${call} 2 ${signal}`))).signal, signal);
      assert.deepEqual(filesIn(home.folder), OLD);
    });
  }

  test('after kill -9 each file is whole, and the next run clears up', async () => {
    const home = scratch(OLD);
    await home.run(EDIT, faulty('renameSync 2 SIGKILL'));
    assert.deepEqual(Object.keys(OLD).map(home.read), ['v: 22\n', 'v: 1\n', 'v: 1\n']);
    assert.equal((await home.run(EDIT)).status, 0);
    assert.deepEqual(filesIn(home.folder), NEW);
  });

  test("someone else's change is kept", async () => {
    const home = scratch(OLD);
    const { status, stderr } = await home.run(EDIT, faulty('fchmodSync 1 CHANGE'));
    assert.deepEqual([status, filesIn(home.folder)], [2, { ...OLD, 'a.yaml': 'v: 1\n# theirs\n' }]);
    assert.match(stderr, /changed after it was read/);
  });

  test('a bind-mounted file, which cannot be renamed over, is written through', async () => {
    const home = scratch(OLD);
    const inode = fs.statSync(home.path('a.yaml')).ino;
    assert.equal((await home.run(EDIT, faulty('renameSync every EBUSY'))).status, 0);
    assert.deepEqual([filesIn(home.folder), fs.statSync(home.path('a.yaml')).ino], [NEW, inode]);
  });

  test('a full disk leaves a hard-linked file whole', async () => {
    const home = scratch(OLD);
    const { status } = await home.run('ln a.yaml l.yaml; kyedit set a.yaml v=22', faulty('writeSync 2 ENOSPC'));
    assert.deepEqual([status, home.read('l.yaml')], [2, 'v: 1\n']);
  });
});

test('runs at once never lose an edit in silence', async () => {
  const home = scratch({ 'a.yaml': 'count: 0\n' });
  const runs = await Promise.all(Array.from({ length: 12 }, () => home.run('kyedit inc a.yaml count')));
  const failed = runs.filter(({ status }) => status !== 0);
  for (const { stderr } of failed) assert.match(stderr, /changed after it was read|another kyedit/);
  assert.deepEqual(filesIn(home.folder), { 'a.yaml': `count: ${runs.length - failed.length}\n` });
});

test('the owner stays', { skip: process.getuid() !== 0 && 'only root can give a file away' }, async () => {
  const home = scratch(OLD);
  fs.chownSync(home.path('a.yaml'), 1234, 5678);
  await home.run(EDIT);
  const { uid, gid } = fs.statSync(home.path('a.yaml'));
  assert.deepEqual([uid, gid, home.read('a.yaml')], [1234, 5678, 'v: 22\n']);
});
