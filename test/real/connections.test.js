// Who a real API server takes kyedit for, and what becomes of its messages.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { expectRun } from '../support/expect.js';
import { realCluster } from '../support/real-cluster.js';

const NAMESPACE = 'kyedit-connections';
const object = (apiVersion, kind, name, rest) => JSON.stringify({ apiVersion, kind, metadata: { name }, ...rest });
const FILES = {
  'map.yaml': object('v1', 'ConfigMap', 'map', { data: { a: 'b' } }),
  'secret.yaml': object('v1', 'Secret', 'secret', { stringData: { namespace: NAMESPACE } }),
  'odd-key.yaml': object('v1', 'ConfigMap', 'odd', { data: { größe: 'b' } }),
  'warned.yaml': object('v1', 'Pod', 'warned', {
    spec: { containers: [{ name: 'c', image: 'x', securityContext: { capabilities: { add: ['größe'] } } }] },
  }),
  'unsupported.yaml': object('v1', 'Pod', 'unsupported', {
    spec: {
      containers: [
        { name: 'c', image: 'x', env: [{ name: 'A', valueFrom: { fieldRef: { fieldPath: 'status.phase' } } }] },
      ],
    },
  }),
};

let cluster;
let home;
const run = async (line, row = {}) =>
  expectRun(await home.run(`export KUBECONFIG=admin; ${line}`), { run: line, ...row });

before(async () => {
  cluster = await realCluster();
  home = await cluster.workplace(NAMESPACE, FILES);
  await home.admin(`kubectl create role maps --verb=get,create,patch --resource=configmaps
    kubectl create serviceaccount robot; kubectl create token robot >token
    kubectl create rolebinding maps --role=maps --group=mappers --serviceaccount=${NAMESPACE}:robot
    kubectl config view --raw -o jsonpath='{.clusters[0].cluster.certificate-authority-data}' | base64 -d >ca.crt
    kubectl config view -o jsonpath='{.clusters[0].cluster.server}' >server`);
});
after(() => cluster?.stop());

test('--as and --as-group decide what is allowed', async () => {
  await run('kyedit apply map.yaml --as zoë --as-uid 7', { exit: 2, says: ['403', 'User "zoë"'] });
  await run('kyedit apply map.yaml --as zoë --as-group others --as-group mappers');
});

test("--token replaces the user's", async () => {
  await run('kyedit apply map.yaml --token $(cat token)');
  await run('kyedit apply secret.yaml --token $(cat token)', { exit: 2, says: ['robot'], hides: [home.read('token')] });
  await run('kyedit apply map.yaml --token not-a-token', { exit: 2, says: ['401'], hides: ['not-a-token'] });
});

test('--server, --token and SSL_CERT_FILE need no kubeconfig', async () => {
  const flags = `--server $(cat server) --token $(cat token) -n ${NAMESPACE}`;
  await run(`KUBECONFIG= SSL_CERT_FILE=ca.crt kyedit apply map.yaml ${flags}`, { says: [home.read('server')] });
  await run(`KUBECONFIG= kyedit apply map.yaml ${flags}`, { exit: 2, says: ['certificate'] });
});

test('messages keep the supported values, the namespace and their letters', async () => {
  await run('kyedit apply unsupported.yaml', {
    exit: 2,
    says: ['supported values: "metadata.name"', '"status.podIPs"'],
  });
  await run('kyedit get --live configmap/none data', { exit: 2, says: [`in the namespace ${NAMESPACE}`] });
  await run('kyedit apply secret.yaml --as nobody', { exit: 2, says: [`in the namespace "${NAMESPACE}"`] });
  await run('kyedit apply odd-key.yaml', { exit: 2, says: ['größe'] });
  await home.admin(`kubectl label namespace ${NAMESPACE} pod-security.kubernetes.io/warn=baseline`);
  const { stderr } = await home.run('KUBECONFIG=admin kyedit apply warned.yaml --dry-run');
  assert.match(stderr, /warning: .*größe/);
});
