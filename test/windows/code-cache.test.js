import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { scratch } from './scratch.js';

test('the code cache is written to LOCALAPPDATA once, and then used', async () => {
  const home = scratch({ 'a.yaml': 'a: 1\n' });
  async function cacheTimesAfterRun() {
    const { stdout } = await home.run(['get', 'a.yaml', 'a'], { env: { LOCALAPPDATA: home.path('local') } });
    assert.equal(stdout, '1\n');
    return readdirSync(home.path('local/kyedit')).map((name) => statSync(home.path(`local/kyedit/${name}`)).mtimeMs);
  }
  const first = await cacheTimesAfterRun();
  assert.equal(first.length, 1);
  assert.deepEqual(await cacheTimesAfterRun(), first);
});
