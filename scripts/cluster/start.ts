/** Starts a real etcd, API server and, if asked, controller manager on loopback. There is no kubelet. */
import { spawn, type ChildProcess } from 'node:child_process';
import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tool, type Tool } from './tools.js';

const CONTROLLERS = ['job', 'cronjob', 'serviceaccount', 'garbage-collector', 'ttl-after-finished', 'namespace'];
const READY_WITHIN_MS = 120_000;

export interface Reply {
  status: number;
  text: string;
}

export interface Cluster {
  server: string;
  caFile: string;
  token: string;
  /** The path of a kubeconfig for its administrator. */
  kubeconfig: string;
  send(method: string, path: string, body?: string, contentType?: string): Promise<Reply>;
  stop(): void;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer());
  await Promise.all(servers.map((server) => new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready))));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => new Promise((closed) => server.close(closed))));
  return ports;
}

function kubeconfigFor({ server, caFile, token }: Cluster): string {
  return JSON.stringify({
    apiVersion: 'v1',
    kind: 'Config',
    'current-context': 'test',
    clusters: [{ name: 'test', cluster: { server, 'certificate-authority': caFile } }],
    users: [{ name: 'admin', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'admin' } }],
  });
}

export async function startCluster(
  options: { controllers?: boolean; flags?: Record<string, string> } = {},
): Promise<Cluster> {
  const needed: Tool[] = [
    'etcd',
    'kube-apiserver',
    ...(options.controllers ? (['kube-controller-manager'] as const) : []),
  ];
  needed.forEach(tool);
  const folder = mkdtempSync(join(tmpdir(), 'kyedit-cluster-'));
  const file = (name: string): string => join(folder, name);
  const children: ChildProcess[] = [];
  const start = (name: Tool, flags: Record<string, string | number>): void => {
    const log = openSync(file(`${name}.log`), 'w');
    const words = Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`);
    children.push(spawn(tool(name), words, { env: { HOME: folder }, stdio: ['ignore', log, log] }));
  };

  const [clientPort, peerPort, apiPort] = await freePorts(3);
  const [client, peer] = [`http://127.0.0.1:${clientPort}`, `http://127.0.0.1:${peerPort}`];
  const cluster: Cluster = {
    server: `https://127.0.0.1:${apiPort}`,
    caFile: file('apiserver.crt'),
    token: randomBytes(16).toString('hex'),
    kubeconfig: file('kubeconfig'),
    send: (method, path, body, contentType = 'application/json') =>
      new Promise((resolve, reject) => {
        const headers = { authorization: `Bearer ${cluster.token}`, 'content-type': contentType };
        request(cluster.server + path, { method, headers, ca: readFileSync(cluster.caFile) }, (response) => {
          let text = '';
          response.setEncoding('utf8').on('data', (chunk: string) => (text += chunk));
          response.on('end', () => resolve({ status: response.statusCode!, text }));
        })
          .on('error', reject)
          .end(body);
      }),
    stop() {
      for (const child of children) child.kill('SIGKILL');
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  process.on('exit', cluster.stop);

  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  writeFileSync(file('accounts.key'), privateKey.export({ type: 'pkcs1', format: 'pem' }));
  writeFileSync(file('tokens.csv'), `${cluster.token},admin,admin,system:masters\n`);
  writeFileSync(cluster.kubeconfig, kubeconfigFor(cluster));
  start('etcd', {
    'data-dir': file('etcd'),
    'listen-client-urls': client,
    'advertise-client-urls': client,
    'listen-peer-urls': peer,
    'initial-advertise-peer-urls': peer,
    'initial-cluster': `default=${peer}`,
    'unsafe-no-fsync': 'true',
  });
  start('kube-apiserver', {
    'etcd-servers': client,
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'secure-port': apiPort!,
    'cert-dir': folder,
    'token-auth-file': file('tokens.csv'),
    'authorization-mode': 'RBAC',
    'allow-privileged': 'true',
    'service-account-issuer': cluster.server,
    'service-account-key-file': file('accounts.key'),
    'service-account-signing-key-file': file('accounts.key'),
    ...options.flags,
  });

  const isReady = async (): Promise<boolean> =>
    existsSync(cluster.caFile) && (await cluster.send('GET', '/readyz').catch(() => undefined))?.status === 200;
  for (const deadline = Date.now() + READY_WITHIN_MS; !(await isReady()); await sleep(200)) {
    if (Date.now() < deadline && children.every((child) => child.exitCode === null)) continue;
    const log = readFileSync(file('kube-apiserver.log'), 'utf8').slice(-2000);
    cluster.stop();
    throw new Error(`the API server did not start:\n${log}`);
  }
  if (options.controllers) {
    start('kube-controller-manager', {
      kubeconfig: cluster.kubeconfig,
      'secure-port': 0,
      'leader-elect': 'false',
      controllers: CONTROLLERS.map((name) => `${name}-controller`).join(),
    });
  }
  return cluster;
}
