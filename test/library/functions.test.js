import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as kyedit from '../../src/index.ts';
import { filesIn, scratch } from '../support/shell.js';

const FIXTURES = filesIn('test/fixtures');
const SECRET = 'apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData:\n  pin: OLD-PIN\n';
const NEW_PIN = [{ op: 'set', path: 'stringData.pin', value: 'NEW-PIN' }];
const BUMP = [{ op: 'inc', path: 'size' }];

test('editWithReport gives the text, the changes, the notes and the diff', () => {
  const { text, changes, notes, diff } = kyedit.editWithReport('size: &s 1\ncopy: *s\n', BUMP, { file: 'f.yaml' });
  assert.equal(text, 'size: &s 2\ncopy: *s\n');
  assert.deepEqual(changes, [{ file: 'f.yaml', line: 1, resource: 'document 0', path: 'size', old: 1, new: 2 }]);
  assert.deepEqual(
    notes.map(({ line, message }) => [line, message]),
    [[1, '1 alias of &s follows this change']],
  );
  assert.equal(diff, '--- a/f.yaml\n+++ b/f.yaml\n@@ -1,2 +1,2 @@\n-size: &s 1\n+size: &s 2\n copy: *s\n');
});

test('a report hides secrets, unless it is told to show them', () => {
  const { text, ...hidden } = kyedit.editWithReport(SECRET, NEW_PIN);
  assert.match(text, /NEW-PIN/);
  assert.doesNotMatch(JSON.stringify(hidden), /-PIN/);
  const shown = kyedit.editWithReport(SECRET, NEW_PIN, { showSecrets: true });
  assert.deepEqual([shown.changes[0].old, shown.diff.includes('NEW-PIN')], ['OLD-PIN', true]);
});

test('editFiles writes every file of a folder', async () => {
  const home = scratch({ 'a.yaml': 'size: 1\n', 'sub/b.yaml': 'size: 5\n', 'c.yaml': 'other: 1\n' });
  const { files, changes, counts } = await kyedit.editFiles(home.folder, BUMP, { all: true });
  assert.deepEqual(filesIn(home.folder), { 'a.yaml': 'size: 2\n', 'sub/b.yaml': 'size: 6\n', 'c.yaml': 'other: 1\n' });
  assert.deepEqual(
    files.map(({ file }) => file),
    [home.path('a.yaml'), home.path('sub/b.yaml')],
  );
  assert.deepEqual(
    changes.map((change) => change.new),
    [2, 6],
  );
  assert.deepEqual(counts, {
    files: 3,
    changedFiles: 2,
    changedDocuments: 2,
    deletedFiles: 0,
    skipped: 0,
    patches: 0,
    searched: true,
  });
});

for (const [description, second, options, refusal] of [
  ['one file cannot be edited', 'size: big\n', { all: true }, { code: 'WRONG_TYPE' }],
  ['a folder has no selection', 'size: 1\n', {}, { message: /pass select, labels or namespace, or all: true/ }],
  ['a file is broken', 'size: [\n', { all: true }, { message: /skipInvalid: true skips/ }],
  ['it is a dry run', 'size: 1\n', { all: true, dryRun: true }],
  ['it is not in place', 'size: 1\n', { all: true, inPlace: false }],
]) {
  test(`editFiles writes nothing if ${description}`, async () => {
    const files = { 'a.yaml': 'size: 1\n', 'b.yaml': second };
    const home = scratch(files);
    const run = kyedit.editFiles([home.folder], BUMP, options);
    if (refusal) await assert.rejects(run, refusal);
    else assert.equal((await run).files[1].text, 'size: 2\n');
    assert.deepEqual(filesIn(home.folder), files);
  });
}

test('validate', () => {
  const { findings, errors } = kyedit.validate(FIXTURES['job.yaml'].replace('Never', 'Always'), { file: 'j.yaml' });
  assert.deepEqual([errors, findings[0].file, findings[0].rule], [1, 'j.yaml', 'restart-policy']);
});

test('merge and convert', () => {
  assert.equal(kyedit.merge(['a: 1 # one\nb: 2\n', 'a: 3\nb: null\n']), 'a: 3 # one\n');
  assert.equal(kyedit.convert('a: 0x10\n', { indent: 0 }), '{"a":16}\n');
});

test('parseRecipe fills in variables, and finds imports beside its file', () => {
  const home = scratch({ 'base.yaml': 'edits: [{op: inc, path: size}]\n' });
  const recipe = 'imports: [base.yaml]\nedits: [{op: set, path: tag, value: "${TAG}"}]\n';
  const file = home.path('recipe.yaml');
  assert.equal(
    kyedit.edit('size: 1\n', kyedit.parseRecipe(recipe, { file, vars: { TAG: 'v2' } })),
    'size: 2\ntag: v2\n',
  );
  assert.throws(() => kyedit.parseRecipe(recipe, { file }), { line: 2, message: /pass vars: \{TAG: VALUE\}/ });
});

test('renderJob', () => {
  const job = kyedit.renderJob(FIXTURES['cronjob.yaml'], [{ op: 'set', path: 'spec.backoffLimit', value: 0 }]);
  assert.deepEqual([kyedit.get(job, 'kind'), kyedit.get(job, 'spec.backoffLimit')], ['Job', 0]);
  assert.match(kyedit.get(job, 'metadata.name'), /-\w{5}$/);
});

test('contexts are listed and changed', async () => {
  const home = scratch(FIXTURES);
  process.env.XDG_STATE_HOME = home.path('state');
  const options = { kubeconfig: home.path('config') };
  assert.deepEqual(
    kyedit.listContexts(options).map(({ name, current }) => [name, current]),
    [
      ['lab', true],
      ['prod', false],
    ],
  );
  const { changes } = await kyedit.useContext('prod', options);
  assert.deepEqual([changes[0].old, kyedit.currentContext(options)], ['lab', 'prod']);
  await assert.rejects(kyedit.addContext('new', { ...options, cluster: 'reef' }), { message: /needs the option user/ });
});

test('getFromFiles gives data, and says what is missing', async () => {
  const home = scratch({ 'a.yaml': 'mode: 0644\n' });
  const { values, missing } = await kyedit.getFromFiles(home.path('a.yaml'), ['mode', 'size']);
  assert.deepEqual([values.map(({ value }) => value), missing.map(({ code }) => code)], [[420], ['NOT_FOUND']]);
});
