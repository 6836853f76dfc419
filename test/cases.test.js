// Each case in test/cases runs a shell line in a scratch folder that holds test/fixtures. Its fields:
//   in, files    the text of f.yaml; other files by name
//   out, change  f.yaml afterwards; {FILE: [[old, new], ...]}. Files that neither names have to stay as they were
//   exit         the status, 0 unless given
//   stdout, json the exact output, as text or as data
//   says, hides  texts that have to be, and must not be, in stdout or stderr
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { describe, test } from 'node:test';
import YAML from 'yaml';
import { expectRun } from './support/expect.js';
import { filesIn, scratch } from './support/shell.js';

const fixtures = filesIn('test/fixtures');

/** A few cases show that kyedit works with a program that a bare machine may not have. */
const absent = ['patch', 'iconv'].filter((program) => spawnSync(program, ['--version']).error);
const lacking = ({ run }) =>
  absent.filter((program) => run.includes(`| ${program} `)).map((program) => `needs ${program}`)[0];

async function check(row) {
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

for (const [name, text] of Object.entries(filesIn('test/cases'))) {
  describe(name, { concurrency: 4 }, () => {
    for (const row of YAML.parse(text)) test(row.name, { skip: lacking(row) }, () => check(row));
  });
}
