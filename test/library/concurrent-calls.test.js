// Each script runs in a process of its own, against the built package.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { filesIn, scratch } from '../support/shell.js';

const LIBRARY = pathToFileURL(resolve('dist/index.js')).href;
const PRELUDE = `import fs from 'node:fs';
import * as kyedit from '${LIBRARY}';
const inc = (target, options) => kyedit.editFiles(target, [{ op: 'inc', path: 'k' }], options);
const times = (count, call) => Promise.all(Array.from({ length: count }, (_, at) => call(at)));
`;
const map = (name) => `apiVersion: v1\nkind: ConfigMap\nmetadata: {name: ${name}}\n`;
const KUBECONFIG = `apiVersion: v1
kind: Config
clusters: [{name: c, cluster: {server: 'https://kiln.example'}}]
users: [{name: u, user: {}}]
contexts: []
`;

/** Returns what the script prints, and the files that it leaves. */
async function run(files, script) {
  const home = scratch({ ...files, 'script.mjs': PRELUDE + script });
  const { status, stdout, stderr } = await home.run(`"${process.execPath}" script.mjs && rm script.mjs`);
  assert.deepEqual([status, stderr], [0, '']);
  return { stdout, files: filesIn(home.folder) };
}

describe('calls at once', { concurrency: 2 }, () => {
  test('all edits of one file land, by whatever name it is reached', async () => {
    const { files } = await run(
      { 'd/a.yaml': 'k: 0\n' },
      `fs.symlinkSync('d/a.yaml', 'link.yaml');
      fs.linkSync('d/a.yaml', 'hard.yaml');
      const names = ['d/a.yaml', 'link.yaml', 'hard.yaml', 'd', 'd/*.yaml'];
      await times(30, (at) => kyedit.editFiles(names[at % 5], [{ op: 'inc', path: 'k' }], { all: true }));`,
    );
    assert.equal(files['d/a.yaml'], 'k: 30\n');
  });

  test('they run in order, and a refusal does not stop the next', async () => {
    const { files } = await run(
      { 'a.yaml': 'v: 0\n' },
      `const set = (value) => kyedit.editFiles('a.yaml', [{ op: 'set', path: 'v', value }]);
      await Promise.allSettled([set(1), kyedit.editFiles('a.yaml', [{ op: 'nothing' }]), set(2), set(3)]);`,
    );
    assert.deepEqual(files, { 'a.yaml': 'v: 3\n' });
  });

  test('removals of different files both reach the kustomization that lists them', async () => {
    const { files } = await run(
      {
        'kustomization.yaml': 'resources:\n- a.yaml\n- b.yaml\n- c.yaml\n',
        'a.yaml': map('a'),
        'b.yaml': map('b'),
        'c.yaml': map('c'),
      },
      `await Promise.all(['a.yaml', 'b.yaml'].map((name) => kyedit.removeResources(name, { select: 'cm' })));`,
    );
    assert.deepEqual(files, { 'kustomization.yaml': 'resources:\n- c.yaml\n', 'c.yaml': map('c') });
  });

  test('changes of a kubeconfig all land, and share their signal handlers', async () => {
    const { stdout } = await run(
      Object.fromEntries(Array.from({ length: 12 }, (_, at) => [`config${at}`, KUBECONFIG])),
      `await times(120, (at) => kyedit.addContext('c' + at, { kubeconfig: 'config' + (at % 12), cluster: 'c', user: 'u' }));
      console.log(kyedit.listContexts({ kubeconfig: 'config0' }).length, process.listenerCount('SIGINT'));`,
    );
    assert.equal(stdout, '10 0\n');
  });

  test('a call keeps the arguments that it was given', async () => {
    const { files } = await run(
      { 'a.yaml': 'v: 0\n', 'b.yaml': 'v: 0\n' },
      `const [targets, operations, options] = [['a.yaml'], [{ op: 'set', path: 'w', value: { x: [1] } }], {}];
      const pending = kyedit.editFiles(targets, operations, options);
      targets[0] = 'b.yaml';
      operations[0].value.x[0] = 2;
      options.dryRun = true;
      await pending;`,
    );
    assert.deepEqual(files, { 'a.yaml': 'v: 0\nw:\n  x:\n    - 1\n', 'b.yaml': 'v: 0\n' });
  });

  test('a call keeps its working folder, with the settings and the names of that folder', async () => {
    const { stdout, files } = await run(
      {
        'one/.kyedit.yaml': 'exclude: [b.yaml]\n',
        'one/a.yaml': 'k: 0\n',
        'one/b.yaml': 'k: 0\n',
        'two/a.yaml': 'k: 10\n',
      },
      `const pending = ['one', 'two'].map((folder) => {
        process.chdir(folder);
        const call = kyedit.editFiles('*.yaml', [{ op: 'inc', path: 'k' }], { onProgress: () => process.chdir('/') });
        process.chdir('..');
        return call;
      });
      for (const { diff } of await Promise.all(pending)) console.log(diff.split('\\n')[0]);`,
    );
    assert.equal(stdout, '--- a/a.yaml\n--- a/a.yaml\n');
    assert.deepEqual([files['one/a.yaml'], files['one/b.yaml'], files['two/a.yaml']], ['k: 1\n', 'k: 0\n', 'k: 11\n']);
  });

  test('a callback can call the library on the same file', async () => {
    const { files } = await run(
      { 'a.yaml': 'k: 0\n' },
      `let inner;
      await inc('a.yaml', { onProgress: async () => await (inner ??= inc('a.yaml')) });
      await inner;`,
    );
    assert.deepEqual(files, { 'a.yaml': 'k: 2\n' });
  });

  test('a call that waits for a server does not hold up an edit of another file', async () => {
    const { stdout, files } = await run(
      { 'a.yaml': 'k: 0\n', 'map.yaml': map('m') },
      `const { createServer } = await import('node:http');
      let edit;
      const server = createServer(async (_, response) => {
        await (edit ??= inc('a.yaml'));
        response.writeHead(403).end();
      });
      await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
      const options = { apply: true, server: 'http://127.0.0.1:' + server.address().port };
      await kyedit.editFiles('map.yaml', [{ op: 'set', path: 'data.a', value: 'b' }], options).catch(({ code }) => console.log(code));
      process.exit();`,
    );
    assert.deepEqual([stdout, files], ['CLUSTER\n', { 'a.yaml': 'k: 1\n', 'map.yaml': map('m') }]);
  });

  test('Ctrl-C stops the calls that wait for their turn too', async () => {
    const { stdout, files } = await run(
      { 'a.yaml': 'k: 0\n' },
      `const { renameSync } = fs;
      fs.renameSync = (...args) => {
        fs.renameSync = renameSync;
        process.kill(process.pid, 'SIGINT');
        renameSync(...args);
      };
      console.log((await Promise.allSettled([inc('a.yaml'), inc('a.yaml')])).map(({ status }) => status).join());`,
    );
    assert.deepEqual([stdout, files], ['rejected,rejected\n', { 'a.yaml': 'k: 0\n' }]);
  });
});
