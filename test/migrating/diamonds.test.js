// Two overlays include each level and the next level includes both, so there are 2^16 ways down to the base.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { editFiles } from '../../src/index.ts';
import { scratch } from '../support/shell.js';

const LEVELS = 16;
const CRON_JOB = 'apiVersion: batch/v1beta1\nkind: CronJob\nmetadata: {name: c}\n';
const PATCH =
  "patchesJson6902:\n- {target: {name: c, version: v1beta1}, patch: '- {op: add, path: /status, value: {}}'}\n";

function diamonds(settingsOf) {
  const files = { 'l0/c.yaml': CRON_JOB, 'l0/kustomization.yaml': `bases: [c.yaml]\n${PATCH}` };
  for (let level = 1; level <= LEVELS; level++) {
    for (const side of ['a', 'b']) {
      files[`${side}${level}/kustomization.yaml`] = `bases: [../l${level - 1}]\n${settingsOf(side)}`;
    }
    files[`l${level}/kustomization.yaml`] = `bases: [../a${level}, ../b${level}]\ncommonLabels: {a: b}\n`;
  }
  files[`l${LEVELS}/kustomization.yaml`] += PATCH;
  return scratch(files);
}

async function requireMigrated(home) {
  const { notes } = await editFiles(home.path('.'), [{ op: 'migrate' }]);
  assert.match(home.read('l0/c.yaml'), /batch\/v1\n/);
  assert.match(home.read('l0/kustomization.yaml'), /^resources: .*\npatches:\n.*version: v1\}/);
  assert.match(home.read(`l${LEVELS}/kustomization.yaml`), /^resources: .*\nlabels:[^]*patches:\n.*version: v1\}/);
  assert.deepEqual(
    notes.map(({ rule }) => rule),
    ['build-limit'],
  );
}

for (const [name, settingsOf] of [
  ['include one resource twice', () => ''],
  [
    'double the resources at each level',
    (side) => `namePrefix: ${side}-
`,
  ],
]) {
  test(`migrate ends on diamonds that ${name}`, async () => {
    await requireMigrated(diamonds(settingsOf));
  });
}
