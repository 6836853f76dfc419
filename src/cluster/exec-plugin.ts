/** Runs a credential plugin through client-node, adding what kubectl gives it: its info, a terminal and a time limit. */
import { spawn, type SpawnOptions } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { RequestOptions } from 'node:https';
import { isatty } from 'node:tty';
import { KyeditError, systemCode } from '../errors.js';
import type { ClusterEntry, ExecEntry } from './settings.js';

/** Long enough for a login in a browser. */
const UNATTENDED_LIMIT_MS = 300_000;

function execInfo(exec: ExecEntry, cluster: ClusterEntry, interactive: boolean): string {
  const { extensions, 'certificate-authority': file, ...rest } = cluster;
  const clusterInfo = (): object => ({
    ...rest,
    ...(file && { 'certificate-authority-data': readFileSync(file, 'base64') }),
    config: extensions?.find(({ name }) => name === 'client.authentication.k8s.io/exec')?.extension,
  });
  const spec = { cluster: exec.provideClusterInfo ? clusterInfo() : undefined, interactive };
  return JSON.stringify({ kind: 'ExecCredential', apiVersion: exec.apiVersion, spec });
}

/** Puts the credential into `options`, and returns when it expires. */
export async function runExecPlugin(exec: ExecEntry, cluster: ClusterEntry, options: RequestOptions): Promise<number> {
  const fail = (problem: string): KyeditError =>
    new KyeditError('CLUSTER', `the credential plugin ${exec.command} ${problem}`);
  const interactive = exec.interactiveMode !== 'Never' && isatty(0);
  if (exec.interactiveMode === 'Always' && !interactive) throw fail('needs a terminal');

  let output = '';
  const execFn = (command: string, args: string[], { env }: SpawnOptions): unknown => {
    const timeout = interactive ? undefined : UNATTENDED_LIMIT_MS;
    const child = spawn(command, args, { env, timeout, stdio: [interactive ? 'inherit' : 'ignore', 'pipe', 'pipe'] });
    child.stdout?.on('data', (chunk) => (output += chunk));
    child.stderr?.on('data', (chunk) => process.stderr.write(chunk));
    return child;
  };
  const { ExecAuth } = await import('@kubernetes/client-node/dist/exec_auth.js');
  const env = [...(exec.env ?? []), { name: 'KUBERNETES_EXEC_INFO', value: execInfo(exec, cluster, interactive) }];
  const user = { name: 'user', exec: { command: exec.command, args: (exec.args ?? []).map(String), env } };
  const auth = new ExecAuth();
  Object.assign(auth, { execFn });
  try {
    await auth.applyAuthentication(user, options);
    const { status } = JSON.parse(output) as { status: { expirationTimestamp?: string } };
    return Date.parse(status.expirationTimestamp ?? '') || Infinity;
  } catch (error) {
    // A parser's message would quote the output, and with it the token.
    if (error instanceof SyntaxError || error instanceof TypeError) throw fail('did not print an ExecCredential');
    throw fail(
      systemCode(error) === 'ENOENT' ? `is not installed${exec.installHint ? `\n${exec.installHint}` : ''}` : 'failed',
    );
  }
}
