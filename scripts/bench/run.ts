/** Times whole commands, beside yq if that is on PATH. `npm run bench -- [WORKLOAD...] [--runs N] [--scale N]` */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { job, list, stream, tree, type Files } from './inputs.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '5' }, scale: { type: 'string', default: '1' } },
});
const GNU_TIME = '/usr/bin/time';
const hasYq = spawnSync('yq', ['--version'], { encoding: 'utf8' }).stdout?.includes('mikefarah') ?? false;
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

interface Run {
  milliseconds: number;
  mebibytes: number | undefined;
}

function runOnce(files: Files, line: string): Run {
  const cwd = mkdtempSync(join(tmpdir(), 'kyedit-bench-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const [program, ...words] = [...(hasGnuTime ? [GNU_TIME, '-f%M', '-opeak'] : []), 'sh', '-c', `${line} >output`];
  const start = performance.now();
  // A bare environment: NODE_EXTRA_CA_CERTS, for one, slows Node's start.
  const { status, stderr } = spawnSync(program!, words, { cwd, env: { PATH: process.env.PATH }, encoding: 'utf8' });
  const milliseconds = performance.now() - start;
  if (status !== 0) throw new Error(`${line}: ${stderr}`);
  const mebibytes = hasGnuTime ? Number(readFileSync(join(cwd, 'peak'), 'utf8')) / 1024 : undefined;
  rmSync(cwd, { recursive: true });
  return { milliseconds, mebibytes };
}

/** The lines take turns, so that a busy moment slows them alike. */
function medians(files: Files, lines: string[]): Run[] {
  const rounds = Array.from({ length: Number(values.runs) }, () => lines.map((line) => runOnce(files, line)));
  return lines.map(
    (_, at) => rounds.map((round) => round[at]!).sort((a, b) => a.milliseconds - b.milliseconds)[rounds.length >> 1]!,
  );
}

const shown = (run: Run | undefined): string =>
  run ? `${run.milliseconds.toFixed(0)} ms${run.mebibytes ? `, ${run.mebibytes.toFixed(0)} MiB` : ''}` : 'not on PATH';

console.log(
  `${cpus().length} x ${cpus()[0]?.model}; Node ${process.version} alone takes ${shown(medians({}, ['node -e 0'])[0])}\n`,
);
console.log('| workload | input | kyedit | yq | ratio |\n|---|---|---|---|---|');
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  if (!WORKLOADS[name]) throw new Error(`the workloads are ${Object.keys(WORKLOADS).join(', ')}`);
  const [make, ours, theirs] = WORKLOADS[name];
  const files = make(Number(values.scale));
  const [kyedit, yq] = medians(files, [`node '${resolve('bin/kyedit.js')}' ${ours}`, ...(hasYq ? [theirs] : [])]);
  const kilobytes = Math.round(Object.values(files).join('').length / 1000).toLocaleString('en');
  console.log(
    `| ${name} | ${kilobytes} kB | ${shown(kyedit)} | ${shown(yq)} | ${yq ? (kyedit!.milliseconds / yq.milliseconds).toFixed(2) : ''} |`,
  );
}
