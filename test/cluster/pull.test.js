// Against the benchmark's server on loopback, which has each object of its inputs with one value changed.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { resourceAt } from '../../scripts/bench/inputs.ts';
import { startServer } from '../../scripts/bench/limits/server.ts';
import { scratch } from '../support/shell.js';

const { server, kubeconfig } = await startServer();
after(() => server.close());

const homeWith = (text) => scratch({ '.kube/config': kubeconfig, 'f.yaml': text });

for (const [name, anchor] of Object.entries({ 'without anchors': '', 'with an anchor': '&made ' })) {
  test(`pull leaves creationTimestamp in a file ${name}`, async () => {
    const text = resourceAt(0).replace('metadata:\n', `metadata:\n  creationTimestamp: ${anchor}null\n`);
    const home = homeWith(text);
    const { status, stderr } = await home.run('kyedit pull f.yaml -q');
    assert.equal(status, 0, stderr);
    assert.equal(home.read('f.yaml'), text.replace('value: info', 'value: debug'));
  });
}

test('pull keeps no trees', async () => {
  const text = Array.from({ length: 1500 }, (_, n) => resourceAt(3 * n)).join('---\n');
  const home = homeWith(text);
  const { status, stderr } = await home.run('kyedit pull f.yaml -q', { NODE_OPTIONS: '--max-old-space-size=40' });
  assert.equal(status, 0, stderr.slice(-2000));
  assert.equal(home.read('f.yaml').match(/value: debug/g).length, 1500);
});
