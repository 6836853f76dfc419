import assert from 'node:assert/strict';
import { test } from 'node:test';
import { imageTable } from '../../src/cli/terminal/print-images.ts';

const LISTED = {
  file: 'clusters/home/apps/kiln/release.yaml',
  line: 12,
  resource: 'HelmRelease/kiln',
  image: `reg.example/kiln:v1@sha256:${'a'.repeat(64)}`,
  path: 'spec.values.image',
};
const IMAGE = 'reg.example/kiln:v1@sha256:aaaaaaaaaaaa…';
const PLACE = 'clusters/home/apps/kiln/release.yaml:12';

const ROWS_BY_WIDTH = [
  [200, [PLACE, IMAGE, 'HelmRelease/kiln', '', 'spec.values.image']],
  [101, [PLACE, IMAGE, 'HelmRelease/kiln']],
  [100, [PLACE, IMAGE]],
  [60, ['…e/apps/kiln/release.yaml:12', '…kiln:v1@sha256:aaaaaaaaaaaa…']],
];

for (const [width, row] of ROWS_BY_WIDTH) {
  test(`the listing of images fits a terminal of ${width} columns`, () => {
    assert.deepEqual(imageTable([LISTED], width)[1], row);
  });
}
