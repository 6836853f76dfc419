/** Runs kyedit on the Windows side, with no shell between: as cmd and PowerShell do, it expands nothing. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

assert.equal(process.platform, 'win32', 'run these with npm run test:windows');

export const BIN = resolve('bin/kyedit.js');
export const OTHER_DRIVE = process.env.KYEDIT_TEST_OTHER_DRIVE;

const made = [];
process.on('exit', () => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export const configMap = (name) => `apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: ${name}\n`;

/** A new folder with these files in it. It is also the home of what runs there. */
export function scratch(files = {}, parent = tmpdir()) {
  const folder = fs.mkdtempSync(join(parent, 'Kyedit é '));
  made.push(folder);
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  function start(words, { env, cwd = folder, input = '', node = [] } = {}) {
    const { SystemRoot, PATHEXT } = process.env;
    const homes = { USERPROFILE: folder, HOMEDRIVE: folder.slice(0, 2), HOMEPATH: folder.slice(2) };
    const child = spawn(process.execPath, [...node, BIN, ...words], {
      cwd,
      env: { SystemRoot, PATHEXT, Path: path('bin'), ...homes, ...env },
      timeout: 120_000,
    });
    child.stdin.on('error', () => {}).end(input);
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
    const done = new Promise((finish) => child.on('close', (status) => finish({ status, ...output })));
    return { child, done };
  }

  /** Fails unless kyedit ends with the status `exit`. */
  async function run(words, { exit = 0, ...options } = {}) {
    const result = await start(words, options).done;
    assert.equal(result.status, exit, `kyedit ${words.join(' ')}: ${result.status}\n${result.stdout}${result.stderr}`);
    return result;
  }
  return {
    folder,
    path,
    write,
    start,
    run,
    read: (name) => fs.readFileSync(path(name), 'utf8'),
    list: () => fs.readdirSync(folder, { recursive: true }).sort(),
  };
}
