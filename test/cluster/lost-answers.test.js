// Writes whose answer never comes, against a stand-in on loopback.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { expectRun } from '../support/expect.js';
import { filesIn, scratch } from '../support/shell.js';
import { kubeconfigFor, standIn } from '../support/stand-in.js';

const VERSION = { groupVersion: 'apps/v1', version: 'v1' };
const DISCOVERY = {
  '/api': { versions: ['v1'] },
  '/api/v1': { groupVersion: 'v1', resources: [] },
  '/apis': { groups: [{ name: 'apps', versions: [VERSION], preferredVersion: VERSION }] },
  '/apis/apps/v1': {
    groupVersion: 'apps/v1',
    resources: [
      {
        name: 'deployments',
        singularName: 'deployment',
        kind: 'Deployment',
        namespaced: true,
        verbs: ['get', 'patch'],
      },
    ],
  },
};

async function runAgainst(t, handle, run, expected) {
  const server = await standIn(handle);
  t.after(server.close);
  const home = scratch({ ...filesIn('test/fixtures'), '.kube/config': kubeconfigFor(server.url) });
  expectRun(await home.run(run), { run, ...expected });
  return server.requests.filter(({ method }) => method !== 'GET').length;
}

const cut = (response) => response.destroy();
const busy = (response) => response.writeHead(503, { 'retry-after': '0' }).end('busy');
const IN_DOUBT = { exit: 2, says: ['may have been stored', 'live/Deployment/web'] };

// `stored` is what `replicas` becomes during the first write, from 2. `late` is stored just before the second.
const EDITS = [
  { name: 'is stored, and cut', stored: 3, fault: cut, replicas: 3, writes: 1, says: ['+  replicas: 3'] },
  { name: 'is stored, and gets a 503', stored: 3, fault: busy, replicas: 3, writes: 1 },
  {
    name: 'is stored, and times out',
    stored: 3,
    fault: () => {},
    flags: '--request-timeout 3s',
    replicas: 3,
    writes: 1,
  },
  { name: 'is cut before it is stored', fault: cut, replicas: 3, writes: 2 },
  { name: 'gets a 503 before it is stored', fault: busy, replicas: 3, writes: 2 },
  { name: 'is stored only after the check', late: 3, fault: cut, replicas: 3, writes: 2 },
  { name: 'is cut while another field changes', stored: 2, fault: cut, replicas: 3, writes: 3 },
  { name: 'is cut while its field changes', stored: 9, fault: cut, replicas: 9, writes: 1, ...IN_DOUBT },
  { name: 'gets a 504', fault: (response) => response.json({}, 504), replicas: 2, writes: 1, ...IN_DOUBT },
];

describe('lost answers', { concurrency: 2 }, () => {
  for (const { name, stored, late, fault, flags = '', replicas, writes, ...expected } of EDITS) {
    test(`an inc that ${name}`, async (t) => {
      const metadata = { name: 'web', namespace: 'default', resourceVersion: '1' };
      const object = { apiVersion: 'apps/v1', kind: 'Deployment', metadata, spec: { replicas: 2 } };
      const store = (count) => {
        if (count === undefined) return;
        object.spec.replicas = count;
        metadata.resourceVersion += '0';
      };
      let seen = 0;
      const handle = ({ method, url, body }, response) => {
        if (method === 'GET') return response.json(DISCOVERY[url.split('?')[0]] ?? object);
        store([stored, late][seen++]);
        if (seen === 1) return fault(response);
        const patch = JSON.parse(body);
        if (patch.metadata.resourceVersion !== metadata.resourceVersion) return response.json({}, 409);
        store(patch.spec.replicas);
        response.json(object);
      };
      const sent = await runAgainst(t, handle, `kyedit inc --live deployment/web spec.replicas ${flags}`, expected);
      assert.deepEqual([object.spec.replicas, sent], [replicas, writes]);
    });
  }

  const JOB_IN_DOUBT = { exit: 2, says: ['check whether Job/'] };

  test('a Job that may have run and expired is not created again', async (t) => {
    const handle = ({ method }, response) => method === 'GET' && response.json({}, 404);
    const run = 'kyedit job run job.yaml spec.ttlSecondsAfterFinished=0 --request-timeout 2s';
    assert.equal(await runAgainst(t, handle, run, JOB_IN_DOUBT), 1);
  });

  test('a Job whose creation gets a 504 may still come', async (t) => {
    const handle = ({ method }, response) => response.json({}, method === 'GET' ? 404 : 504);
    assert.equal(await runAgainst(t, handle, 'kyedit job run job.yaml', JOB_IN_DOUBT), 1);
  });
});
