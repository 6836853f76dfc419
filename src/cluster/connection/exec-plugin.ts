/** Runs a credential plugin as kubectl does, with its info and a terminal. client-node's `ExecAuth` gives neither. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { isatty } from 'node:tty';
import type { ReportNote } from '../../diagnostics/note.js';
import { commandLine, findProgram } from '../../files/program.js';
import { KyeditError, systemCode } from '../../support/errors.js';
import type { Login } from './credentials.js';
import { requirePermission } from './plugin-policy.js';
import type { ClusterEntry, ExecEntry } from './settings.js';

/** Long enough for a login in a browser. */
const UNATTENDED_LIMIT_MS = 300_000;
/** How long the pipes of a plugin that has ended are still read: with a whole answer in hand, and without one. */
const DRAIN_MS = 20;
const LATE_OUTPUT_MS = 2000;

interface ExecCredential {
  apiVersion?: unknown;
  status?: Record<string, unknown> | null;
}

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

/** A parser's message would quote the output, and with it the token. */
function parseCredential(output: string): ExecCredential | undefined {
  try {
    return (JSON.parse(output) as ExecCredential | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** A child that the plugin leaves running, such as an agent or a browser, holds the pipes open for as long as it lives. */
function releasePipesAfterExit(child: ChildProcess, hasAnswered: () => boolean): void {
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    if (timer && !hasAnswered()) return;
    clearTimeout(timer);
    const release = (): void => [child.stdout, child.stderr].forEach((pipe) => pipe?.destroy());
    timer = setTimeout(() => setImmediate(release), child.exitCode !== 0 || hasAnswered() ? DRAIN_MS : LATE_OUTPUT_MS);
  };
  child.on('close', () => clearTimeout(timer));
  child.on('exit', () => {
    schedule();
    child.stdout?.on('data', schedule);
  });
}

/** Rejects only if the program cannot be started. */
async function runToEnd(
  program: string,
  words: string[],
  env: NodeJS.ProcessEnv,
  interactive: boolean,
): Promise<{ child: ChildProcess; output: string }> {
  const { file, args, windowsVerbatimArguments } = commandLine(program, words);
  const child = spawn(file, args, {
    env,
    windowsVerbatimArguments,
    // Only a terminal is handed on: a pipe would keep our own reader waiting for the plugin's children.
    stdio: [interactive ? 'inherit' : 'ignore', 'pipe', isatty(2) ? 'inherit' : 'pipe'],
  });
  let output = '';
  child.stdout?.setEncoding('utf8').on('data', (chunk: string) => (output += chunk));
  child.stderr?.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  releasePipesAfterExit(child, () => parseCredential(output) !== undefined);
  const limit = interactive ? undefined : setTimeout(() => child.kill(), UNATTENDED_LIMIT_MS);
  await once(child, 'close').finally(() => clearTimeout(limit));
  return { child, output };
}

function loginFrom(credential: ExecCredential | undefined, fail: (problem: string) => KyeditError): Login {
  if (!credential?.status) throw fail(`did not print an ExecCredential${credential ? ' with a status' : ''}`);
  const [token, cert, key, expiry] = ['token', 'clientCertificateData', 'clientKeyData', 'expirationTimestamp']
    .map((name) => credential.status?.[name])
    .map((value) => (typeof value === 'string' && value !== '' ? value : undefined));
  if (!token && !cert && !key) throw fail('returned no token and no client certificate');
  if (!cert !== !key) throw fail('returned only one of a client certificate and its key');
  return { token, keyPair: cert && key ? { cert, key } : undefined, expires: Date.parse(expiry ?? '') || Infinity };
}

export async function runExecPlugin(exec: ExecEntry, cluster: ClusterEntry, report: ReportNote): Promise<Login> {
  const { command } = exec;
  if (!command || typeof command !== 'string') throw new KyeditError('CLUSTER', "the user's exec needs a command");
  const fail = (problem: string): KyeditError =>
    new KyeditError('CLUSTER', `the credential plugin ${command} ${problem}`);
  requirePermission(command, report);
  const program = findProgram(command);
  if (!program && isAbsolute(command) && existsSync(command)) throw fail('is not executable');
  if (!program) throw fail(`is not installed${exec.installHint ? `\n${exec.installHint}` : ''}`);
  const interactive = exec.interactiveMode !== 'Never' && isatty(0);
  if (exec.interactiveMode === 'Always' && !interactive) throw fail('needs a terminal');

  const variables = [
    ...(exec.env ?? []),
    { name: 'KUBERNETES_EXEC_INFO', value: execInfo(exec, cluster, interactive) },
  ];
  const env = { ...process.env, ...Object.fromEntries(variables.map(({ name, value }) => [name, value])) };
  const { child, output } = await runToEnd(program, (exec.args ?? []).map(String), env, interactive).catch(
    (error: unknown) => {
      throw fail(`could not be started (${systemCode(error)})`);
    },
  );
  if (child.killed) throw fail(`did not end within ${UNATTENDED_LIMIT_MS / 60_000} minutes`);
  if (child.signalCode) throw fail(`failed with the signal ${child.signalCode}`);
  if (child.exitCode !== 0) throw fail(`failed with exit code ${child.exitCode}`);
  const credential = parseCredential(output);
  const login = loginFrom(credential, fail);
  if (exec.apiVersion && credential?.apiVersion && credential.apiVersion !== exec.apiVersion) {
    report(
      'credentials',
      `the credential plugin ${command} did not answer in ${exec.apiVersion}, which kubectl refuses`,
    );
  }
  return login;
}
