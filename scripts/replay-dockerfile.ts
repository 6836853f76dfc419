/**
 * Follows the Dockerfile's steps in scratch folders, and runs the result. The Node that runs this stands in for the
 * base image: `npm run with-node -- image tsx scripts/replay-dockerfile.ts`.
 */
import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

const scratch = mkdtempSync(join(tmpdir(), 'kyedit-image-'));
chmodSync(scratch, 0o755);
let root = '';
let workdir = '/';
let user: number[] = [];
let entrypoint: string[] = [];

function startStage([image = '', , name = 'image']: string[]): void {
  const major = parseInt(process.versions.node);
  assert.match(image, new RegExp(`^node:${major}\\b`), `Node ${major} cannot stand in for ${image}; use with-node`);
  root = join(scratch, name);
}

function copy(words: string[]): void {
  const stage = /^--from=(.*)/.exec(words[0]!)?.[1];
  const target = words.at(-1)!;
  for (const source of words.slice(stage ? 1 : 0, -1)) {
    const from = stage ? join(scratch, stage, source) : source;
    const into = join(root, resolve(workdir, target));
    cpSync(from, target.endsWith('/') && statSync(from).isFile() ? join(into, basename(from)) : into, {
      recursive: true,
      verbatimSymlinks: true,
    });
  }
}

for (const line of readFileSync('Dockerfile', 'utf8').split('\n')) {
  const [instruction, ...words] = line.split(' ');
  if (instruction === 'FROM') startStage(words);
  else if (instruction === 'WORKDIR') mkdirSync(join(root, (workdir = words[0]!)), { recursive: true });
  else if (instruction === 'COPY') copy(words);
  else if (instruction === 'RUN') execSync(words.join(' '), { cwd: join(root, workdir), stdio: 'inherit' });
  else if (instruction === 'USER') user = words[0]!.split(':').map(Number);
  else if (instruction === 'ENTRYPOINT') entrypoint = JSON.parse(words.join(' ')) as string[];
  else if (!['', '#', 'CMD'].includes(instruction!)) throw new Error(`cannot replay ${instruction}`);
}
rmSync(join(scratch, 'build'), { recursive: true });
assert.ok(user[0], 'the image has to name a user other than root');

// As that user where this process can become another, and with nothing writable.
const node = join(scratch, 'node');
cpSync(process.execPath, node);
execFileSync('chmod', ['-R', 'a+rX,a-w', root]);
function run(input: string, ...words: string[]): string {
  const args = [...entrypoint.slice(1).map((word) => (word.startsWith('/') ? join(root, word) : word)), ...words];
  const identity = process.getuid?.() === 0 ? { uid: user[0], gid: user[1] } : {};
  try {
    return execFileSync(node, args, {
      cwd: join(root, workdir),
      env: { HOME: root },
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      ...identity,
    });
  } catch (error) {
    return (error as { stderr: string }).stderr;
  }
}
const job = readFileSync('manifests/job.yaml', 'utf8');
assert.match(
  run(job, 'job', 'run', '-', 'spec.backoffLimit=3', '--dry-run'),
  /name: migrate-\w{5}\n[^]*backoffLimit: 3/,
);
// These two load the packages that are not in the bundle: `yaml`, and client-node, which is asked for a file that is not there.
assert.equal(run('? a\n: 1\n', 'get', '-', 'a'), '1\n');
const kubeconfig = `{current-context: c, contexts: [{name: c, context: {cluster: c, user: c}}],
  users: [{name: c, user: {auth-provider: {config: {tokenFile: /no/token}}}}],
  clusters: [{name: c, cluster: {server: "https://127.0.0.1:1"}}]}`;
assert.match(run(kubeconfig, 'describe', 'pod', 'p', '--kubeconfig', '-'), /^\/no\/token: cannot read it/);

execFileSync('chmod', ['-R', 'u+w', root]);
rmSync(scratch, { recursive: true });
console.log("the Dockerfile's steps give a kyedit that runs");
