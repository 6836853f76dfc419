// export and pull on a real server, with objects that real kubectl and helm made and changed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { edit, getAll } from '../../src/index.ts';
import { expectRun } from '../support/expect.js';
import { pathWith, realCluster } from '../support/real-cluster.js';

const cluster = await realCluster();
after(cluster.stop);

const KINDS = readFileSync('test/real/kinds/all.yaml', 'utf8');
const CRD = readFileSync('test/real/kinds/crd.yaml', 'utf8');
const objectsIn = (text) => getAll(text, '.');
const CHART = 'apiVersion: v2\nname: shop\nversion: 1.0.0\n';

/** Each makes the objects of app.yaml. */
const MAKERS = {
  create: 'kubectl create -f app.yaml',
  'client-side': 'kubectl apply -f app.yaml',
  'server-side': 'kubectl apply --server-side -f app.yaml',
  helm: 'mkdir -p chart/templates; cp app.yaml chart/templates; helm install shop chart',
  kyedit: 'kyedit apply app.yaml',
};

async function workplace(name, files) {
  const home = await cluster.workplace(`kyedit-back-${name}`, { 'chart/Chart.yaml': CHART, 'crd.yaml': CRD, ...files });
  const admin = (line) => home.admin(`PATH=${pathWith('helm')}:$PATH; ${line}`);
  return { admin, run: (line) => home.run(line, { KUBECONFIG: 'admin' }), read: (file) => home.admin(`cat ${file}`) };
}

const setup = await workplace('crd');
await setup.admin('kubectl apply -f crd.yaml; kubectl wait --for=condition=Established crd/issuers.back.example');
after(() => cluster.own || setup.admin('kubectl delete -f crd.yaml'));

describe('export', () => {
  /** What the server picks anew for each object. */
  const withoutAssigned = (json) =>
    JSON.parse(
      json.replace(/kube-api-access-\w+/g, 'token').replace(/[\da-f]{8}-[\da-f-]{27}/g, 'uid'),
      (key, value) => (/^(clusterIPs?|nodePort|healthCheckNodePort|status)$/.test(key) ? undefined : value),
    ).items.map(({ metadata, ...rest }) => ({ name: metadata.name, ...rest }));

  for (const [name, make] of Object.entries(MAKERS)) {
    test(`gives back what was written, for each kind made by ${name}`, async () => {
      // Nothing here ends a namespace or a volume, so each run has its own.
      const text = KINDS.replaceAll('kyedit-back', `kyedit-kinds-${name}`);
      const home = await workplace(`export-${name}`, { 'app.yaml': text });
      await home.admin(make);
      const written = objectsIn(text);
      const references = written.map(({ kind, metadata }) => `${kind}/${metadata.name}`).join(' ');
      const exported = await home.admin(`kyedit export ${references} --show-secrets >out.yaml; cat out.yaml`);
      assert.deepEqual(objectsIn(edit(exported, [{ op: 'unset', path: 'metadata.namespace', all: true }])), written);
      expectRun(await home.run('kyedit validate out.yaml'), {});
      expectRun(await home.run('kyedit pull app.yaml --check --strict'), { stdout: '', hides: ['warning'] });

      const live = await home.admin('kubectl get -f app.yaml -o json');
      const again = await home
        .admin(
          `kyedit export ${references} --show-secrets -o json >list.json
        node -e 'const text = fs.readFileSync("list.json", "utf8");
          console.log(text.replace(/^( {6}"metadata": \\{\\s+"name": ")/gm, "$1again-"))' |
        kubectl create --dry-run=server -o json -f - | kyedit convert - -o json`,
        )
        .then((stream) => `{"items": [${stream.replaceAll('again-', '').replace(/^\}\n\{/gm, '},{')}]}`);
      assert.deepEqual(withoutAssigned(again), withoutAssigned(live));
      if (!cluster.own) await home.admin('kubectl delete -f app.yaml --wait=false');
    });
  }

  test('lists by kind and label, keeps what was pinned, and guards Secrets', async () => {
    const home = await workplace('lists', {
      'bad.yaml': 'apiVersion: back.example/v1\nkind: Issuer\nmetadata: {name: a}\nspec: {serial: many}\n',
    });
    await home.admin(`kubectl create deployment web --image web:1; kubectl create deployment other --image web:1
      kubectl set image deploy/web web=web:latest; kubectl rollout restart deploy/web
      kubectl create service nodeport web --tcp 80 --node-port 30987
      kubectl create secret generic key --from-literal pin=hunter2
      echo '{apiVersion: back.example/v1, kind: Issuer, metadata: {name: a}, spec: {serial: 9007199254740993}}' |
        kyedit convert - | kubectl create -f -`);
    expectRun(await home.run('kyedit export deploy,svc -l app=web'), {
      says: ['imagePullPolicy: IfNotPresent', 'nodePort: 30987'],
      hides: ['other', 'restartedAt', 'clusterIP', 'resources'],
    });
    expectRun(await home.run('kyedit export issuers'), { says: ['serial: 9007199254740993'], hides: ['mood'] });
    expectRun(await home.run('kyedit export deploy -l app=none'), { exit: 1, stdout: '' });
    expectRun(await home.run('kyedit export deploy/web deploy/none'), { exit: 2, stdout: '', says: ['not found'] });
    expectRun(await home.run('kyedit export deploy secret/key'), { exit: 2, stdout: '', says: ['--show-secrets'] });
    const crd = await home.admin('kyedit export crd/issuers.back.example');
    assert.deepEqual(objectsIn(crd), objectsIn(CRD));
    expectRun(
      await home.run('kyedit export crd >s.yaml; echo "schemas: [s.yaml]" >.kyedit.yaml; kyedit validate bad.yaml'),
      {
        exit: 1,
        says: ['spec.serial'],
      },
    );
  });
});

const APP = `# The shop
apiVersion: apps/v1
kind: Deployment
metadata:
  name: web
  labels:
    app: web # ours
spec:
  replicas: 2 # enough
  selector:
    matchLabels: {app: web}
  template:
    metadata:
      labels: {app: web}
    spec:
      containers:
        - name: app
          image: "shop/web:1" # pinned
          args:
            - --fast # why not
          env:
            # first
            - name: A
              value: "1"
            - name: B
              value: plain
          readinessProbe:
            httpGet: {path: /ready, port: 80}
          resources:
            limits: {cpu: 0.5, memory: 1.5Gi}
          volumeMounts:
            - {name: config, mountPath: /etc/web, readOnly: false}
      volumes:
        - name: config
          configMap: {name: web, defaultMode: 0640}
---
apiVersion: v1
kind: Service
metadata:
  name: web
spec:
  selector: {app: web}
  ports:
    - port: 80 # http
      targetPort: 8080
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: web
data:
  level: info # quiet
---
apiVersion: back.example/v1
kind: Issuer
metadata:
  name: own
spec:
  routes:
    - name: a # main
`;

const replaced = (text, pairs) =>
  pairs.reduce((result, [old, fresh]) => (assert.ok(result.includes(old), old), result.replace(old, fresh)), text);
const jsonPatch = (object, ...operations) => `kubectl patch ${object} --type json -p '${JSON.stringify(operations)}'`;
const CONTAINER = '/spec/template/spec/containers/0';

describe('pull', () => {
  for (const [name, make] of Object.entries(MAKERS)) {
    test(`takes hot fixes to what ${name} made, and then diff is clean`, async () => {
      const home = await workplace(`pull-${name}`, { 'app.yaml': APP });
      await home.admin(`${make}
        kubectl set image deploy/web app=shop/web:2; kubectl scale deploy/web --replicas 3
        kubectl set env deploy/web C=yes; kubectl label deploy/web tier=front; kubectl rollout restart deploy/web
        kubectl set resources deploy/web --limits memory=2Gi
        kubectl patch deploy/web -p '{"spec": {"template": {"spec": {"containers": [{"name": "log", "image": "log:1"}]}}}}'
        kubectl annotate deploy/web seen=1 --field-manager some-operator
        KUBE_EDITOR='sed -i s/info$/debug/' kubectl edit cm/web
        kyedit set --live deploy/web spec.minReadySeconds=5
        ${jsonPatch(
          'deploy/web',
          { op: 'add', path: '/spec/template/spec/containers/1/args/-', value: '--safe' },
          {
            op: 'replace',
            path: '/spec/template/spec/containers/1/readinessProbe',
            value: { tcpSocket: { port: 80 } },
          },
        )}
        ${jsonPatch('svc/web', { op: 'replace', path: '/spec/ports/0/port', value: 81 })}
        ${jsonPatch('issuer/own', { op: 'add', path: '/spec/routes/-', value: { name: 'b' } })}`);
      expectRun(await home.run('kyedit pull app.yaml --check'), { exit: 1, says: ['+  replicas: 3 # enough'] });
      assert.equal(await home.read('app.yaml'), APP);
      expectRun(await home.run('kyedit pull app.yaml --strict'), { hides: ['warning'] });
      const expected = replaced(APP, [
        ['# ours\n', '# ours\n    tier: front\n'],
        ['replicas: 2', 'replicas: 3'],
        ['containers:\n', 'containers:\n        - name: log\n          image: log:1\n'],
        ['web:1"', 'web:2"'],
        ['# why not\n', '# why not\n            - --safe\n'],
        ['plain\n', 'plain\n            - name: C\n              value: "yes"\n'],
        ['httpGet: {path: /ready, port: 80}', 'tcpSocket:\n              port: 80'],
        ['1.5Gi', '2Gi'],
        ['0640}\n', '0640}\n  minReadySeconds: 5\n'],
        ['port: 80 #', 'port: 81 #'],
        ['info', 'debug'],
        ['# main\n', '# main\n    - name: b\n'],
      ]);
      assert.equal(await home.read('app.yaml'), expected);
      expectRun(await home.run('kyedit diff app.yaml'), { stdout: '' });
      expectRun(await home.run('kyedit pull app.yaml --check --strict'), { stdout: '' });
    });
  }

  test('names what the cluster lacks, and removes it only with --prune', async () => {
    const home = await workplace('prune', { 'app.yaml': APP });
    await home.admin(`${MAKERS['client-side']}; kubectl set env deploy/web B-; kubectl delete cm/web`);
    expectRun(await home.run('kyedit pull app.yaml'), {
      stdout: '',
      says: ['env[B]', '--prune', 'ConfigMap/web is left'],
    });
    expectRun(await home.run('kyedit pull app.yaml --strict'), { exit: 2 });
    expectRun(await home.run('kyedit pull app.yaml -s deploy --prune --strict && kyedit diff app.yaml -s deploy'), {});
    assert.equal(
      await home.read('app.yaml'),
      replaced(APP, [['            - name: B\n              value: plain\n', '']]),
    );
  });

  test("leaves out autoscaled replicas and a Secret's values, and keeps placeholders", async () => {
    const secret = '---\napiVersion: v1\nkind: Secret\nmetadata:\n  name: key\nstringData:\n  pin: hunter2\n';
    const text = replaced(APP, [['web:1', 'web:${TAG}']]) + secret;
    const home = await workplace('out', { 'app.yaml': text });
    await home.admin(`sed 's/\${TAG}/7/' app.yaml | kubectl apply -f -
      kubectl autoscale deploy/web --max 9; kubectl scale deploy/web --replicas 7
      kubectl patch secret/key -p '{"stringData": {"pin": "swordfish"}}'; kubectl label secret/key a=b`);
    expectRun(await home.run('kyedit pull app.yaml'), {
      says: ['HorizontalPodAutoscaler/web', 'stringData.pin', 'placeholders'],
      hides: ['hunter2', 'swordfish', 'c3dvcmRmaXNo'],
    });
    assert.equal(await home.read('app.yaml'), replaced(text, [['name: key\n', 'name: key\n  labels:\n    a: b\n']]));
  });

  test('works for a user who may only read', async () => {
    const home = await workplace('reader', { 'app.yaml': APP });
    await home.admin(`${MAKERS.create}; kubectl create serviceaccount reader
      kubectl create role read --verb get --resource deploy,svc,cm,issuers
      kubectl create rolebinding read --role read --serviceaccount kyedit-back-reader:reader
      ${jsonPatch('deploy/web', { op: 'replace', path: `${CONTAINER}/env/0/value`, value: '2' })}
      cp admin reader; token=$(kubectl create token reader); export KUBECONFIG=reader
      kubectl config set-credentials reader --token $token; kubectl config set-context test --user reader`);
    expectRun(await home.run('kyedit pull app.yaml --kubeconfig reader --strict'), {});
    assert.equal(await home.read('app.yaml'), replaced(APP, [['"1"', '"2"']]));
  });

  test('warns when it undoes an edit that was not applied, and writes all files or none', async () => {
    const home = await workplace('ahead', {
      'app.yaml': APP,
      'd/a.yaml': APP,
      'd/b.yaml': replaced(APP, [['web:1', 'web:9']]),
    });
    await home.admin(`${MAKERS.kyedit}; kubectl scale deploy/web --replicas 3`);
    expectRun(await home.run('kyedit pull d --strict'), { exit: 2, says: ['d/b.yaml', 'not applied yet'] });
    assert.equal(await home.read('d/a.yaml'), APP);
    expectRun(await home.run('kyedit pull d'), { says: ['2 of 2 files changed'] });
  });
});
