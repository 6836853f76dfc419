import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { tool } from '../../scripts/cluster/tools.ts';
import { documentsIn } from '../support/kustomize/model.js';
import { checkOverlayEdits } from '../support/overlay-edits.js';
import { seeds } from '../support/random.js';

function build(folder) {
  const { status, stdout } = spawnSync(tool('kustomize'), ['build', folder], { encoding: 'utf8' });
  return status === 0 ? documentsIn(stdout) : undefined;
}

test('after a random edit of an overlay, the real kustomize builds what was asked for', async (context) => {
  const { right, refused } = await checkOverlayEdits(seeds(40), build);
  context.diagnostic(`${right} right, ${refused} refused`);
  assert.ok(right > 4 * refused);
});
