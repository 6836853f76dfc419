// A case runs a shell line in a scratch folder that holds the fixtures. docs/internals/development.md lists its fields.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expectRun } from './expect.js';
import { scratch } from './shell.js';

const FIELDS = ['name', 'run', 'in', 'files', 'out', 'change', 'exit', 'code', 'stdout', 'json', 'says', 'hides'];

/** A few cases show that kyedit works with a program that a bare machine may not have. */
const absent = ['patch', 'iconv'].filter((program) => spawnSync(program, ['--version']).error);

/** Why the case cannot run on this machine, if it cannot. */
export function reasonToSkip({ run }) {
  const program = absent.find((name) => run.includes(`| ${name} `));
  return program && `needs ${program}`;
}

/** `code` is one error code, or all that the line's commands give. A mistyped flag gives COMMAND_LINE. */
function expectCodes(codes, row, said) {
  const message = `the error codes are [${codes.join(', ')}]; the case has to name them in \`code\`\n${said}`;
  if (row.code === undefined) assert.ok(row.exit !== 2 && !codes.includes('COMMAND_LINE'), message);
  else assert.deepEqual(codes, [row.code].flat().sort(), message);
}

function codesIn(log) {
  return existsSync(log) ? [...new Set(readFileSync(log, 'utf8').trimEnd().split('\n'))].sort() : [];
}

/** The cases of the first two releases name no codes, and so run without `needsCode`. */
export async function checkCase(row, fixtures, { needsCode = false } = {}) {
  // A misspelt expectation would otherwise always hold.
  for (const field of Object.keys(row)) assert.ok(FIELDS.includes(field), `a case has no field ${field}`);
  const files = { ...fixtures, ...row.files, ...(row.in !== undefined && { 'f.yaml': row.in }) };
  const home = scratch(files);
  const log = `${home.folder}.errors`;
  const result = await home.run(row.run, { KYEDIT_ERROR_LOG: log });
  expectRun(result, row);
  if (needsCode || row.code !== undefined) expectCodes(codesIn(log), row, result.said);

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
