// Trust, proxies and credentials, against servers on loopback. Only a proxy ever sees the name cluster.invalid.
import assert from 'node:assert/strict';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { describe, test } from 'node:test';
import { ApiError, tidy } from '../../src/cluster/api/api-error.ts';
import { commandLine, findProgram } from '../../src/files/program.ts';
import { describePod } from '../../src/index.ts';
import { certificate } from '../support/certificates.js';
import { expectRun } from '../support/expect.js';
import { httpProxy, listen, socksProxy } from '../support/proxies.js';
import { scratch } from '../support/shell.js';
import { CERTIFICATE, kubeconfigFor, standIn } from '../support/stand-in.js';

const root = certificate('root', { isAuthority: true });
const intermediate = certificate('intermediate', { issuer: root, isAuthority: true });
const leaf = certificate('server', { issuer: intermediate });
const client = certificate('client', { issuer: root });
const SERVER_TLS = { key: leaf.key, cert: leaf.cert + intermediate.cert };
const MUTUAL_TLS = { requestCert: true, ca: root.cert };

const base64 = (text) => Buffer.from(text).toString('base64');
const trusting = (authority) => ({
  'certificate-authority': undefined,
  'certificate-authority-data': authority && base64(authority.cert),
});
const CLIENT_CERTIFICATE = { 'client-certificate-data': base64(client.cert), 'client-key-data': base64(client.key) };

const POD = { apiVersion: 'v1', kind: 'Pod', metadata: { name: 'p' }, spec: { containers: [{ name: 'c' }] } };
const DISCOVERY = { resources: [{ name: 'pods', kind: 'Pod', namespaced: true }] };
const servePod = ({ url }, response) => response.end(JSON.stringify(url === '/api/v1' ? DISCOVERY : POD));
const GET = 'kyedit get --live pod/p kind';
const GOT = { stdout: 'Pod\n' };
const sent = ({ requests }, header = 'authorization') => [...new Set(requests.map(({ headers }) => headers[header]))];

function homeFor(server, { files, ...config } = {}) {
  const home = scratch({ ...(server && { '.kube/config': kubeconfigFor(server, config) }), ...files });
  const run = async (line, row = GOT, env = {}) => expectRun(await home.run(line, env), { run: line, ...row });
  return { home, run };
}

async function serve(t, handle = servePod, tls = {}) {
  const server = await standIn(handle, tls);
  t.after(server.close);
  return server;
}

async function setUp(t, { handle, tls, ...config } = {}) {
  const server = await serve(t, handle, tls);
  return { server, ...homeFor(server.url, config) };
}

async function plainServer(t) {
  const requests = [];
  const server = createServer((request, response) => requests.push(request) && servePod(request, response));
  return { requests, port: await listen(t, server) };
}

describe('trust', { concurrency: 3 }, () => {
  for (const authority of [root, intermediate, leaf]) {
    test(`the ${authority.name} certificate is enough`, async (t) => {
      await (await setUp(t, { tls: SERVER_TLS, cluster: trusting(authority) })).run(GET);
    });
  }

  test("SSL_CERT_FILE and SSL_CERT_DIR hold, but not beside the cluster's own CA", async (t) => {
    const files = { 'certs/ca.pem': root.cert };
    const { server, run } = await setUp(t, { tls: SERVER_TLS, cluster: trusting(), files });
    await run(GET, GOT, { SSL_CERT_FILE: 'certs/ca.pem' });
    await run(GET, GOT, { SSL_CERT_DIR: 'none:certs' });
    await run(GET, GOT, { NODE_EXTRA_CA_CERTS: 'certs/ca.pem' });
    const pinned = homeFor(server.url, { files });
    await pinned.run(GET, { exit: 2, says: ['certificate'] }, { SSL_CERT_FILE: 'certs/ca.pem' });
  });

  test('tls-server-name is checked, and --server drops it', async (t) => {
    const cluster = { ...trusting(root), 'tls-server-name': 'other.invalid' };
    const { server, run } = await setUp(t, { tls: SERVER_TLS, cluster });
    await run(GET, { exit: 2, says: ['other.invalid'] });
    assert.deepEqual(server.requests, []);
    await run(`${GET} --server ${server.url}`);
  });

  test('a CA that cannot be read is named, and blamed on no object', async (t) => {
    const files = { 'p.yaml': JSON.stringify(POD) };
    const { run } = await setUp(t, { cluster: { 'certificate-authority': 'lost.crt' }, files });
    await run('kyedit apply p.yaml', { exit: 2, says: ['lost.crt: cannot read it'], hides: ['Pod/p'] });
  });

  test("a key that is not the certificate's is named", async (t) => {
    const { run } = await setUp(t, { user: { ...CLIENT_CERTIFICATE, 'client-key-data': base64(leaf.key) } });
    await run(GET, { exit: 2, says: ['do not belong together'] });
  });
});

describe('proxies', { concurrency: 3 }, () => {
  const login = 'me:p@ss word';
  const LOGIN = 'me:p%40ss%20word';

  test('an http:// server gets impersonation through proxy-url, and no credentials', async (t) => {
    const server = await plainServer(t);
    const proxy = await httpProxy(t, server.port, { login });
    const cluster = { 'proxy-url': `http://${LOGIN}@${proxy.address}` };
    const { run } = homeFor('http://cluster.invalid:8001', { cluster, user: { token: 'made-up', as: 'robot' } });
    await run(`${GET} --token flag-token`, { ...GOT, says: ['--token has no effect'] });
    assert.deepEqual(
      [[...proxy.asked], sent(server, 'impersonate-user'), sent(server), sent(server, 'host')],
      [['GET http://cluster.invalid:8001'], ['robot'], [undefined], ['cluster.invalid:8001']],
    );
  });

  test('HTTP_PROXY holds for an http:// server', async (t) => {
    const proxy = await httpProxy(t, (await plainServer(t)).port);
    await homeFor('http://cluster.invalid').run(GET, GOT, { HTTP_PROXY: proxy.address });
  });

  for (const [scheme, start, options, asked] of [
    ['http', httpProxy, { login }, 'CONNECT cluster.invalid:6443'],
    ['https', httpProxy, { login, tls: SERVER_TLS }, 'CONNECT cluster.invalid:6443'],
    ['socks5', socksProxy, { login }, 'cluster.invalid:6443'],
  ]) {
    test(`${scheme}:// takes a login, and resolves the name`, async (t) => {
      const server = await serve(t, servePod, { ...SERVER_TLS, ...MUTUAL_TLS });
      const proxy = await start(t, server.port, options);
      const as = (who) =>
        homeFor('https://cluster.invalid:6443', {
          user: CLIENT_CERTIFICATE,
          cluster: { ...trusting(intermediate), 'proxy-url': `${scheme}://${who}@${proxy.address}` },
        });
      await as(LOGIN).run(GET);
      assert.deepEqual([[...proxy.asked], server.connections()], [[asked], 1]);
      await as('me:wrong-one').run(GET, { exit: 2, says: [`the proxy ${proxy.address}`], hides: ['wrong-one'] });
    });
  }

  test('socks5:// carries plain HTTP, to addresses too', async (t) => {
    const proxy = await socksProxy(t, (await plainServer(t)).port);
    const cluster = { 'proxy-url': `socks5://${proxy.address}` };
    for (const host of ['127.0.0.1', '[::1]']) await homeFor(`http://${host}:81`, { cluster }).run(GET);
    assert.deepEqual([...proxy.asked], ['7f000001:81', `${'0'.repeat(31)}1:81`]);
  });

  test('a proxy that hangs is given up on, and the library lets go of it', async (t) => {
    const port = await listen(
      t,
      createServer().on('connect', (_, socket) => socket.on('error', () => {})),
    );
    const { run } = homeFor('https://cluster.invalid', { cluster: { 'proxy-url': `http://127.0.0.1:${port}` } });
    const call = `describePod('p', {requestTimeout: 200}).catch((error) => console.log(error.message))`;
    const library = new URL('../../dist/index.js', import.meta.url);
    await run(`'${process.execPath}' -e "import('${library}').then(({describePod}) => ${call})"`, {
      says: ['timed out'],
    });
  });
});

describe('in a pod', { concurrency: 3 }, () => {
  const ACCOUNT = { 'sa/token': 'pod-token', 'sa/namespace': 'of-pod\n', 'sa/ca.crt': root.cert };
  const podOf = ({ port }) => ({
    KUBERNETES_SERVICE_HOST: '127.0.0.1',
    KUBERNETES_SERVICE_PORT: String(port),
    KYEDIT_SERVICE_ACCOUNT_DIR: 'sa',
  });
  const lastNamespace = ({ requests }) => requests.at(-1).url.split('/')[4];

  for (const [namespace, env, expected] of [
    [undefined, {}, 'of-pod'],
    [undefined, { POD_NAMESPACE: 'from-env' }, 'from-env'],
    ['default', {}, 'default'],
    [undefined, { KUBERNETES_SERVICE_HOST: '' }, 'default'],
  ]) {
    test(`a context in ${namespace ?? 'no namespace'}, with ${JSON.stringify(env)}, works in ${expected}`, async (t) => {
      const { server, run } = await setUp(t, { namespace, files: ACCOUNT });
      await run(GET, GOT, { ...podOf(server), ...env });
      assert.deepEqual([lastNamespace(server), sent(server)], [expected, ['Bearer made-up']]);
    });
  }

  test("a context with only a namespace takes the pod's account, which --server never gets", async (t) => {
    const server = await serve(t, servePod, SERVER_TLS);
    const config = '{current-context: c, contexts: [{name: c, context: {namespace: mine}}]}';
    const { run } = homeFor(undefined, { files: { ...ACCOUNT, config } });
    await run(`${GET} --kubeconfig config`, GOT, podOf(server));
    assert.equal(lastNamespace(server), 'mine');
    await run(`${GET} --token flag-token`, GOT, podOf(server));
    await run(`${GET} --server ${server.url}`, GOT, { ...podOf(server), SSL_CERT_FILE: 'sa/ca.crt' });
    assert.deepEqual(sent(server), ['Bearer pod-token', 'Bearer flag-token', undefined]);
  });
});

describe('plugins', { concurrency: 3 }, () => {
  const answer = (status) => `printf %s '${JSON.stringify({ status })}'`;
  const TOKEN = answer({ token: 'plugin-token' });

  async function withPlugin(t, script, { user, files, command = '../bin/login', ...rest } = {}) {
    const made = await setUp(t, {
      ...rest,
      user: { exec: { apiVersion: 'client.authentication.k8s.io/v1', command }, ...user },
      files: { 'bin/login': `#!/bin/sh\n: >ran\n${script}\n`, ...files },
    });
    chmodSync(made.home.path('bin/login'), 0o755);
    return { ...made, hasRun: () => existsSync(made.home.path('ran')) };
  }

  for (const [what, user, flag] of [
    ['a client certificate', CLIENT_CERTIFICATE, ''],
    ['a password', { username: 'a', password: 'b' }, ''],
    ['--token', {}, '--token flag-token'],
  ]) {
    test(`${what} beats a plugin`, async (t) => {
      const { run, hasRun } = await withPlugin(t, TOKEN, { user });
      await run(`${GET} ${flag}`);
      assert.ok(!hasRun());
    });
  }

  test('a plugin may give a certificate', async (t) => {
    const script = answer({ clientCertificateData: client.cert, clientKeyData: client.key });
    await (await withPlugin(t, script, { tls: MUTUAL_TLS })).run(GET);
  });

  for (const [script, message] of [
    [':', 'did not print an ExecCredential'],
    ['echo null', 'did not print an ExecCredential'],
    ['echo {}', 'with a status'],
    [answer({ token: '' }), 'no token and no client certificate'],
    [answer({ clientKeyData: 'k' }), 'only one of'],
    [`${TOKEN}; echo why >&2; exit 3`, 'why\nkyedit: the credential plugin'],
  ]) {
    test(`a plugin that runs ${script} is an error`, async (t) => {
      const { server, run } = await withPlugin(t, script);
      await run(GET, { exit: 2, says: [message], hides: ['plugin-token'] });
      assert.deepEqual(server.requests, []);
    });
  }

  test("a plugin's background child does not block", async (t) => {
    const { run } = await withPlugin(t, `sleep 100 & echo $! >child; ${TOKEN}`);
    // The child can be ended only if it has outlived the command.
    await run(`${GET} && kill $(cat child)`);
  });

  const kuberc = (policy, ...list) =>
    JSON.stringify({
      apiVersion: 'kubectl.config.k8s.io/v1beta1',
      kind: 'Preference',
      credentialPluginPolicy: policy,
      credentialPluginAllowlist: list.length > 0 ? list : undefined,
    });

  for (const [text, env, refusal, command] of [
    [kuberc('AllowAll'), ''],
    [kuberc('DenyAll'), '', 'DenyAll'],
    [`kind: Other\n---\n${kuberc('DenyAll')}`, '', 'DenyAll'],
    [kuberc('DenyAll'), 'KUBERC=off'],
    [kuberc('AllowAll'), 'KUBERC=missing', 'missing: cannot read it'],
    [kuberc('Allowlist', { command: 'login' }), '', undefined, 'login'],
    [kuberc('Allowlist', { name: 'login' }), 'PATH=$HOME/bin:$PATH'],
    [kuberc('Allowlist', { command: 'login' }), 'PATH=$PATH', 'does not list it'],
    [kuberc('Allowlist'), '', 'at least one command'],
    [kuberc(undefined, { command: 'login' }), '', 'needs credentialPluginPolicy'],
    [kuberc('denyall'), '', 'has to be'],
  ]) {
    test(`kuberc ${refusal ? 'stops' : 'allows'} a plugin: ${env} ${text.replace(/[^]*"Preference"/, '')}`, async (t) => {
      const { run, hasRun } = await withPlugin(t, TOKEN, { command, files: { '.kube/kuberc': text } });
      await run(`${command ? 'PATH=$HOME/bin:$PATH' : env} ${GET}`, refusal ? { exit: 2, says: [refusal] } : GOT);
      assert.equal(hasRun(), !refusal);
    });
  }

  test("kuberc holds for an auth provider's command too", async (t) => {
    const config = { 'cmd-path': 'bin/login', 'token-key': '{.status.token}', 'expiry-key': '{.expiry}' };
    const user = { exec: undefined, 'auth-provider': { name: 'gcp', config } };
    const { server, run } = await withPlugin(t, TOKEN, { user, files: { deny: kuberc('DenyAll') } });
    await run(`KUBERC=deny ${GET}`, { exit: 2, says: ['not allowed'] });
    await run(GET);
    assert.deepEqual(sent(server), ['Bearer plugin-token']);
  });
});

describe('Windows', () => {
  const FILES = ['C:\\my tools\\az', 'C:\\my tools\\az.cmd', 'C:\\b\\az.exe', 'C:\\b\\aws.exe', 'here.exe'];
  const windows = {
    isWindows: true,
    env: { PATH: '.;"C:\\my tools";;C:\\b', PATHEXT: '.EXE;.CMD', SystemRoot: 'D:\\Win' },
    canRun: (path) => FILES.includes(path),
  };

  test('a program is found through PATHEXT, and not in the current folder', () => {
    assert.deepEqual(
      ['az', 'az.exe', 'C:/b/aws', 'here'].map((command) => findProgram(command, windows)),
      ['C:\\my tools\\az.cmd', 'C:\\b\\az.exe', 'C:\\b\\aws.exe', undefined],
    );
  });

  test('a batch file goes through cmd, which expands and runs nothing in its arguments', () => {
    assert.deepEqual(commandLine('C:\\b\\aws.exe', ['a b'], windows), { file: 'C:\\b\\aws.exe', args: ['a b'] });
    const words = ['get-token', '', 'a b', 'a&b|c^', '"x" & y', '%PATH%', 'dir\\', 'a\\"b', 'k=v'];
    const quoted = String.raw`get-token "" "a b" "a&b|c^" """x"" & y" "%%cd:~,%PATH%%cd:~,%" "dir\\" "a\\""b" "k=v"`;
    assert.deepEqual(commandLine('C:\\my tools\\az.CMD', words, windows), {
      file: 'D:\\Win\\System32\\cmd.exe',
      args: ['/d', '/e:on', '/v:off', '/s', '/c', `""C:\\my tools\\az.CMD" ${quoted}"`],
      windowsVerbatimArguments: true,
    });
    assert.throws(() => commandLine('a.bat', ['one\ntwo'], windows), /line break/);
  });
});

describe('OIDC', { concurrency: 3 }, () => {
  const jwt = (seconds) =>
    `e30.${Buffer.from(JSON.stringify({ exp: Math.round(Date.now() / 1000) + seconds })).toString('base64url')}.sig`;
  const FRESH = jwt(3600);
  const grant = (request, response) => response.json({ id_token: FRESH, refresh_token: 'second-refresh' });

  async function withIssuer(t, handle) {
    const issuer = await serve(t, (request, response) =>
      request.url === '/realm/.well-known/openid-configuration'
        ? response.json({ token_endpoint: `${issuer.url}/token` })
        : handle(request, response),
    );
    const server = await serve(t);
    const text = `current-context: c # mine
contexts: [{name: c, context: {cluster: c, user: u}}]
clusters: [{name: c, cluster: {server: "${server.url}", certificate-authority: ${CERTIFICATE}}}]
users:
- name: u
  user:
    auth-provider:
      name: oidc
      config:
        idp-issuer-url: ${issuer.url}/realm/
        idp-certificate-authority: ${CERTIFICATE}
        client-id: kube
        client-secret: client-password
        id-token: ${jwt(5)}
        refresh-token: first-refresh # rotates
`;
    return { issuer, server, text, ...homeFor(undefined, { files: { '.kube/config': text } }) };
  }

  test('a token about to expire is refreshed once, and only the tokens change in the file', async (t) => {
    const { issuer, server, text, home, run } = await withIssuer(t, grant);
    chmodSync(home.path('.kube/config'), 0o600);
    await run(`${GET} && ${GET}`, { stdout: 'Pod\nPod\n', hides: [FRESH, 'refresh'] });
    assert.deepEqual(
      [sent(server), sent(issuer), issuer.requests.map(({ body }) => body)],
      [
        [`Bearer ${FRESH}`],
        [undefined, `Basic ${base64('kube:client-password')}`],
        ['', 'grant_type=refresh_token&refresh_token=first-refresh'],
      ],
    );
    assert.equal(home.read('.kube/config'), text.replace(/e30\S+/, FRESH).replace('first-', 'second-'));
    assert.equal(statSync(home.path('.kube/config')).mode & 0o777, 0o600);
  });

  test('an issuer may want the client in the form, and the kubeconfig may be no file', async (t) => {
    const { run } = await withIssuer(t, (request, response) =>
      request.body.includes('client_id=kube&client_secret=') ? grant(request, response) : response.json({}, 401),
    );
    await run(`${GET} --kubeconfig - <.kube/config`, { ...GOT, says: ['not stored'] });
    await run(`${GET} --kubeconfig <(cat .kube/config)`, { ...GOT, says: ['not stored'] });
  });

  test('a refusal says why, without the tokens', async (t) => {
    const { server, run } = await withIssuer(t, (request, response) =>
      response.json({ error: 'invalid_grant', error_description: 'first-refresh is spent' }, 400),
    );
    await run(GET, { exit: 2, says: ['invalid_grant', 'log in again'], hides: ['first-refresh'] });
    assert.deepEqual(server.requests, []);
  });
});

describe('flags', { concurrency: 3 }, () => {
  test('each command that connects takes them', async (t) => {
    const job = {
      apiVersion: 'batch/v1',
      kind: 'Job',
      metadata: { name: 'j' },
      spec: { template: { spec: POD.spec } },
    };
    const files = { 'p.yaml': JSON.stringify(POD), 'j.yaml': JSON.stringify(job) };
    const { home } = await setUp(t, { files, user: { tokenFile: 'missing', as: 'old', 'as-groups': ['old'] } });
    const commands = ['apply p.yaml', 'diff p.yaml', 'describe pod p', 'job run j.yaml', 'label p.yaml a=b --apply'];
    for (const command of [...commands, 'label --live pod/p a=b']) {
      const other = await serve(t);
      const flags = `--server ${other.url} --token flag-token --as zoë --as-group a --as-group b --as-uid 7`;
      const { said } = await home.run(`kyedit ${command} ${flags}`);
      const headers = ['authorization', 'impersonate-user', 'impersonate-group', 'impersonate-uid'];
      const expected = ['Bearer flag-token', Buffer.from('zoë').toString('latin1'), 'a, b', '7'];
      assert.deepEqual(
        headers.flatMap((name) => sent(other, name)),
        expected,
        `${command}\n${said}`,
      );
    }
  });

  test('the library takes them', async (t) => {
    const { server, home } = await setUp(t);
    const kubeconfig = home.path('.kube/config');
    await describePod('p', { kubeconfig, server: server.url, token: 'given', as: 'a', asGroups: ['g'] });
    assert.deepEqual([sent(server), sent(server, 'impersonate-group')], [['Bearer given'], ['g']]);
    await assert.rejects(describePod('p', { kubeconfig, asUid: '7' }), /asUid needs a user to impersonate; pass as/);
  });

  test('one that cannot act says so', async (t) => {
    const { run } = await setUp(t, { user: CLIENT_CERTIFICATE, files: { 'f.yaml': 'a: 1\n' } });
    await run(`${GET} --as-group g`, { exit: 2, says: ['--as-group needs a user to impersonate; pass --as'] });
    await run(`${GET} --server ftp://me:password@`, { exit: 2, says: ['--server has to be'], hides: ['password'] });
    await run(`${GET} --token flag-token`, { ...GOT, says: ['client certificate'], hides: ['flag-token'] });
    await run('kyedit get f.yaml a --token flag-token', { says: ['--token has no effect'], hides: ['flag-token'] });
  });

  test('a token shows in no message', async (t) => {
    const handle = ({ headers: { authorization } }, response) =>
      response.writeHead(400, { warning: `299 - "saw ${authorization}"` }).end(`bad ${authorization}`);
    const { run } = await setUp(t, { handle });
    await run(`${GET} --token flag-token`, { exit: 2, says: ['saw Bearer (hidden)'], hides: ['flag-token'] });
    await run(`${GET} --token $'flag-token\\nmore'`, {
      exit: 2,
      says: ['not allowed in an HTTP header'],
      hides: ['flag-token'],
    });
  });
});

describe('messages', () => {
  const list = (count) => Array.from({ length: count }, (_, at) => `"value-${at}"`).join(', ');

  test('supported values stay', () => {
    for (const count of [10, 90]) {
      const message = `type: Unsupported value: "x": supported values: ${list(count)}`;
      assert.equal(tidy(message), message);
      assert.equal(tidy(message, []), message.replace(': "x"', ''));
      assert.equal(tidy(message.replace('"x"', `"${'x'.repeat(99)}"`)), message.replace(': "x"', ''));
    }
    assert.equal(tidy('a: Invalid value: {"b":"}: "}: must match [a-z]'), 'a: Invalid value: must match [a-z]');
  });

  test('the namespace stays, or is added', () => {
    const says = (message, secrets) => ApiError.from(404, message, secrets, 'shop').message;
    assert.match(says('pods "p" not found'), /not found \(in the namespace shop\)$/);
    assert.match(says('shop: namespaces "shop" not found', ['shop']), /\(hidden\): namespaces "shop" not found$/);
  });

  test('text that is not ASCII stays', async (t) => {
    assert.ok(tidy(`x${'😀'.repeat(400)}`).isWellFormed());
    const warning = Buffer.from('299 - "größe \\"日本\\"", 299 - "b" "Sat, 25 Aug 2012 23:34:45 GMT"').toString(
      'latin1',
    );
    const handle = (request, response) => response.writeHead(403, { warning }).end(Buffer.from('verboten für dich'));
    const { run } = await setUp(t, { handle });
    await run('kyedit describe pod p', {
      exit: 2,
      says: ['warning: größe "日本" [server-warning]', 'warning: b [server-warning]', 'für dich'],
    });
  });
});
