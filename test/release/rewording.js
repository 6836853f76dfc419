// A released test may fail only because a message was reworded or a report gained a field. Both builds then run its
// lines with kyedit's standard error set aside, and the outcomes are compared.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { BIN, scratch } from '../support/shell.js';
import { differencesOf } from './compare.js';

const launcherOf = (bin, { path }) => `#!/bin/sh
case " $* " in *" --help "*) exec >/dev/null;; esac
"${process.execPath}" "${bin}" "$@" 2>>"${path('stderr')}"
status=$?; echo "$1 $status" >>"${path('statuses')}"; exit $status
`;

function filesOf({ folder }) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const names = entries.map(({ parentPath, name }) => relative(folder, join(parentPath, name)));
  return Object.fromEntries(
    names.filter((name) => !/(^|\/)\.git\//.test(name)).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

async function outcomeOf(bin, lines, files) {
  const home = scratch(files);
  const tools = scratch({ stderr: '', statuses: '' });
  tools.write('bin/kyedit', launcherOf(bin, tools));
  chmodSync(tools.path('bin/kyedit'), 0o755);
  const runs = [];
  for (const line of lines) runs.push(await home.run(line, { PATH: `${tools.path('bin')}:${process.env.PATH}` }));
  return {
    status: runs.map(({ status }) => status).join(),
    stdout: runs.map(({ stdout }) => stdout.replaceAll(home.folder, '~')).join(''),
    stderr: tools.read('stderr'),
    files: filesOf(home),
    // The commands of a pipeline end in any order.
    statuses: tools.read('statuses').split('\n').filter(Boolean).sort(),
  };
}

/** Runs `check`, which holds `lines` to their released text. `hides` are texts that stay forbidden in any wording. */
export async function allowingRewording(check, { tree, lines, files, hides = [] }) {
  try {
    await check();
  } catch (error) {
    if (!(error instanceof assert.AssertionError)) throw error;
    const released = await outcomeOf(tree.path('bin/kyedit.js'), lines, files);
    if (released.statuses.length === 0) throw error;
    const today = await outcomeOf(BIN, lines, files);
    const differences = differencesOf(lines.join('\n'), today, released);
    assert.ok(differences.length === 0, differences.join('\n'));
    assert.deepEqual(today.statuses, released.statuses, today.stderr);
    if (released.stderr) assert.ok(today.stderr, `nothing is said in the place of: ${released.stderr}`);
    if (/\bwarning:/.test(released.stderr)) assert.match(today.stderr, /\bwarning:/);
    for (const text of hides.filter((hidden) => !released.stderr.includes(hidden)))
      assert.ok(!(today.stdout + today.stderr).includes(text), `"${text}" is in:\n${today.stdout}${today.stderr}`);
  }
}
