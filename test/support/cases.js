// A case runs a shell line in a scratch folder that holds the fixtures. docs/development.md lists its fields.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { expectRun } from './expect.js';
import { scratch } from './shell.js';

const FIELDS = ['name', 'run', 'in', 'files', 'out', 'change', 'exit', 'stdout', 'json', 'says', 'hides'];

/** A few cases show that kyedit works with a program that a bare machine may not have. */
const absent = ['patch', 'iconv'].filter((program) => spawnSync(program, ['--version']).error);

/** Why the case cannot run on this machine, if it cannot. */
export function reasonToSkip({ run }) {
  const program = absent.find((name) => run.includes(`| ${name} `));
  return program && `needs ${program}`;
}

export async function checkCase(row, fixtures) {
  // A misspelt expectation would otherwise always hold.
  for (const field of Object.keys(row)) assert.ok(FIELDS.includes(field), `a case has no field ${field}`);
  const files = { ...fixtures, ...row.files, ...(row.in !== undefined && { 'f.yaml': row.in }) };
  const home = scratch(files);
  expectRun(await home.run(row.run), row);

  if (row.out !== undefined) files['f.yaml'] = row.out;
  for (const [name, changes] of Object.entries(row.change ?? {})) {
    for (const [old, fresh] of changes) {
      assert.equal(files[name].split(old).length, 2, `"${old}" has to be in ${name} once`);
      files[name] = files[name].split(old).join(fresh);
    }
  }
  for (const [name, text] of Object.entries(files)) assert.equal(home.read(name), text);
  assert.deepEqual(
    home.list().filter((name) => name.includes('.kyedit-')),
    [],
  );
}
