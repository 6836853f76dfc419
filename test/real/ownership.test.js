// Pushes onto objects that real kubectl and helm made.
import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import { after, describe, test } from 'node:test';
import { tool } from '../../scripts/cluster/tools.ts';
import { applyFiles, diffFiles, editFiles } from '../../src/index.ts';
import { expectRun } from '../support/expect.js';
import { openCrd, pathWith, realCluster } from '../support/real-cluster.js';

const cluster = await realCluster();
after(cluster.stop);

const WEB = `apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
  labels: {app: web, tier: front}
spec:
  replicas: 2
  selector: {matchLabels: {app: web}}
  template:
    metadata: {labels: {app: web}}
    spec:
      serviceAccountName: robot
      containers:
        - name: app
          image: shop/web:1
          imagePullPolicy: IfNotPresent
          ports: [{containerPort: 80, name: http}]
          securityContext: {privileged: true}
          livenessProbe: {httpGet: {port: 80}}
          env:
            - {name: DEBUG, value: "1"}
            - {name: MODE, value: slow}
`;
const SECRET =
  'apiVersion: v1\nkind: Secret\nmetadata: {name: db}\nstringData: {user: made-up-user, pin: made-up-pin}\n';
const settings = (data) => `apiVersion: v1\nkind: ConfigMap\nmetadata: {name: settings}\ndata: ${data}\n`;
const CHART = { 'chart/Chart.yaml': 'apiVersion: v2\nname: web\nversion: 1.0.0\n', 'chart/templates/web.yaml': WEB };
const CONTAINER = '.spec.template.spec.containers[*]';

let places = 0;
/** `run` checks a line that has kubectl, helm and kustomize on its PATH; `live` reads a field of the Deployment. */
async function place(files = {}) {
  const home = await cluster.workplace(`kyedit-own-${++places}`, { 'a.yaml': WEB, ...files });
  const prelude = `export PATH=${pathWith('kubectl', 'helm', 'kustomize')}:$PATH KUBECONFIG=$HOME/admin\n`;
  const run = async (line, expected = {}) => expectRun(await home.run(prelude + line), expected);
  const live = (path, object = 'deploy/web') =>
    home.admin(`kubectl get ${object} --show-managed-fields -o jsonpath='{${path}}'`);
  return { ...home, run, live };
}

describe('after kubectl apply', { concurrency: 2 }, () => {
  test('a removal takes effect, and a change is no conflict', async () => {
    const { run, live } = await place();
    await run('kubectl apply -f a.yaml && kyedit diff a.yaml', { hides: ['warning'] });
    await run('kyedit env a.yaml DEBUG- MODE=fast --apply', {
      says: ['web configured', 'takes over'],
      hides: ['warning'],
    });
    assert.equal(await live(`${CONTAINER}.env[*].value`), 'fast');
    assert.equal(await live('.metadata.managedFields[*].manager'), 'kyedit');
    await run('kyedit diff a.yaml', { stdout: '' });
    await run('kubectl apply -f a.yaml && kyedit unset a.yaml @pod.serviceAccountName --apply');
    assert.equal(await live('.spec.template.spec.serviceAccountName'), '');
  });

  test('diff shows the removals and writes nothing; apply makes them', async () => {
    const { run, live } = await place();
    await run(`kubectl apply -f a.yaml && kyedit unset a.yaml @container.securityContext metadata.labels.tier`);
    const version = await live('.metadata.resourceVersion');
    await run('kyedit diff a.yaml', {
      exit: 1,
      says: ['-          privileged: true', '-    tier: front'],
      hides: ['warning', '\n+ '],
    });
    await run('kyedit set a.yaml @container.name=main -q && kyedit apply a.yaml --dry-run', { says: ['configured'] });
    assert.equal(await live('.metadata.resourceVersion'), version);
    await run('kyedit apply -R --server-side -f a.yaml && kyedit diff -R --server-side a.yaml');
    assert.equal(await live(`${CONTAINER}.name`), 'main');
    assert.equal(await live(`${CONTAINER}.securityContext`), '');
  });

  test('a field replaces one that it cannot stand beside', async () => {
    const changed = WEB.replace('httpGet', 'tcpSocket')
      .replace('value: slow', 'valueFrom: {fieldRef: {fieldPath: metadata.name}}')
      .replace('containerPort: 80', 'containerPort: 81')
      .replace('  replicas', '  strategy: {type: Recreate}\n  replicas');
    const { run, live } = await place({ 'b.yaml': changed });
    await run('kubectl apply -f a.yaml && kyedit diff b.yaml', {
      exit: 1,
      says: ['-          value: slow', '+    type: Recreate'],
    });
    await run('kyedit set b.yaml spec.replicas=-1 --stdout | kyedit apply -', { exit: 2, says: ['spec.replicas'] });
    assert.equal(await live('.metadata.managedFields[*].manager'), 'kubectl-client-side-apply');
    await run('kyedit apply b.yaml && kyedit diff b.yaml');
    assert.equal(await live(`${CONTAINER}.ports[*].containerPort`), '81');
  });

  test("another manager's fields stay its own", async () => {
    const { run, live } = await place();
    await run('kubectl apply -f a.yaml && kubectl set image deploy/web app=hot:1 && kubectl set env deploy/web HOT=1');
    await run('kyedit env a.yaml MODE=fast --apply', {
      exit: 2,
      says: ['kubectl-set', '.image'],
      hides: ['client-side'],
    });
    await run('kyedit env a.yaml DEBUG- --apply --force-conflicts');
    assert.equal(await live(`${CONTAINER}.env[*].name`), 'MODE HOT');
  });

  for (const maker of ['kubectl', 'kyedit']) {
    test(`a key leaves the stringData of a Secret that ${maker} applied`, async () => {
      const { run, live } = await place({ 's.yaml': SECRET });
      await run(`${maker} apply -f s.yaml && kyedit diff s.yaml && kyedit unset s.yaml stringData.pin -q`);
      await run('kyedit diff s.yaml', { exit: 1, says: ['-  pin:'], hides: ['made-up', 'bWFkZS11c', '-  user'] });
      await run('kyedit apply s.yaml && kyedit diff s.yaml && kyedit set s.yaml stringData.user=b --apply', {
        hides: ['warning'],
      });
      assert.equal(await live('.data', 'secret/db'), '{"user":"Yg=="}');
    });
  }

  test('a custom resource, a Service and a Job', async () => {
    const { run, live } = await place({
      'crd.json': openCrd('zoo.example', 'v1', 'Newt', 'newts'),
      'n.yaml':
        'apiVersion: zoo.example/v1\nkind: Newt\nmetadata: {name: n1}\nspec: {a: 1, b: {c: [1, 2]}, d: [x, z]}\n',
      'svc.yaml':
        'apiVersion: v1\nkind: Service\nmetadata: {name: web}\nspec:\n  selector: {a: b, c: d}\n  ports: [{name: a, port: 80}, {name: b, port: 81}]\n',
    });
    await run(
      `set -e; kubectl apply -f crd.json; kubectl wait --for=condition=Established crd/newts.zoo.example
      kyedit unset job.yaml metadata.namespace; kubectl apply -f n.yaml -f svc.yaml -f job.yaml
      kyedit diff crd.json n.yaml svc.yaml job.yaml; kyedit unset n.yaml spec.b 'spec.d[0]' --apply
      kyedit unset svc.yaml spec.selector.c 'spec.ports[0]' --apply; kyedit env job.yaml A=b --apply --replace`,
      { hides: ['warning: '] },
    );
    assert.equal(await live('.spec', 'newt/n1'), '{"a":1,"d":["z"]}');
    assert.equal(await live('.spec.ports[*].port}{.spec.selector', 'svc/web'), '81{"a":"b"}');
    await run('kubectl delete -f crd.json');
  });

  test('the library does the same', async () => {
    const { run, live, admin } = await place();
    await run('kubectl apply -f a.yaml');
    const folder = (await admin('pwd')).trim();
    const [file, kubeconfig] = [`${folder}/a.yaml`, `${folder}/admin`];
    await editFiles(file, [{ op: 'unset', path: '@container.env[DEBUG]' }]);
    assert.match((await diffFiles(file, { kubeconfig })).results[0].diff, /^- +- name: DEBUG/m);
    assert.equal((await applyFiles(file, { kubeconfig, fieldManager: 'ci' })).results[0].outcome, 'configured');
    assert.equal(await live('.metadata.managedFields[*].manager'), 'ci');
  });
});

describe('beside other owners', { concurrency: 2 }, () => {
  test('what helm would keep is refused before the file is written', async () => {
    const { run, live, read } = await place(CHART);
    await run('helm install web chart');
    await run('kyedit env a.yaml DEBUG- --apply', {
      exit: 2,
      says: ['env[DEBUG] would stay', 'helm', '--field-manager helm'],
    });
    await run('kyedit image a.yaml --tag 2 --apply', { exit: 2, says: ['"helm"', '--field-manager helm'] });
    await run('kyedit env a.yaml NEW=1 --apply --strict', { exit: 2, says: ['co-owner'] });
    assert.equal(read('a.yaml'), WEB);
    await run('kyedit env a.yaml DEBUG- --apply --field-manager helm', { hides: ['co-owner'] });
    assert.equal(await live(`${CONTAINER}.env[*].name`), 'MODE');
    await run('kyedit image chart/templates/web.yaml --tag 3 && helm upgrade web chart');
  });

  test('a first apply warns that it breaks helm upgrade, as it does', async () => {
    const { run, live } = await place(CHART);
    await run('helm install web chart && kyedit apply a.yaml', { says: ['warning', 'co-owner', 'helm upgrade'] });
    await run('kyedit apply a.yaml', { hides: ['warning'] });
    await run('kyedit env a.yaml DEBUG- --stdout | kyedit diff -', {
      says: ['env[DEBUG] is gone from the file but stays'],
    });
    await run('kyedit unset a.yaml @container.livenessProbe --apply --force-conflicts');
    assert.equal(await live(`${CONTAINER}.livenessProbe`), '');
    await run('kyedit image chart/templates/web.yaml --tag 3 && helm upgrade web chart', {
      exit: 1,
      says: ['conflict'],
    });
  });

  test('kubectl create keeps its fields, but a default is no obstacle', async () => {
    const { run, live } = await place();
    await run('kubectl create -f a.yaml && kyedit label a.yaml tier- --apply', { exit: 2, says: ['kubectl-create'] });
    await run('kyedit unset a.yaml @container.imagePullPolicy --apply --dry-run', { says: ['fills in'] });
    await run('kyedit label a.yaml tier- --apply --field-manager kubectl-create');
    assert.equal(await live('.metadata.labels'), '{"app":"web"}');
  });

  test('replicas are left to an autoscaler', async () => {
    const { run, live } = await place();
    await run('kyedit apply a.yaml && kubectl autoscale deploy/web --max 9');
    await run('kyedit unset a.yaml spec.replicas --apply --dry-run', { says: ['falls back to its default'] });
    await run('kubectl scale deploy/web --replicas 5 && kyedit apply a.yaml', {
      exit: 2,
      says: ['autoscaler web', 'remove'],
      hides: ['--force'],
    });
    await run('kyedit unset a.yaml spec.replicas --apply', { hides: ['warning'] });
    assert.equal(await live('.spec.replicas'), '5');
  });

  test("a status is refused, and the server's own spellings are not", async () => {
    const { run } = await place();
    await run('kyedit apply a.yaml && kyedit set a.yaml status.replicas=3 --apply', {
      exit: 2,
      says: ['does not store'],
    });
    await run('kyedit set a.yaml @container.resources.limits.cpu=1000m @pod.hostNetwork=false --apply', {
      hides: ['warning'],
    });
  });
});

describe('files and builds', { concurrency: 2 }, () => {
  test('a patch is never pushed, and -k pushes the build', async () => {
    const { run, live } = await place({
      'base/kustomization.yaml': 'resources: [settings.yaml]\n',
      'base/settings.yaml': settings('{a: one, b: two}'),
      'prod/kustomization.yaml': 'resources: [../base]\npatches: [{path: more.yaml}]\n',
      'prod/more.yaml': settings('{b: three}'),
    });
    await run('kubectl apply -k prod && kyedit set prod/more.yaml data.b=four --apply', { exit: 2, says: ['-k prod'] });
    await run('kyedit set prod/more.yaml data.b=four -q && kyedit diff -k prod', { exit: 1, says: ['+  b: four'] });
    await run(`PATH=\${PATH/${dirname(tool('kustomize')).replaceAll('/', '\\/')}:/} kyedit apply -k prod`, {
      stdout: 'ConfigMap/settings configured\n',
    });
    assert.equal(await live('.data', 'cm/settings'), '{"a":"one","b":"four"}');
    await run('rm prod/more.yaml; kyedit apply -k prod', { exit: 2, says: ['kustomize build failed', 'more.yaml'] });
  });

  test('an export applies after its object has changed, and after it is gone', async () => {
    const { run } = await place();
    await run(
      `set -e; kubectl apply -f a.yaml; kubectl get deploy/web -o yaml >e.yaml; kubectl annotate deploy/web a=b
      kyedit apply e.yaml; kubectl delete deploy/web; kyedit apply e.yaml`,
      { says: ['web created'] },
    );
  });

  test('the objects of a CRD that fails do not wait for it', async () => {
    const toads = ['a', 'b'].map(
      (name) => `---\n{apiVersion: zoo.example/v1, kind: Toad, metadata: {name: ${name}}}\n`,
    );
    const crd = openCrd('zoo.example', 'v1', 'Toad', 'toads');
    const { run } = await place({
      'toads.yaml': toads.join(''),
      'bad.json': crd.replace('Namespaced', 'Nowhere'),
      'frogs.json': openCrd('zoo.example', 'v1', 'Frog', 'frogs').replace('"plural"', '"singular":"toad","plural"'),
      'clash.json': crd,
    });
    await run('kyedit apply bad.json toads.yaml', { exit: 2, says: ['Toad/b: its CRD toads.zoo.example was refused'] });
    await run('kyedit apply frogs.json clash.json toads.yaml', {
      exit: 2,
      says: ['Toad/b: its CRD', 'already in use'],
    });
    await run('kubectl delete -f frogs.json -f clash.json --wait=false');
  });
});

describe('--live', { concurrency: 2 }, () => {
  test('it shows what was stored', async () => {
    const { run, live } = await place({ 's.yaml': SECRET });
    await run('kubectl apply -f a.yaml -f s.yaml');
    await run('kyedit set --live deploy/web status.replicas=7 spec.replicas=7', {
      exit: 2,
      stdout: '',
      says: ['status.replicas'],
    });
    assert.equal(await live('.spec.replicas'), '2');
    await run('kyedit set --live deploy/web @container.resources.limits.cpu=2000m', {
      says: ['cpu: "2"'],
      hides: ['warning', '+  generation', '+  resourceVersion'],
    });
    await run('kyedit unset --live deploy/web spec.revisionHistoryLimit', {
      stdout: '',
      says: ['warning', 'fills in'],
    });
    await run('kyedit set --live secret/db stringData.pin=other-pin', {
      says: ['+  pin:'],
      hides: ['other-pin', 'b3RoZXIt', 'made-up', 'bWFkZS11c', 'warning'],
    });
  });

  test('a later apply does not conflict with it', async () => {
    const { run, live } = await place();
    await run(
      'kyedit apply a.yaml && kyedit set --live deploy/web spec.replicas=5 && kyedit env --live deploy/web HOT=1',
    );
    await run('kyedit diff a.yaml', { exit: 1, says: ['+  replicas: 2'], hides: ['warning'] });
    await run('kyedit apply a.yaml', { hides: ['warning'] });
    assert.equal(await live(`.spec.replicas} {${CONTAINER}.env[*].name`), '2 DEBUG MODE HOT');
    await run('kyedit env a.yaml HOT=1 --apply && kyedit env a.yaml HOT- --apply');
    assert.equal(await live(`${CONTAINER}.env[*].name`), 'DEBUG MODE');
  });

  for (const verb of ['patch', 'update']) {
    test(`get and ${verb} are enough`, async () => {
      const { run, live } = await place();
      await run(
        `set -e; kubectl apply -f a.yaml; kubectl create role r --verb get,${verb} --resource deployments
        kubectl create serviceaccount robot; kubectl create rolebinding r --role r --serviceaccount $(kubectl get sa robot -o jsonpath='{.metadata.namespace}'):robot
        cp admin robot; kubectl config --kubeconfig robot set-credentials robot --token $(kubectl create token robot)
        kubectl config --kubeconfig robot set-context test --user robot
        kyedit inc --live deploy/web spec.replicas --kubeconfig robot`,
        { says: ['+  replicas: 3'] },
      );
      assert.equal(await live('.spec.replicas'), '3');
    });
  }
});
