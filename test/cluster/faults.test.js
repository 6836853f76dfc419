// What a real server cannot be made to do on demand, against a stand-in on loopback.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { describe, test } from 'node:test';
import { tidy } from '../../src/cluster/api/api-error.ts';
import { proxyFromEnvironment } from '../../src/cluster/connection/proxy.ts';
import { describePod } from '../../src/index.ts';
import { expectRun } from '../support/expect.js';
import { filesIn, scratch } from '../support/shell.js';
import { CERTIFICATE, closerOf, KEY, kubeconfigFor, standIn } from '../support/stand-in.js';

const POD = { metadata: { name: 'p', namespace: 'default' }, spec: { containers: [{ name: 'c' }] } };
const servePod = ({ url }, response) =>
  url.endsWith('v1/namespaces/default/pods/p') && url.startsWith('/api/') ? response.json(POD) : response.json({});
const job = (resourceVersion, type) => ({
  metadata: { name: 'j', namespace: 'shop', uid: 'u', resourceVersion },
  status: { conditions: type && [{ type, status: 'True' }] },
});
const event = (type, object) => `${JSON.stringify({ type, object })}\n`;

async function setUp(t, handle, options = {}) {
  const server = await standIn(handle, options.tls);
  t.after(server.close);
  const home = scratch({
    ...filesIn('test/fixtures'),
    '.kube/config': kubeconfigFor(options.server ?? server.url, options),
    ...options.files,
  });
  const run = async (line, row = {}, env = {}) => expectRun(await home.run(line, env), { run: line, ...row });
  return { server, home, run };
}

describe('faults', { concurrency: 3 }, () => {
  test('a 429 is tried again, on the same connection', async (t) => {
    const { server, run } = await setUp(t, (request, response, nth) =>
      nth < 3 ? response.writeHead(429, { 'retry-after': '0' }).end('slow down') : response.json({ items: [] }),
    );
    await run('kyedit describe pod -l a', { exit: 1, says: ['no pod'] });
    assert.deepEqual([server.requests.length, server.connections()], [3, 1]);
  });

  test('a server that hangs is given up on', async (t) => {
    const { run } = await setUp(t, () => {});
    await run('kyedit describe pod p --request-timeout 200ms', { exit: 2, says: ['timed out'] });
  });

  test('a list is paged, and starts again when its token expires', async (t) => {
    const pages = [
      [{ items: [POD], metadata: { continue: 'old' } }],
      [{}, 410],
      [{ items: [], metadata: { continue: 'new' } }],
      [{ items: [POD] }],
    ];
    const { run } = await setUp(t, (request, response) => response.json(...(pages.shift() ?? [{}])));
    await run("kyedit describe pod -l a -o json | kyedit get - '[*].name'", { stdout: 'p\n' });
  });

  test('a watch resumes after a cut, and lists again after a 410', async (t) => {
    const versions = [];
    const { run } = await setUp(t, ({ method, url }, response) => {
      const query = new URL(url, 'https://127.0.0.1').searchParams;
      if (method === 'POST') return response.json(job('1'));
      if (!url.includes('/jobs')) return response.json({}, 403);
      if (!query.has('watch'))
        return response.json({ items: [job('7', 'SuccessCriteriaMet')], metadata: { resourceVersion: '7' } });
      versions.push(query.get('resourceVersion'));
      if (versions.length === 1)
        return response.write(`${event('MODIFIED', job('2'))}{"type": "MOD`, () => response.destroy());
      response.end(versions.length === 2 ? event('ERROR', { code: 410 }) : event('MODIFIED', job('8', 'Complete')));
    });
    await run('kyedit job run job.yaml --wait', { says: ['completed'] });
    assert.deepEqual(versions, ['1', '2', '7']);
  });

  test('a wait says why the pod is stuck, and times out', async (t) => {
    const conditions = [{ type: 'PodScheduled', status: 'False', reason: 'Unschedulable', message: 'no room' }];
    const { run } = await setUp(t, ({ method, url }, response) => {
      if (method === 'POST') response.json(job('1'));
      else if (!url.includes('watch'))
        response.json({ items: url.includes('/pods') ? [{ ...POD, status: { conditions } }] : [] });
    });
    await run('kyedit job run job.yaml --timeout 3s', { exit: 1, says: ['Unschedulable: no room', 'timed out'] });
  });

  test('a log that is cut goes on where it was', async (t) => {
    let logs = 0;
    const { run } = await setUp(t, ({ method, url }, response) => {
      if (method === 'POST') response.json(job('1'));
      else if (url.includes('/jobs')) response.write(event('MODIFIED', job('2', 'Complete')));
      else if (url.includes('/log'))
        response.write(logs++ ? 'one\ntwo\n' : 'one\nt', () => (logs > 1 ? response.end() : response.destroy()));
      else if (!url.includes('watch')) response.json({ items: [{ ...POD, status: { phase: 'Succeeded' } }] });
    });
    await run('kyedit job run job.yaml --logs', { stdout: 'one\ntwo\n' });
  });

  test(
    'a log cannot steer a terminal',
    { skip: spawnSync('script', ['--version']).error && 'needs script' },
    async (t) => {
      const log = '\x1b]0;title\x07\x1b[2J\x1b[31mred\n';
      const { run } = await setUp(t, ({ method, url }, response) => {
        if (method === 'POST') response.json(job('1'));
        else if (url.includes('/jobs')) response.write(event('MODIFIED', job('2', 'Complete')));
        else if (url.includes('/log')) response.end(log);
        else if (!url.includes('watch')) response.json({ items: [{ ...POD, status: { phase: 'Succeeded' } }] });
      });
      await run('kyedit job run job.yaml --logs', { stdout: log });
      await run("script -qec 'kyedit job run job.yaml --logs' /dev/null", {
        says: ['\x1b[31mred'],
        hides: ['title', '[2J'],
      });
    },
  );

  for (const wasCreated of [true, false]) {
    test(`a create whose answer is lost is ${wasCreated ? 'not repeated' : 'repeated under the same name'}`, async (t) => {
      const { server, run } = await setUp(t, ({ method }, response, nth) =>
        nth === 1 ? response.destroy() : response.json(job('1'), method === 'GET' && !wasCreated ? 404 : 200),
      );
      await run('kyedit job run job.yaml');
      const creates = server.requests.filter(({ method }) => method === 'POST');
      assert.deepEqual([creates.length, new Set(creates.map(({ body }) => body)).size], [wasCreated ? 1 : 2, 1]);
    });
  }

  const DISCOVERY = { resources: [{ name: 'jobs', kind: 'Job', namespaced: true }] };

  test('a live edit is made again on what the other writer left', async (t) => {
    const live = (version) => ({
      apiVersion: 'batch/v1',
      kind: 'Job',
      metadata: { resourceVersion: `${version}` },
      spec: { backoffLimit: version },
    });
    const { server, run } = await setUp(t, (request, response, nth) =>
      response.json(nth === 1 ? DISCOVERY : live(nth), nth === 3 ? 409 : 200),
    );
    await run('kyedit inc --live job/j spec.backoffLimit', { says: ['+  backoffLimit: 5'] });
    assert.deepEqual(JSON.parse(server.requests[4].body), {
      metadata: { resourceVersion: '4' },
      spec: { backoffLimit: 5 },
    });
  });

  test('one object in two forms is refused before anything is sent', async (t) => {
    const map = (metadata, data) => JSON.stringify({ apiVersion: 'v1', kind: 'ConfigMap', metadata, data });
    const files = {
      'app/a.json': map({ name: 'a' }, { a: 'b' }),
      'app/b.json': map({ name: 'a', namespace: 'shop' }, { c: 'd' }),
    };
    const { server, run } = await setUp(t, servePod, { files });
    await run('kyedit apply app -n shop', { exit: 2, says: ['app/b.json:1', 'also at app/a.json:1'] });
    assert.equal(server.requests.length, 0);
  });

  test('a push that is refused after its dry run puts the file back', async (t) => {
    const { home, run } = await setUp(t, ({ method, url }, response) =>
      response.json(DISCOVERY, method === 'PATCH' && !url.includes('dryRun') ? 403 : 200),
    );
    await run('kyedit set job.yaml spec.backoffLimit=3 --apply', { exit: 2, says: ['403'], stdout: '' });
    assert.match(home.read('job.yaml'), /backoffLimit: 1/);
  });
});

describe('credentials', { concurrency: 3 }, () => {
  const tokens = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))];

  test('with no config and no service account, no server is guessed', async () => {
    expectRun(await scratch().run('kyedit describe pod p'), { exit: 2, says: ['no kubeconfig', 'no service account'] });
  });

  test('a token file beats a token, and impersonation is passed on', async (t) => {
    const user = { token: 'stale', tokenFile: 'token', as: 'robot', 'as-groups': ['a', 'b'], 'as-uid': '7' };
    const { server, run } = await setUp(t, servePod, { user, files: { '.kube/token': 'fresh\n' } });
    await run('kyedit describe pod p');
    const sent = ['user', 'group', 'uid'].map((part) => server.requests[0].headersDistinct[`impersonate-${part}`]);
    assert.deepEqual([tokens(server), sent], [['Bearer fresh'], [['robot'], ['a', 'b'], ['7']]]);
  });

  test('a client certificate', async (t) => {
    const user = { 'client-certificate': CERTIFICATE, 'client-key-data': readFileSync(KEY, 'base64') };
    const { run } = await setUp(t, servePod, { user, tls: { requestCert: true, ca: readFileSync(CERTIFICATE) } });
    await run('kyedit describe pod p');
  });

  test('a server that is not trusted gets no token', async (t) => {
    const { server, run } = await setUp(t, servePod, { cluster: { 'certificate-authority': undefined } });
    await run('kyedit describe pod p', { exit: 2, says: ['certificate'] });
    assert.deepEqual(server.requests, []);
  });

  async function withPlugin(t, script, handle) {
    const exec = { apiVersion: 'client.authentication.k8s.io/v1', command: './login', provideClusterInfo: true };
    const made = await setUp(t, handle, { user: { exec }, files: { '.kube/login': `#!/bin/sh\n${script}\n` } });
    chmodSync(made.home.path('.kube/login'), 0o755);
    return made;
  }

  test('a plugin gets its info, and runs again only when its token is refused', async (t) => {
    const script = `echo "$KUBERNETES_EXEC_INFO" >>runs; echo '{"status": {"token": "t'$(grep -c . runs)'"}}'`;
    const { server, home, run } = await withPlugin(t, script, (request, response, nth) =>
      nth === 1 ? response.json({}, 401) : servePod(request, response),
    );
    await run('kyedit describe pod p');
    const { kind, spec } = JSON.parse(home.read('runs').split('\n')[0]);
    assert.deepEqual(
      [tokens(server), kind, spec.interactive, spec.cluster.server],
      [['Bearer t1', 'Bearer t2'], 'ExecCredential', false, server.url],
    );
  });

  test("a plugin's broken output is not quoted", async (t) => {
    const { run } = await withPlugin(t, 'echo bare-token', servePod);
    await run('kyedit describe pod p', { exit: 2, says: ['ExecCredential'], hides: ['bare-token'] });
  });

  test('HTTPS_PROXY is honoured', async (t) => {
    // Only the proxy sees this name, and it connects to the stand-in whatever it is asked for.
    const { server, run } = await setUp(t, servePod, {
      server: 'https://cluster.invalid',
      cluster: { 'insecure-skip-tls-verify': true },
    });
    const asked = new Set();
    const proxy = createServer().on('connect', ({ url }, socket) => {
      asked.add(url);
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket
        .on('error', () => {})
        .pipe(connect(server.port, '127.0.0.1').on('error', () => {}))
        .pipe(socket);
    });
    await new Promise((ready) => proxy.listen(0, '127.0.0.1', ready));
    t.after(closerOf(proxy));
    await run('kyedit describe pod p', {}, { HTTPS_PROXY: `127.0.0.1:${proxy.address().port}` });
    assert.deepEqual([...asked], ['cluster.invalid:443']);
  });

  test('the library describes a pod', async (t) => {
    const { home } = await setUp(t, servePod);
    const pod = await describePod('p', { kubeconfig: home.path('.kube/config') });
    assert.deepEqual([pod.name, pod.ready, pod.notReadyBecause], ['p', false, 'it is not scheduled on a node yet']);
  });
});

test('NO_PROXY', () => {
  const env = { HTTPS_PROXY: 'http://proxy.invalid', NO_PROXY: 'a.invalid, .b.invalid,192.0.2.0/24,c.invalid:8443' };
  const isProxied = (host) => proxyFromEnvironment(new URL(`https://${host}`), env) !== undefined;
  assert.deepEqual(
    ['a.invalid', 'x.a.invalid', 'x.b.invalid', '192.0.2.9', 'c.invalid:8443', '127.0.0.1', '[::1]'].filter(isProxied),
    [],
  );
  assert.ok(['xa.invalid', 'b.invalid', '192.0.3.9', 'c.invalid'].every(isProxied));
});

test("a server's message loses what it quotes", () => {
  assert.equal(
    tidy('spec.template: Invalid value: core.PodTemplateSpec{A: {B: "x"}}: field is immutable'),
    'spec.template: Invalid value: field is immutable',
  );
  assert.equal(
    tidy('data[k]: Invalid value: "bad json": near 42 or s3cret-text', ['42', 's3cret-text']),
    'data[k]: Invalid value: near (hidden) or (hidden)',
  );
  assert.equal(tidy('x'.repeat(9000)).length, 503);
});
