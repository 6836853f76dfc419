// Each command runs in a heap that holds its input a few times over, and not as trees. Nothing is timed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SHAPES, textOf } from '../../scripts/bench/limits/inputs.ts';
import { TRIALS } from '../../scripts/bench/limits/trials.ts';
import { scratch } from '../support/shell.js';

const BYTES = 3e6;
const HEAP = { NODE_OPTIONS: '--max-old-space-size=45' };

/** Each trial of the benchmark, with what its output has to hold. */
const EXPECTED = {
  'mv-used': /^\+ +name: renamed$/m,
  'mv-namespace': /^\+ +namespace: renamed$/m,
  'set-name': /Secret\/shared is still named in \d{4} places/,
  'rm-many': /^- *kind: Deployment$/m,
  'rm-most': /^- *kind: Service$/m,
  'rm-report': /"kind": "Deployment"/,
  'recipe-rm': /^- *kind: Service$/m,
  'split-all': /\d{4} files would be made/,
  'validate-misspelt': /sharde/,
  'apply-client': /Job\/migrate/,
};

for (const shape of ['stream', 'list']) {
  const whole = textOf(SHAPES[shape], BYTES);
  for (const [name, expected] of Object.entries(EXPECTED)) {
    test(`${name} keeps no trees of a ${shape}`, async () => {
      const { words, files, adapt = (text) => text } = TRIALS[name];
      const line = words.map((word) => (word === 'FILE' ? 'f.yaml' : `'${word}'`)).join(' ');
      const { status, said } = await scratch({ ...files, 'f.yaml': adapt(whole) }).run(`kyedit ${line}`, HEAP);
      assert.ok(status === 0 || status === 1, said.slice(-2000));
      assert.match(said, expected);
    });
  }
}

test('an alias within one item leaves the others to be removed one by one', async () => {
  const home = scratch({ 'f.yaml': textOf(SHAPES['rare-list'], BYTES) });
  const { status, said } = await home.run('kyedit rm f.yaml -s deploy -s ConfigMap/rare -o json', HEAP);
  assert.equal(status, 0, said.slice(-2000));
  assert.doesNotMatch(home.read('f.yaml'), /kind: Deployment|&one/);
  assert.match(home.read('f.yaml'), /kind: Service/);
});

test('mv in a large List counts all items in its paths, and minds an alias between two', async () => {
  const items = [
    `{kind: ConfigMap, metadata: {name: filler}, data: {a: ${'x'.repeat(2 ** 19)}}}`,
    '{kind: Secret, metadata: {name: &name db}}',
    '{kind: ConfigMap, metadata: {name: other, labels: {app: *name}}}',
    '{kind: Pod, metadata: {name: web}, spec: {imagePullSecrets: [{name: db}]}}',
  ].map((item) => `- {apiVersion: v1, ${item.slice(1)}\n`);
  const home = scratch({ 'f.yaml': `kind: List\nitems:\n${items.join('')}` });
  const { stdout } = await home.run('kyedit mv f.yaml Secret/db store --aliases detach -o json');
  assert.deepEqual(
    JSON.parse(stdout).map((change) => `${change.path}=${change.new}`),
    ['items[2].metadata.labels.app=db', 'items[1].metadata.name=store', 'items[3].spec.imagePullSecrets[0].name=store'],
  );
});

test('a list that is printed in pieces is one JSON text', async () => {
  const home = scratch({ 'f.yaml': 'kind: Pod\n---\n'.repeat(2500) });
  const { stdout } = await home.run('kyedit ls f.yaml -o json');
  assert.equal(JSON.parse(stdout).length, 2500);
  assert.equal(stdout, `${JSON.stringify(JSON.parse(stdout), null, 2)}\n`);
});
