import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { RULE_NAMES, RULES_BY_SUBJECT } from '../../src/diagnostics/catalogue.ts';
import { findFiles, readRows } from '../support/rows.js';

const RUN_SEPARATELY = /^test\/(real|public-data|release|windows)\//;

/** What the cases expect to be printed, and the text of the tests that need more than a case can set up. */
function expectations() {
  const rows = findFiles('test', /\.cases\.yaml$/).flatMap((file) => readRows(file).map(({ row }) => row));
  const scripted = findFiles('test', /\.test\.js$|\/(scenarios|back)\.yaml$/).filter(
    (file) => !RUN_SEPARATELY.test(file),
  );
  return [
    ...rows.flatMap(({ says = [], stdout = '' }) => [...says, stdout]),
    ...scripted.map((file) => readFileSync(file, 'utf8')),
  ]
    .join('\n')
    .replaceAll('\\', '');
}

test('every rule has a case that expects "[rule]"', () => {
  const expected = expectations();
  assert.deepEqual(
    RULE_NAMES.filter((rule) => !expected.includes(`[${rule}]`) && !expected.includes(`rule: '${rule}'`)),
    [],
  );
});

test('no two subjects have a rule of the same name', () => {
  assert.deepEqual(Object.values(RULES_BY_SUBJECT).flatMap(Object.keys), RULE_NAMES);
});
