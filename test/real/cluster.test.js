import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { edit, get, getAll } from '../../src/index.ts';
import { expectRun } from '../support/expect.js';
import { FAULTY_RESOURCES, textOf } from '../support/faulty-resources.js';
import { openCrd, realCluster } from '../support/real-cluster.js';
import { playScenario, SCENARIOS } from '../support/scenarios.js';

const cluster = await realCluster();
after(cluster.stop);
const ownOnly = { skip: !cluster.own && 'needs the server that the tests start, where they play the node' };

describe('scenarios', () => {
  for (const scenario of SCENARIOS) {
    test(scenario.name, scenario.needsFakeNode ? ownOnly : {}, async () => {
      await playScenario(scenario, await cluster.workplace(`kyedit-${scenario.name}`, scenario.files), 'admin');
    });
  }
});

test("the example's Role is enough, with a service account's token and no kubeconfig", ownOnly, async () => {
  const example = readFileSync('manifests/in-cluster.yaml', 'utf8');
  const template = edit(get(example, 'data["greet.yaml"]'), [{ op: 'set', path: '@pod.nodeName', value: 'fake' }]);
  const home = await cluster.workplace('kyedit-example', {
    'example.yaml': example,
    'templates/greet.yaml': template,
    'account/ca.crt': readFileSync(cluster.own.caFile),
    'account/namespace': 'kyedit-example\n',
  });
  await home.admin(
    `kyedit apply example.yaml; kubectl delete job kyedit-launcher --cascade=foreground; kubectl create token kyedit >account/token`,
  );
  const env = {
    KYEDIT_SERVICE_ACCOUNT_DIR: 'account',
    KUBERNETES_SERVICE_HOST: '127.0.0.1',
    KUBERNETES_SERVICE_PORT: new URL(cluster.own.server).port,
  };
  const line = `kyedit ${get(example, '@container.args').join(' ').replace('/templates', 'templates')}`;
  const [result] = await Promise.all([home.run(line, env), home.admin('sleep 4; end_pod Succeeded 0')]);
  expectRun(result, { stdout: 'log of greet\n', says: ['context in-cluster', 'completed'], hides: ['warning'] });
  expectRun(await home.run('kyedit get --live configmap/job-templates data', env), { exit: 2, says: ['forbidden'] });
});

test('what client-node would drop arrives whole', async () => {
  const objects = `
{apiVersion: networking.k8s.io/v1, kind: NetworkPolicy, metadata: {name: a},
  spec: {podSelector: {}, policyTypes: [Ingress], ingress: [{from: [{podSelector: {matchLabels: {app: web}}}]}]}}
---
{apiVersion: v1, kind: LimitRange, metadata: {name: a},
  spec: {limits: [{type: Container, default: {cpu: "1"}, defaultRequest: {cpu: 500m}}]}}
---
{apiVersion: apiextensions.k8s.io/v1, kind: CustomResourceDefinition, metadata: {name: owls.zoo.example},
  spec: {group: zoo.example, scope: Namespaced, conversion: {strategy: None},
    names: {kind: Owl, listKind: OwlList, plural: owls, singular: owl},
    versions: [{name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, properties: {
      mood: {type: string, default: calm, enum: [calm, cross]}, size: {x-kubernetes-int-or-string: true}}}}}]}}
---
${readFileSync('manifests/helmrelease.yaml', 'utf8').replace('  namespace: shop\n', '')}`;
  const home = await cluster.workplace('kyedit-whole', {
    'all.yaml': objects,
    'crd.json': openCrd('helm.toolkit.fluxcd.io', 'v2', 'HelmRelease', 'helmreleases'),
  });
  await home.admin(
    'kubectl get crd helmreleases.helm.toolkit.fluxcd.io && kyedit apply all.yaml || kyedit apply all.yaml crd.json',
  );
  assert.deepEqual(getAll(await home.admin('kubectl get -f all.yaml -o json'), 'spec'), getAll(objects, 'spec'));
});

test('each field that kubectl describes is in our description', ownOnly, async () => {
  const home = await cluster.workplace('kyedit-rich', { 'rich.yaml': readFileSync('test/real/rich-pod.yaml') });
  await home.admin(`uid() { kubectl get $1 -o jsonpath='{.metadata.uid}'; }
    kyedit get rich.yaml . --doc 0 | sed "s/NODE_UID/$(uid node/fake)/" | kubectl create -f -
    kubectl patch pod rich --subresource status --type merge -p "$(kyedit get rich.yaml . --doc 1 -o json)"
    kyedit get rich.yaml . --doc 2 | sed "s/POD_UID/$(uid pod/rich)/" | kubectl create -f -`);
  const linesOf = async (program) =>
    (await home.admin(`TZ=Asia/Kolkata ${program} describe pod rich`))
      .split('\n')
      // Left out: kubectl's gloss on a volume's type, its rule under a header, and ages, which it rounds otherwise.
      .map((line) =>
        line
          .trim()
          .replace(/\s+/g, ' ')
          .replace(/^(Type: \w+) \(.*|^-+ [- ]+$/, '$1')
          .replace(/\S+ \(x5 over \S+\)/, 'AGE'),
      )
      .filter(Boolean);
  const [theirs, ours] = [await linesOf('kubectl'), await linesOf('kyedit')];
  assert.ok(theirs.length > 120);
  assert.deepEqual(
    theirs.filter((line) => !ours.includes(line)),
    [],
  );
  assert.match(
    ours.at(-1),
    /^Not ready: the container side is waiting: CrashLoopBackOff; it last exited with code 137/,
  );
});

test('the server agrees with the table of faulty resources', async () => {
  const files = Object.fromEntries(
    FAULTY_RESOURCES.map((row, at) => [`${at}.yaml`, textOf(row).replace('  namespace: shop\n', '')]),
  );
  const home = await cluster.workplace('kyedit-faults', files);
  // A shell for each file, as a shell has a time limit.
  const verdicts = [];
  for (const file of Object.keys(files)) {
    const create = `kubectl create -f ${file} --dry-run=server --validate=strict`;
    verdicts.push(await home.admin(`${create} >/dev/null 2>&1 && printf accepted || printf refused`));
  }
  const disagreeing = FAULTY_RESOURCES.filter(
    (row, at) => verdicts[at] !== (row.rule && !row.warning ? 'refused' : 'accepted'),
  );
  assert.deepEqual(disagreeing, []);
});
