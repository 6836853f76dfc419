// The rules that need a server, here a stand-in that holds one ConfigMap and answers every write with `stored`.
import { test } from 'node:test';
import { expectRun } from '../support/expect.js';
import { scratch } from '../support/shell.js';
import { kubeconfigFor, standIn } from '../support/stand-in.js';

const FILE = 'apiVersion: v1\nkind: ConfigMap\nmetadata: {name: c}\ndata: {a: x, b: x}\n';
const RESOURCES = [{ name: 'configmaps', kind: 'ConfigMap', namespaced: true, verbs: ['get', 'patch'] }];
const POD = { apiVersion: 'v1', kind: 'Pod', metadata: { name: 'p', uid: '1' }, spec: { containers: [] }, status: {} };

function configMap(data, { manager = 'kyedit', operation = 'Apply', annotations } = {}) {
  const fieldsV1 = { 'f:data': { 'f:a': {}, 'f:b': {} } };
  const managedFields = [{ manager, operation, apiVersion: 'v1', fieldsType: 'FieldsV1', fieldsV1 }];
  const metadata = { name: 'c', namespace: 'default', uid: '1', resourceVersion: '1', annotations, managedFields };
  return { apiVersion: 'v1', kind: 'ConfigMap', metadata, data };
}

const AS_FILE = configMap({ a: 'x', b: 'x' });
const RELEASE = { 'meta.helm.sh/release-name': 'shop' };
const ROWS = [
  {
    run: 'kyedit set f.yaml data.a=new --apply --dry-run=server',
    stored: configMap({ a: 'other', b: 'x' }),
    says: ['[not-stored]'],
  },
  { run: 'kyedit unset f.yaml data.b --apply --dry-run=server', says: ['[field-refilled]'] },
  {
    run: 'kyedit apply f.yaml --dry-run=server',
    live: configMap(AS_FILE.data, { manager: 'kubectl-client-side-apply', operation: 'Update' }),
    says: ['[field-takeover]'],
  },
  { run: 'kyedit apply f.yaml', live: configMap(AS_FILE.data, { annotations: RELEASE }), says: ['[field-lost]'] },
  { run: 'kyedit pull f.yaml --dry-run', live: configMap({ a: 'old', b: 'x' }), says: ['[pull-overwrites]'] },
  { run: 'kyedit describe pod p', says: ['[incomplete-output]'] },
  { run: 'kyedit unset config users -q && kyedit apply f.yaml', says: ['[credentials]'] },
  {
    run: 'chmod +x bin/kustomize && PATH=$PWD/bin:$PATH kyedit apply -k base --dry-run=client',
    says: ['[kustomize-message]'],
  },
];

for (const { live = AS_FILE, stored = AS_FILE, ...row } of ROWS) {
  test(`${row.says}: ${row.run}`, async (t) => {
    const server = await standIn(({ method, url }, response) => {
      const [path] = url.split('?');
      if (path === '/api/v1') return response.json({ groupVersion: 'v1', resources: RESOURCES });
      if (path.endsWith('/configmaps/c')) return response.json(method === 'GET' ? live : stored);
      if (path.endsWith('/pods/p')) return response.json(POD);
      response.json({ kind: 'Status', reason: 'Forbidden', message: 'forbidden', code: 403 }, 403);
    });
    t.after(server.close);
    const home = scratch({
      config: kubeconfigFor(server.url),
      'f.yaml': FILE,
      'base/kustomization.yaml': 'resources: []\n',
      'bin/kustomize': '#!/bin/sh\necho "# Warning: an old field" >&2\ncat f.yaml\n',
    });
    expectRun(await home.run(row.run, { KUBECONFIG: home.path('config') }), row);
  });
}
