// `mv` follows a name into every build, however many there are.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { moveResource } from '../../src/index.ts';

const SETTINGS = 'apiVersion: v1\nkind: ConfigMap\nmetadata: {name: settings}\n';
const podUsing = (name) =>
  `apiVersion: v1\nkind: Pod\nmetadata: {name: p}\nspec:\n  containers:\n  - {name: a, image: a, envFrom: [{configMapRef: {name: ${name}}}]}\n`;
const numbers = (count) => Array.from({ length: count }, (_, at) => at);

function repositoryOf(t, files) {
  const root = mkdtempSync(join(tmpdir(), 'many-builds-'));
  t.after(() => rmSync(root, { recursive: true }));
  const base = {
    '.git/HEAD': '',
    'base/kustomization.yaml': 'resources: [settings.yaml]\n',
    'base/settings.yaml': SETTINGS,
  };
  for (const [name, text] of Object.entries({ ...base, ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

test('30 apps on one base in 20 clusters all follow', async (t) => {
  const files = {};
  for (const app of numbers(30)) {
    files[`apps/a${app}/kustomization.yaml`] = `namespace: a${app}\nresources: [../../common, pod.yaml]\n`;
    files[`apps/a${app}/pod.yaml`] = podUsing('settings');
  }
  files['common/kustomization.yaml'] = 'resources: [../base]\n';
  const apps = numbers(30).map((app) => `../../apps/a${app}`);
  for (const cluster of numbers(20)) files[`clusters/c${cluster}/kustomization.yaml`] = `resources: [${apps}]\n`;
  const root = repositoryOf(t, files);
  await moveResource(root, 'configmap/settings', 'options', { strict: true });
  for (const app of numbers(30))
    assert.equal(readFileSync(join(root, `apps/a${app}/pod.yaml`), 'utf8'), podUsing('options'));
});

/** Each level includes the one below by a left and a right side. */
function diamonds(levels, settingsOf) {
  const files = {
    'top/kustomization.yaml': `resources: [../${levels - 1}, pod.yaml]\n`,
    'top/pod.yaml': podUsing('settings'),
  };
  for (const level of numbers(levels)) {
    files[`${level}/kustomization.yaml`] = `resources: [../l${level}, ../r${level}]\n`;
    for (const side of 'lr')
      files[`${side}${level}/kustomization.yaml`] =
        `${settingsOf(side)}resources: [../${level > 0 ? level - 1 : 'base'}]\n`;
  }
  return files;
}

test('30 levels of diamonds that rename nothing are one way', async (t) => {
  const root = repositoryOf(
    t,
    diamonds(30, () => ''),
  );
  await moveResource(root, 'configmap/settings', 'options', { strict: true });
  assert.equal(readFileSync(join(root, 'top/pod.yaml'), 'utf8'), podUsing('options'));
});

test('30 levels of diamonds that each rename are refused', async (t) => {
  const root = repositoryOf(
    t,
    diamonds(30, (side) => `namePrefix: ${side}\n`),
  );
  await assert.rejects(moveResource(root, 'configmap/settings', 'options'), { code: 'LIMIT', message: /4,000 ways/ });
});
