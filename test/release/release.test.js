// Holds today's build to each released commit, which is taken from git's history. docs/internals/development.md has the rules.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { readRows } from '../support/rows.js';
import { checkOut } from './checkout.js';
import { commandChecks } from './commands.js';
import { libraryChecks } from './library.js';
import { recipeChecks } from './recipes.js';
import { caseChecks, exampleChecks, stateChecks, tableChecks } from './results.js';
import { storedFormatChecks } from './stored-formats.js';

const EXCEPTIONS = 'test/release/exceptions.yaml';
/** Each gives the `{ name, run, skip?, inputs? }` checks for a released tree. Checks with equal `inputs` run once. */
const SOURCES = [commandChecks, libraryChecks, recipeChecks, tableChecks, caseChecks, exampleChecks, stateChecks];

const checks = new Map();
const knownInputs = new Set();
for (const { row: release } of readRows('test/release/releases.yaml')) {
  const tree = checkOut(release);
  for (const source of [...SOURCES, ...(release.ruleNames ? [storedFormatChecks] : [])]) {
    const found = [...(await source(tree, release))];
    assert.ok(found.length > 0, `${source.name} found nothing in release ${release.version}`);
    for (const check of found) {
      const inputs = check.inputs && JSON.stringify(check.inputs);
      if (inputs && knownInputs.has(inputs)) continue;
      knownInputs.add(inputs);
      // An exception has to name one test, so a repeated name gets a number.
      let name = `${release.version} ${check.name}`;
      for (let number = 2; checks.has(name); number++) name = `${release.version} ${check.name} (${number})`;
      checks.set(name, check);
    }
  }
}

const exceptions = readRows(EXCEPTIONS);
describe('what was released', { concurrency: 4 }, () => {
  for (const [name, { run, skip }] of checks) {
    if (!exceptions.some(({ row }) => row.test === name)) test(name, { skip }, () => run());
  }
});

describe('exceptions', () => {
  for (const { row, line } of exceptions) {
    const check = checks.get(row.test);
    test(`${EXCEPTIONS}:${line} ${row.test}`, { skip: check?.skip }, async () => {
      assert.ok(check, 'no released test has this name');
      assert.ok(row.reason?.trim(), 'an exception needs a reason');
      await assert.rejects(async () => check.run(), assert.AssertionError, 'the test passes, so remove its exception');
    });
  }
});
