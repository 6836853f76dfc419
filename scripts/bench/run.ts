/**
 * Times whole commands beside yq, if that is on PATH, kubeconform, kubectl and kustomize. `builds` names all the
 * workloads of the kustomize model.
 * `npm run bench -- [WORKLOAD...] [--runs N] [--scale N] [--cpu]`
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startCluster } from '../cluster/start.js';
import { isBuilt, tool } from '../cluster/tools.js';
import { BUILD_WORKLOADS, type Contender } from './builds.js';
import { job, list, stream, tree, type Files } from './inputs.js';
import { kubeconformCommand } from './kubeconform.js';
import { repository } from './repository.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    scale: { type: 'string', default: '1' },
    // User and system time in place of wall time, for a busy machine.
    cpu: { type: 'boolean' },
  },
});
const GNU_TIME = '/usr/bin/time';
const hasYq = spawnSync('yq', ['--version'], { encoding: 'utf8' }).stdout?.includes('mikefarah') ?? false;
const hasKustomize = spawnSync('kustomize', ['version']).status === 0;
const hasGnuTime = existsSync(GNU_TIME) && spawnSync(GNU_TIME, ['-f%M', 'true']).status === 0;

const SET_ONE = 'select(.kind == "Job" and .metadata.name == "migrate") | .spec.backoffLimit) = 3';
const LABEL = `'.metadata.labels.team = "core"'`;
const WORKLOADS: Record<string, [files: (scale: number) => Files, kyedit: string, yq: string]> = {
  small: [() => ({ 'f.yaml': job }), 'set f.yaml spec.backoffLimit=3', "yq -i '.spec.backoffLimit = 3' f.yaml"],
  'stream-one': [stream, 'set f.yaml -s Job/migrate spec.backoffLimit=3', `yq -i '(${SET_ONE}' f.yaml`],
  'stream-all': [stream, 'label f.yaml --all team=core', `yq -i ${LABEL} f.yaml`],
  'stream-get': [stream, 'get f.yaml metadata.name', 'yq -N .metadata.name f.yaml'],
  'list-one': [list, 'set f.yaml -s Job/migrate spec.backoffLimit=3', `yq -i '(.items[] | ${SET_ONE}' f.yaml`],
  'tree-all': [tree, 'label apps --all team=core', `find apps -type f | xargs -P2 -n1 yq -i ${LABEL}`],
  'tree-one': [
    tree,
    'set apps -s Job/migrate spec.backoffLimit=3',
    `grep -rl '^kind: Job' apps | xargs yq -i '(${SET_ONE}'`,
  ],
};

/** These need kubeconform, so they run unasked only where that is built. */
const VALIDATIONS: Record<string, (scale: number) => Files> = {
  'validate-tree': tree,
  'validate-repository': repository,
};

/** It needs the test cluster, so it runs unasked only where that is built. */
const APPLY_ONE = 'apply-one';
const KYEDIT = `node '${resolve('bin/kyedit.js')}'`;

interface Run {
  milliseconds: number;
  mebibytes: number | undefined;
}

/** From what bash's `times` prints. */
function cpuMilliseconds(times: string): number {
  const parts = [...times.matchAll(/(\d+)m([\d.]+)s/g)];
  return parts.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60_000 + Number(seconds) * 1000, 0);
}

function runOnce(files: Files, line: string): Run {
  const cwd = mkdtempSync(join(tmpdir(), 'kyedit-bench-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const shell = values.cpu ? ['bash', '--norc', '-c', `${line} >output && times`] : ['sh', '-c', `${line} >output`];
  const [program, ...words] = [...(hasGnuTime ? [GNU_TIME, '-f%M', '-opeak'] : []), ...shell];
  const start = performance.now();
  // A bare environment: NODE_EXTRA_CA_CERTS, for one, slows Node's start.
  const { status, stdout, stderr } = spawnSync(program!, words, {
    cwd,
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
  });
  const milliseconds = values.cpu ? cpuMilliseconds(stdout) : performance.now() - start;
  if (status !== 0) throw new Error(`${line}: ${stderr}`);
  const mebibytes = hasGnuTime ? Number(readFileSync(join(cwd, 'peak'), 'utf8')) / 1024 : undefined;
  rmSync(cwd, { recursive: true });
  return { milliseconds, mebibytes };
}

/** The lines take turns, so that a busy moment slows them alike. */
function mediansOf(contenders: Contender[]): Run[] {
  const rounds = Array.from({ length: Number(values.runs) }, () =>
    contenders.map(({ files, line }) => runOnce(files, line)),
  );
  return contenders.map(
    (_, at) => rounds.map((round) => round[at]!).sort((a, b) => a.milliseconds - b.milliseconds)[rounds.length >> 1]!,
  );
}

const medians = (files: Files, lines: string[]): Run[] => mediansOf(lines.map((line) => ({ files, line })));

const shown = (run: Run | undefined): string =>
  run ? `${run.milliseconds.toFixed(0)} ms${run.mebibytes ? `, ${run.mebibytes.toFixed(0)} MiB` : ''}` : 'not on PATH';

console.log(
  `${cpus().length} x ${cpus()[0]?.model}; Node ${process.version} alone takes ${shown(medians({}, ['node -e 0'])[0])}\n`,
);
function printRow(name: string, files: Files, [kyedit, peer]: Run[], bound?: number): void {
  const kilobytes = Math.round(Object.values(files).join('').length / 1000).toLocaleString('en');
  const ratio = kyedit && peer ? (kyedit.milliseconds / peer.milliseconds).toFixed(2) : '';
  console.log(
    `| ${name} | ${kilobytes} kB | ${shown(kyedit)} | ${shown(peer)} | ${ratio}${ratio && bound ? ` (at most ${bound})` : ''} |`,
  );
}

/** Both apply on the server's side. A first round, which is not counted, creates the Job and fills kubectl's cache. */
async function benchApply(): Promise<void> {
  const cluster = await startCluster();
  try {
    const kubectl = `'${tool('kubectl')}' apply --server-side --cache-dir '${join(dirname(cluster.kubeconfig), 'cache')}'`;
    const lines = [`${KYEDIT} apply`, kubectl].map(
      (start) => `${start} -f f.yaml --kubeconfig '${cluster.kubeconfig}'`,
    );
    const files = { 'f.yaml': job.replace(/^ +namespace: .*\n/m, '') };
    for (const line of lines) runOnce(files, line);
    printRow(`${APPLY_ONE} (kubectl)`, files, medians(files, lines));
  } finally {
    cluster.stop();
  }
}

const hasCluster = (['etcd', 'kube-apiserver', 'kubectl'] as const).every(isBuilt);
const known = [...Object.keys(WORKLOADS), ...Object.keys(VALIDATIONS), ...Object.keys(BUILD_WORKLOADS), APPLY_ONE];
const unbuilt = [
  ...(hasCluster && isBuilt('kubeconform') ? [] : Object.keys(VALIDATIONS)),
  ...(hasCluster ? [] : [APPLY_ONE]),
];
const usual = known.filter((name) => !unbuilt.includes(name));
const chosen = positionals.flatMap((name) => (name === 'builds' ? Object.keys(BUILD_WORKLOADS) : name));
console.log('| workload | input | kyedit | yq or as named | ratio |\n|---|---|---|---|---|');
for (const name of chosen.length > 0 ? chosen : usual) {
  if (name === APPLY_ONE) {
    await benchApply();
    continue;
  }
  if (BUILD_WORKLOADS[name]) {
    const { against, bound, contenders } = BUILD_WORKLOADS[name];
    const [ours, theirs] = contenders(KYEDIT, Number(values.scale));
    const present = against === 'kustomize' && !hasKustomize ? [ours] : [ours, theirs];
    printRow(`${name} (${against})`, ours.files, mediansOf(present), bound);
    continue;
  }
  if (VALIDATIONS[name]) {
    const files = VALIDATIONS[name](Number(values.scale));
    printRow(
      `${name} (kubeconform)`,
      files,
      medians(files, [`${KYEDIT} validate .`, `${await kubeconformCommand()} .`]),
    );
    continue;
  }
  if (!WORKLOADS[name]) throw new Error(`the workloads are ${known.join(', ')}`);
  const [make, ours, theirs] = WORKLOADS[name];
  const files = make(Number(values.scale));
  printRow(name, files, medians(files, [`${KYEDIT} ${ours}`, ...(hasYq ? [theirs] : [])]));
}
if (positionals.length === 0 && unbuilt.length > 0)
  console.log(`\nName ${unbuilt.join(' or ')} to build its Go tools and run it.`);
