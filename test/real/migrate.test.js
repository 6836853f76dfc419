// What `migrate` writes, before a real server and beside kubectl-convert.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { after, before, describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { startCluster } from '../../scripts/cluster/start.ts';
import { tool } from '../../scripts/cluster/tools.ts';
import { generatedCrds, shippedCrds } from '../../scripts/schemas/go-modules.ts';
import { edit, get } from '../../src/index.ts';
import { OLD_SAMPLES } from '../support/old-samples.js';

const migrated = (text) => edit(text, [{ op: 'migrate' }]);

const FLUX_CONTROLLERS = [
  'helm-controller/api@v1.6.5',
  'source-controller/api@v1.9.6',
  'kustomize-controller/api@v1.9.6',
  'notification-controller/api@v1.9.4',
  'image-reflector-controller/api@v1.2.5',
  'image-automation-controller/api@v1.2.5',
];
const EXTERNAL_SECRETS = 'github.com/external-secrets/external-secrets@v0.17.0';

describe('a real server', () => {
  let cluster;
  const DRY_RUN = '?dryRun=All&fieldValidation=Strict';

  /** A new CRD takes a moment to be served. */
  async function create(object, query = '') {
    const { apiVersion, kind } = object;
    for (let tries = 0; tries < 100; tries++, await sleep(200)) {
      const { status, text } = await cluster.send('GET', `/apis/${apiVersion}`);
      const type = status === 200 && JSON.parse(text).resources.find((r) => r.kind === kind && !r.name.includes('/'));
      if (!type) continue;
      const path = `/apis/${apiVersion}/${type.namespaced ? 'namespaces/default/' : ''}${type.name}${query}`;
      const reply = await cluster.send('POST', path, JSON.stringify(object));
      assert.equal(reply.status, 201, reply.text);
      return JSON.parse(reply.text);
    }
    assert.fail(`${apiVersion} ${kind} is not served`);
  }

  before(async () => {
    const crds = [
      ...FLUX_CONTROLLERS.flatMap((module) => generatedCrds(`github.com/fluxcd/${module}`)),
      ...shippedCrds(EXTERNAL_SECRETS, 'deploy/crds').filter(({ spec }) => spec?.group === 'external-secrets.io'),
    ];
    cluster = await startCluster();
    for (const crd of crds) await create(crd);
  });
  after(() => cluster?.stop());

  // An audit policy is a file of the server's, and no object.
  for (const { name, yaml } of OLD_SAMPLES.filter(({ kind }) => kind !== 'Policy')) {
    test(`accepts what was ${name}`, () => create(get(migrated(yaml), '.'), DRY_RUN));
  }

  test('prunes nothing from an object of a migrated CRD', async () => {
    await create(get(migrated(OLD_SAMPLES.find(({ kind }) => kind === 'CustomResourceDefinition').yaml), '.'));
    const odd = { a: { b: 1 } };
    const spec = { size: 1, share: '5%', toys: [odd], homes: [odd], extra: odd, odd };
    const otter = { apiVersion: 'pond.example/v1', kind: 'Otter', metadata: { name: 'a' }, spec, odd };
    const stored = await create(otter, DRY_RUN);
    assert.deepEqual([stored.spec, stored.odd], [spec, odd]);
  });
});

describe('kubectl-convert', () => {
  /** It has dropped these, or never had them. */
  const UNKNOWN = /^(autoscaling|apiextensions|apiregistration|audit)\b/;

  /** What docs/guides/migrating.md lists as changing. */
  function withoutListedDefaults({ items: [object] }) {
    const { kind, metadata, spec } = object;
    if (['Deployment', 'DaemonSet', 'ReplicaSet', 'StatefulSet'].includes(kind)) delete metadata.labels;
    // It keeps `templateGeneration` and `rollbackTo`, which `migrate` drops, as annotations.
    if (['Deployment', 'DaemonSet'].includes(kind)) delete metadata.annotations;
    // It keeps an endpoint's node in a field that cannot be written.
    for (const endpoint of object.endpoints ?? []) {
      endpoint.nodeName ??= endpoint.deprecatedTopology['kubernetes.io/hostname'];
      delete endpoint.deprecatedTopology;
    }
    if (kind !== 'Deployment') return object;
    delete spec.strategy.rollingUpdate;
    delete spec.revisionHistoryLimit;
    delete spec.progressDeadlineSeconds;
    return object;
  }

  function converted(input, version) {
    const words = ['-f', '-', '--local', '--validate=false', '--output-version', version, '-o', 'json'];
    return spawnSync(tool('kubectl-convert'), words, { input, encoding: 'utf8', env: { KUBECONFIG: '/dev/null' } });
  }

  for (const { name, project, successor, yaml } of OLD_SAMPLES) {
    if (project !== 'Kubernetes' || UNKNOWN.test(name)) continue;
    test(`gives the same object for ${name}, old and migrated`, (context) => {
      const theirs = converted(yaml, successor);
      if (/no kind .* is registered/.test(theirs.stderr)) return context.skip('it does not know this version');
      const ours = converted(migrated(yaml), successor);
      assert.deepEqual([theirs.status, ours.status], [0, 0], theirs.stderr + ours.stderr);
      assert.deepEqual(
        withoutListedDefaults(JSON.parse(ours.stdout)),
        withoutListedDefaults(JSON.parse(theirs.stdout)),
      );
    });
  }
});
