import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { test } from 'node:test';
import { until } from '../support/until.js';
import { configMap, scratch } from './scratch.js';

const FILES = { 'a.yaml': 'n: 1 # é\r\n', 'b.yaml': 'n: 1\r\n' };
const SET = ['set', 'a.yaml', 'b.yaml', 'n=2'];

function assertUnchanged(home, ...others) {
  assert.deepEqual(home.list(), [...Object.keys(FILES), ...others]);
  for (const [name, text] of Object.entries(FILES)) assert.equal(home.read(name), text);
}

/** Node's options for a kyedit whose `fs.renameSync` first runs `code`, with `calls` counting from 1. */
function beforeRename(home, code) {
  const script = `const fs = require('fs'), rename = fs.renameSync; let calls = 0;
    fs.renameSync = (from, to) => { calls++; ${code}; rename(from, to); };`;
  home.write('hook.cjs', script);
  return ['--require', home.path('hook.cjs')];
}

test('an edit keeps every other byte, and leaves no other file', async () => {
  const home = scratch(FILES);
  await home.run(SET);
  assert.equal(home.read('a.yaml'), 'n: 2 # é\r\n');
  assert.deepEqual(home.list(), Object.keys(FILES));
});

test('a pipe is read to its end, and a reader may leave early', async () => {
  const home = scratch({ 'long.yaml': '- some text\n'.repeat(50_000) });
  assert.equal((await home.run(['set', '-', 'n=2'], { input: 'n: 1 # é\n' })).stdout, 'n: 2 # é\n');
  const { child, done } = home.start(['get', 'long.yaml', '.']);
  child.stdout.once('data', () => child.stdout.destroy());
  const { status, stderr } = await done;
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
});

test('a file that is open for a moment is still replaced by a rename', async () => {
  const home = scratch(FILES);
  const node = beforeRename(
    home,
    `if (calls === 1) this.held = fs.openSync(to); if (calls === 3) fs.closeSync(this.held)`,
  );
  const inode = () => fs.statSync(home.path('a.yaml'), { bigint: true }).ino;
  const before = inode();
  await home.run(['set', 'a.yaml', 'n=2'], { node });
  assert.notEqual(inode(), before);
});

test('a file that stays open is written in place', async () => {
  const home = scratch(FILES);
  const held = fs.openSync(home.path('b.yaml'));
  await home.run(SET);
  assert.equal(fs.readFileSync(held, 'utf8'), 'n: 2\r\n');
  fs.closeSync(held);
  assert.deepEqual(home.list(), Object.keys(FILES));
});

test('a file that another program keeps from being written stops the run, and no file changes', async () => {
  const home = scratch(FILES);
  const signs = scratch({ 'hold.cjs': "require('fs').writeFileSync('held', ''); process.stdin.resume();" });
  // cmd shares the target of a redirection only for reading.
  const holder = spawn(`"${process.execPath}" hold.cjs >>"${home.path('b.yaml')}"`, { shell: true, cwd: signs.folder });
  try {
    await until(() => fs.existsSync(signs.path('held')));
    const { stderr } = await home.run(SET, { exit: 2 });
    assert.equal(stderr, 'b.yaml: cannot write it: another program is using it\n');
  } finally {
    holder.stdin.end();
    await once(holder, 'close');
  }
  assertUnchanged(home);
});

test('a read-only file is refused in the terms of Windows', async () => {
  const home = scratch(FILES);
  fs.chmodSync(home.path('b.yaml'), 0o444);
  const { stderr } = await home.run(SET, { exit: 2 });
  fs.chmodSync(home.path('b.yaml'), 0o666);
  assert.match(stderr, /attrib -r/);
  assertUnchanged(home);
});

// Node cannot send a console's events, so the signal is raised from inside.
test('Ctrl-Break puts the files back, and ends with the status of Ctrl-C', async () => {
  const home = scratch(FILES);
  await home.run(SET, {
    node: beforeRename(home, "if (calls === 2) process.emit('SIGBREAK', 'SIGBREAK')"),
    exit: 0xc000013a,
  });
  assertUnchanged(home, 'hook.cjs');
});

test('split takes backslashes, and makes no file that is named as a device', async () => {
  const home = scratch({ 'all.yaml': `${configMap('aux')}---\n${configMap('b')}` });
  await home.run(['split', 'all.yaml', '--into', 'out\\', '--name', '{kind}\\{name}.yaml']);
  assert.deepEqual(fs.readdirSync(home.path('out/configmap')).sort(), ['_aux.yaml', 'b.yaml']);
  const { stderr } = await home.run(['split', 'all.yaml', '--into', 'Q:\\out'], { exit: 2 });
  assert.match(stderr, /cannot write it/);
});
