import assert from 'node:assert/strict';
import { test } from 'node:test';
import { configMap, scratch } from './scratch.js';
import { kubeconfigFor, standIn } from '../support/stand-in.js';

const config = (name) => `current-context: ${name}
contexts:
- {name: ${name}, context: {cluster: ${name}}}
clusters:
- {name: ${name}, cluster: {server: "https://127.0.0.1:1"}}
`;

/** A batch file that hands its arguments to the script beside it, as npm's and the cloud tools' do. */
const batchFor = (script) => `@"${process.execPath}" "%~dp0${script}" %*\r\n`;

test('KUBECONFIG is a list with semicolons, and the locks go away', async () => {
  const home = scratch({ 'a/config': config('a'), 'b;c/config': config('b') });
  const KUBECONFIG = [home.path('a/config'), `"${home.path('b;c/config')}"`, 'A\\CONFIG'].join(';');
  await home.run(['contexts', 'use', 'b'], { env: { KUBECONFIG } });
  assert.match(home.read('a/config'), /^current-context: b/);
  assert.deepEqual(
    home.list().filter((name) => /\.(lock|tmp)$/.test(name)),
    [],
  );
  home.write('a/config.lock', '');
  assert.match((await home.run(['contexts', 'use', '-'], { env: { KUBECONFIG }, exit: 2 })).stderr, /it is locked/);
});

test('HOME comes before USERPROFILE if it has a kubeconfig, and import expands a wildcard', async () => {
  const home = scratch({ '.kube/config': config('a'), 'git/.kube/config': config('b'), 'new/c.conf': config('c') });
  await home.run(['contexts', 'import', 'new\\*.conf'], { env: { HOME: home.path('git') } });
  assert.match(home.read('git/.kube/config'), /name: c/);
  assert.equal((await home.run(['contexts', 'current'], { env: { HOME: home.path('new') } })).stdout, 'a\n');
});

const PLUGIN = `const token = Buffer.from(JSON.stringify(process.argv.slice(2))).toString('base64');
const { apiVersion } = JSON.parse(process.env.KUBERNETES_EXEC_INFO);
console.log(JSON.stringify({ apiVersion, kind: 'ExecCredential', status: { token } }));`;

/** The arguments that the plugin was started with, as the server hears of them. */
async function argumentsOfPlugin(context, command, args) {
  const server = await standIn((_, response) => response.json({ kind: 'Status', message: 'heard' }, 403));
  context.after(server.close);
  const exec = { apiVersion: 'client.authentication.k8s.io/v1', command, args, interactiveMode: 'Never' };
  const home = scratch({
    '.kube/config': kubeconfigFor(server.url, { user: { exec } }),
    'bin/login.cmd': batchFor('login.cjs'),
    'bin/login.cjs': PLUGIN,
    'login.cmd': '@exit 9\r\n',
  });
  const { stderr } = await home.run(['describe', 'pod', 'p'], { exit: 2 });
  assert.ok(server.requests.length > 0, stderr);
  return JSON.parse(Buffer.from(server.requests[0].headers.authorization.slice('Bearer '.length), 'base64'));
}

test('a .cmd plugin is found on the PATH, not in the working folder, and gets its arguments whole', async (context) => {
  const args = ['get-token', 'two words', 'a&b|c', '<x>^', 'k=v,w;', '', 'C:\\my dir\\', 'say "hi" & bye'];
  assert.deepEqual(await argumentsOfPlugin(context, 'login', args), args);
});

// No `%` is tried: Wine's cmd expands variables once more in what `%*` gives, whatever the quoting.
test('a .cmd plugin may be named by its way from the kubeconfig', async (context) => {
  const args = ['!SystemRoot!'];
  assert.deepEqual(await argumentsOfPlugin(context, '..\\bin\\login', args), args);
});

test('kubectl may be a .cmd on the PATH, and kustomize is not taken from the working folder', async () => {
  const home = scratch({
    '.kube/config': config('a'),
    'my app/kustomization.yaml': 'resources: [a.yaml]\n',
    'my app/a.yaml': configMap('a'),
    'bin/kubectl.cmd': batchFor('kubectl.cjs'),
    'bin/kubectl.cjs': "console.error(process.argv.slice(2).join('|')); process.exit(1);",
    'kustomize.exe': 'no program',
  });
  const { stderr } = await home.run(['apply', '-k', 'my app\\'], { exit: 2 });
  assert.ok(stderr.includes(`kubectl kustomize failed: kustomize|${home.path('my app')}`), stderr);
});
