// test/real/overlay-edits.test.js makes the same edits with the real kustomize as the judge.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Builder } from '../../src/kustomize/builder.ts';
import { diskLoader } from '../../src/kustomize/disk-loader.ts';
import { dataOf, refusalsOf } from '../support/kustomize/model.js';
import { checkOverlayEdits } from '../support/overlay-edits.js';
import { seeds } from '../support/random.js';

function build(folder) {
  const built = Builder.of(diskLoader()).build(folder);
  return refusalsOf(built).length > 0 ? undefined : dataOf(built);
}

test('a random edit of an overlay changes its build as asked, or changes no file', async () => {
  const { right, refused } = await checkOverlayEdits(seeds(25), build);
  assert.ok(right > 4 * refused, `${right} right, ${refused} refused`);
});
