import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edit, editFiles, editWithReport } from '../../src/index.ts';
import { scratch } from '../support/shell.js';

const POD = 'apiVersion: v1\nkind: Pod\nmetadata: {name: p, namespace: shop}\nspec:\n  containers:\n  - name: a\n';
const BAD_NAME = [{ op: 'set', path: 'metadata.name', value: 'A_' }];
const rulesOf = ({ notes }) => notes.map(({ rule }) => rule);

test('a note has its rule, and a change its line and namespace', () => {
  const report = editWithReport(POD, BAD_NAME);
  assert.deepEqual(rulesOf(report), ['bad-name']);
  assert.deepEqual([report.changes[0].line, report.changes[0].namespace], [3, 'shop']);
});

test('strict passes what the option or a comment ignores', () => {
  assert.throws(
    () => edit(POD, BAD_NAME, { strict: true }),
    ({ code, note }) => code === 'STRICT' && note.rule === 'bad-name',
  );
  const onNote = () => assert.fail('an ignored note was heard');
  assert.match(edit(POD, BAD_NAME, { strict: true, ignore: ['bad-name'], onNote }), /A_/);
  assert.match(
    edit(POD.replace('metadata:', '# kyedit: ignore bad-name\nmetadata:'), BAD_NAME, { strict: true, onNote }),
    /A_/,
  );
  assert.throws(() => edit(POD, BAD_NAME, { ignore: ['bad-nam'] }), {
    code: 'USAGE',
    message: /did you mean bad-name/,
  });
});

test('the library folds nothing, and has a note for each skipped file', async () => {
  const pods = Array.from({ length: 12 }, (_, at) => [`${at}.yaml`, POD]);
  const home = scratch({ ...Object.fromEntries(pods), 'broken.yaml': 'a: [\n' });
  const rules = rulesOf(await editFiles(home.folder, BAD_NAME, { select: 'pod', dryRun: true }));
  assert.deepEqual(rules, ['skipped-file', ...Array(12).fill('bad-name')]);
});
