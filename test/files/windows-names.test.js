/** The rules for Windows that need no Windows. test/windows runs the command there. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { win32 } from 'node:path';
import { test } from 'node:test';
import { forShell } from '../../src/cli/meant.ts';
import { parseGlob } from '../../src/files/glob.ts';
import { renamePatiently } from '../../src/files/rename.ts';
import { spellForWindows } from '../../src/files/spelling.ts';
import { withWildcardsExpanded } from '../../src/files/wildcards.ts';
import { withoutDeviceNames, withSlashes, withSlashesAndEscapes } from '../../src/files/windows.ts';
import { homeOnWindows } from '../../src/kubeconfig/home.ts';
import { scratch } from '../support/shell.js';

test('a backslash is a separator on Windows alone, and in a shared file it may be an escape', () => {
  assert.equal(withSlashes('a\\[b]\\*', true), 'a/[b]/*');
  assert.equal(withSlashes('a\\b', false), 'a\\b');
  assert.equal(withSlashesAndEscapes('a\\b\\*\\[c\\]', true), 'a/b/*\\[c\\]');
  assert.equal(withSlashesAndEscapes('a\\*', false), 'a\\*');
});

test('a glob starts at its drive or share', () => {
  const folders = ['sub/', 'C:/x (1)/', '//host/share/app/'];
  const parsed = (glob) => parseGlob(glob, (name) => folders.includes(name), true);
  assert.deepEqual(parsed('sub\\**\\*.yaml'), { base: 'sub/', pattern: 'sub/**/*.yaml' });
  assert.deepEqual(parsed('C:\\*.yaml'), { base: 'C:/', pattern: 'C:/*.yaml' });
  assert.deepEqual(parsed('C:\\x (1)\\*'), { base: 'C:/x (1)/', pattern: 'C:/x \\(1\\)/*' });
  assert.deepEqual(parsed('\\\\host\\share\\app\\*'), { base: '//host/share/app/', pattern: '//host/share/app/*' });
  assert.equal(parsed('gone\\*.yaml').base, undefined);
});

test('a name is spelt as the working folder is, and from there as on the disk', () => {
  const names = ['Work', 'Repo', 'Repo2', 'Base', 'Job.yaml'];
  const disk = {
    workingFolder: () => 'c:\\work\\repo',
    nameOf: (path) => names.find((name) => name.toLowerCase() === win32.basename(path).toLowerCase()),
  };
  for (const [typed, spelled] of [
    ['./Base/Job.yaml', './Base/Job.yaml'],
    ['base/JOB.YAML', 'Base\\Job.yaml'],
    ['base\\NEW.yaml', 'Base\\NEW.yaml'],
    ['..\\repo2\\base\\', '..\\Repo2\\Base'],
    ['..\\REPO', '..\\repo'],
    ['C:\\WORK\\REPO\\base', 'c:\\work\\repo\\Base'],
    ['C:\\base', 'c:\\Base'],
    ['d:\\work', 'D:\\Work'],
    ['C:job.yaml', 'c:\\work\\repo\\Job.yaml'],
    ['\\\\host\\share\\base', '\\\\host\\share\\Base'],
  ]) {
    assert.equal(spellForWindows(typed, disk), spelled, typed);
  }
});

test('wildcards are expanded where no shell does it', () => {
  const { path } = scratch({ 'a (1).conf': '', 'B.CONF': '', aconf: '', 'd.conf/e': '' });
  assert.deepEqual(withWildcardsExpanded(path('*.conf'), true), [path('B.CONF'), path('a (1).conf')]);
  assert.deepEqual(withWildcardsExpanded(path('a (?).*'), true), [path('a (1).conf')]);
  assert.deepEqual(withWildcardsExpanded(path('*.none'), true), [path('*.none')]);
  assert.deepEqual(withWildcardsExpanded(path('*.conf'), false), [path('*.conf')]);
});

test('no new file is named as a device', () => {
  assert.equal(withoutDeviceNames('con/AUX.yaml', true), '_con/_AUX.yaml');
  assert.equal(withoutDeviceNames('config/aux-1.yaml', true), 'config/aux-1.yaml');
  assert.equal(withoutDeviceNames('aux.yaml', false), 'aux.yaml');
});

test('a rename is tried again on Windows alone, and not for ever', (context) => {
  const { mock } = context.mock.method(fs, 'renameSync', () => {
    throw Object.assign(new Error('held'), { code: 'EPERM' });
  });
  assert.throws(() => renamePatiently('a', 'b', false), /held/);
  assert.equal(mock.callCount(), 1);
  assert.throws(() => renamePatiently('a', 'b', true), /held/);
  mock.mockImplementationOnce(() => {}, mock.callCount() + 2);
  renamePatiently('a', 'b', true);
});

test("the home is kubectl's", () => {
  const env = { HOME: 'C:\\git', HOMEDRIVE: 'H:', HOMEPATH: '\\me', USERPROFILE: 'C:\\me' };
  const homeWith = (...paths) => homeOnWindows(env, (path) => paths.includes(path));
  assert.equal(homeWith('C:\\git', 'H:\\me\\.kube\\config', 'C:\\me\\.kube\\config'), 'H:\\me');
  assert.equal(homeWith('H:\\me', 'C:\\me'), 'C:\\me');
  assert.equal(homeWith(), undefined);
});

test('a suggested command is quoted for cmd and PowerShell', () => {
  const words = ['sub\\a.yaml', '@pod.hostname=a', 'a,b', 'my dir\\'].map((word) => forShell(word, true));
  assert.deepEqual(words, ['sub\\a.yaml', '"@pod.hostname=a"', '"a,b"', '"my dir\\\\"']);
});
