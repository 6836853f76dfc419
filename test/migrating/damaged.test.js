// Each field of each old resource in turn gets a value of the wrong type, which has to outlive the migration.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SHAPE_CHANGES } from '../../src/migrate/changes/index.ts';
import { edit } from '../../src/index.ts';
import { OLD_SAMPLES } from '../support/old-samples.js';

const MARK = 'team:oven';
const DAMAGES = [MARK, [MARK], { [MARK]: MARK }];
const IDLE_IN_FLUX = '/spec/validation';
/** Beside `averageValue`, the old server ignored it. */
const OVERRULED = '/spec/metrics/4/object/targetValue';
/** The new version has no use for these, whatever they hold. */
const DROPPED = /\/(templateGeneration|rollbackTo\b.*|subjects\/\d\/apiVersion|gitImplementation)$/;

const KUSTOMIZATION = {
  apiVersion: 'kustomize.config.k8s.io/v1beta1',
  kind: 'Kustomization',
  resources: ['a.yaml'],
  bases: ['base'],
  images: [{ name: 'a', newTag: 'b' }],
  imageTags: [{ name: 'c', newTag: 'd' }],
  labels: [{ pairs: { a: 'b' } }],
  commonLabels: { c: 'd' },
  patches: [{ path: 'p.yaml' }],
  patchesStrategicMerge: ['q.yaml'],
  configMapGenerator: [{ name: 'a', env: 'a.env', envs: ['b.env'] }],
  helmCharts: [{ name: 'a' }],
  helmChartInflationGenerator: [{ chartName: 'b', chartHome: 'charts', helmHome: 'helm', values: 'v.yaml' }],
};
const JSON_PATCHES = {
  apiVersion: KUSTOMIZATION.apiVersion,
  kind: 'Kustomization',
  patches: [{ path: 'p.yaml' }],
  patchesJson6902: [{ target: { kind: 'Job', name: 'a' }, patch: '[{op: remove, path: /a}]' }],
};

function* damaged(data, path = '') {
  if (typeof data !== 'object' || data === null) return;
  for (const [key, value] of Object.entries(data)) {
    const variants = [...DAMAGES.map((damage) => [`${path}/${key}`, damage]), ...damaged(value, `${path}/${key}`)];
    for (const [at, variant] of variants) yield [at, Object.assign(structuredClone(data), { [key]: variant })];
  }
}

const RESOURCES = [
  ...OLD_SAMPLES.filter(({ successor, kind }) => `${successor.split('/')[0]} ${kind}` in SHAPE_CHANGES).map(
    ({ name, json }) => [name, JSON.parse(json)],
  ),
  ['a kustomization', KUSTOMIZATION],
  ['JSON patches', JSON_PATCHES],
];

for (const [name, resource] of RESOURCES) {
  test(`${name} loses no value that cannot be read`, () => {
    const lost = [...damaged(resource)].filter(([path, data]) => {
      if (path === OVERRULED || (path === IDLE_IN_FLUX && resource.kind === 'Kustomization')) return false;
      if (DROPPED.test(path) || /^\/(apiVersion|kind)$/.test(path)) return false;
      return !edit(JSON.stringify(data), [{ op: 'migrate' }]).includes(MARK);
    });
    assert.deepEqual([...new Set(lost.map(([path]) => path))].join(' '), '');
  });
}
