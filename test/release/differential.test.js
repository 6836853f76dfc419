// Each release and today's build get the same generated commands. What succeeded has to give the same outcome, or be
// listed in corrected-results.yaml. docs/internals/development.md has the rules.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import YAML from 'yaml';
import { readRows } from '../support/rows.js';
import { BIN, filesIn } from '../support/shell.js';
import { checkOut } from './checkout.js';
import { differencesOf } from './compare.js';
import { generateCommands } from './generated-commands.js';
import { WorkingCopy } from './working-copy.js';

const COMMANDS_PER_FORM = 4;
/** `KYEDIT_BIN` puts another build in the place of today's. */
const todaysBin = process.env.KYEDIT_BIN ?? BIN;

assert.ok(process.env.PUBLIC_DATA, 'set PUBLIC_DATA to the folder that holds corpus/');
const corpus = join(process.env.PUBLIC_DATA, 'corpus');
const folders = readdirSync(corpus, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const realProjects = Object.fromEntries(folders.map(({ name }) => [name, filesIn(join(corpus, name))]));
const rareProjects = { 'rare-shapes': YAML.parse(readFileSync('test/release/rare-shapes.yaml', 'utf8')) };
const projects = { ...realProjects, ...rareProjects };
const commands = [...generateCommands(realProjects, COMMANDS_PER_FORM), ...generateCommands(rareProjects, 1)];

const releases = readRows('test/release/releases.yaml').map(({ row }) => ({
  version: row.version,
  bin: checkOut(row).path('bin/kyedit.js'),
}));
const corrections = readRows('test/release/corrected-results.yaml').map(({ row }) => row);
const idleCopies = new Map(Object.keys(projects).map((project) => [project, []]));
let successes = 0;

const isCorrected = (name, difference) =>
  corrections.some((row) => new RegExp(row.command).test(name) && new RegExp(row.difference).test(difference));

/** `validate` and the like answer with 1, and that answer is a result too. */
const isSuccess = ({ status, stdout }) => status === 0 || (status === 1 && stdout !== '');

async function compare(copy, words, name) {
  let today;
  const unlisted = [];
  for (const { version, bin } of releases) {
    const released = await copy.run(bin, words);
    if (!isSuccess(released)) continue;
    if (!today) successes++;
    today ??= await copy.run(todaysBin, words);
    for (const difference of differencesOf(name, today, released))
      if (!isCorrected(`${version} ${name}`, difference)) unlisted.push(`${version}: ${difference}`);
  }
  assert.ok(unlisted.length === 0, unlisted.join('\n'));
}

describe('what a release did', { concurrency: availableParallelism() }, () => {
  for (const { project, words } of commands) {
    const name = `${project}: kyedit ${words.join(' ')}`;
    test(name, async () => {
      const copy = idleCopies.get(project).pop() ?? new WorkingCopy(projects[project]);
      await compare(copy, words, name).finally(() => idleCopies.get(project).push(copy));
    });
  }
});

test('most commands succeed in a release, so there is something to compare', () => {
  assert.ok(successes > commands.length / 2, `${successes} of ${commands.length}`);
});

test('each corrected result says what it covers, and why', () => {
  for (const row of corrections) assert.ok(row.command && row.difference && row.reason?.trim(), JSON.stringify(row));
});
