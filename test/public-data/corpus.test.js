// Needs a folder of real manifests in $PUBLIC_DATA/corpus; see docs/internals/development.md.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { edit, getAll, KyeditError } from '../../src/index.ts';
import { pathWith } from '../support/real-cluster.js';
import { filesIn, scratch } from '../support/shell.js';

const corpus = filesIn(join(process.env.PUBLIC_DATA, 'corpus'));

test('a label on everything only adds lines, empty and flow maps aside', async (t) => {
  const home = scratch(corpus);
  const { status, stdout, stderr } = await home.run('kyedit label . --all --skip-invalid probe=1');
  assert.equal(status, 0, stderr);
  t.diagnostic(stderr.trim().split('\n').at(-1));
  // A last line gains a line break when another follows it.
  const removed = stdout.replace(/^-(.*)\n\\ No newline.*\n\+\1$/gm, '').match(/^-(?!-- a\/).*/gm) ?? [];
  assert.deepEqual(
    removed.filter((line) => !/(labels|metadata): *(\{|null|~)/.test(line)),
    [],
  );
});

const attempt = (work) => {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof KyeditError)) throw error;
    return undefined;
  }
};

test('nine in ten templates can be read and labelled', (t) => {
  const templates = Object.entries(corpus).filter(
    ([name, text]) => /templates\/.*\.yaml$/.test(name) && text.includes('{{') && /^kind:/m.test(text),
  );
  const handled = templates.filter(([file, text]) => {
    const options = { file, template: true, all: true };
    const isRead = ['kind', 'metadata.name'].some((path) => attempt(() => getAll(text, path, options))?.length);
    return isRead && attempt(() => edit(text, [{ op: 'label', set: { probe: '1' } }], options))?.includes('probe: "1"');
  });
  t.diagnostic(`${handled.length} of ${templates.length} templates`);
  assert.ok(handled.length >= 0.9 * templates.length);
});

test('labelled charts render to the same, but for the label', async (t) => {
  const home = scratch(corpus);
  const charts = Object.keys(corpus).flatMap((name) => /^(.*)\/Chart\.yaml$/.exec(name)?.[1] ?? []);
  const render = (chart) => home.run(`PATH=${pathWith('helm')} helm template r ${chart}`);
  let rendered = 0;
  for (const chart of charts) {
    const before = await render(chart);
    if (before.status !== 0 || !before.stdout.includes('kind:')) continue;
    await home.run(`kyedit label ${chart}/templates --all --skip-invalid probe=1`);
    const after = await render(chart);
    const objects = ({ stdout }) => getAll(edit(stdout, [{ op: 'label', unset: 'probe' }], { all: true }), '.');
    assert.equal(after.status, 0, after.stderr);
    assert.match(after.stdout, /probe: "1"/, chart);
    assert.deepEqual(objects(after), objects(before), chart);
    rendered++;
  }
  t.diagnostic(`${rendered} of ${charts.length} charts render on their own`);
  assert.ok(rendered > 0);
});
