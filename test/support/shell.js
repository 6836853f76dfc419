import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'kyedit-test-')));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));

/** Keeps the code cache out of each scratch home. scripts/test.ts names one folder for all test files. */
const { KYEDIT_CACHE_DIR = join(root, 'cache') } = process.env;

export const BIN = resolve('bin/kyedit.js');
const launcher = join(root, 'bin');
fs.mkdirSync(launcher);
fs.writeFileSync(join(launcher, 'kyedit'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, { mode: 0o755 });

/** A new folder with these files in it. It is also the `HOME` of what runs there. */
export function scratch(files = {}) {
  const folder = fs.mkdtempSync(join(root, 'home-'));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  /** Starts a bash line with `kyedit` on its PATH, and nothing else of this environment. */
  function start(line, variables = {}) {
    const env = {
      PATH: `${launcher}:${process.env.PATH}`,
      HOME: folder,
      LANG: 'C.UTF-8',
      KYEDIT_CACHE_DIR,
      ...variables,
    };
    const child = spawn('bash', ['--norc', '-c', line], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: 120_000,
    });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
    const done = new Promise((finish) =>
      child.on('close', (status, signal) => finish({ status, signal, ...output, said: output.stdout + output.stderr })),
    );
    return { child, output, done };
  }
  return {
    folder,
    path,
    write,
    start,
    read: (name) => fs.readFileSync(path(name), 'utf8'),
    list: () => fs.readdirSync(folder, { recursive: true }).sort(),
    run: (line, variables) => start(line, variables).done,
  };
}

export function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));
}

export { until } from './until.js';
