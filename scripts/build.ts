/** Builds `dist`: the library, the command's bundle with its code cache, the types and the licence notices. */
import { build, type BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pinnedWorkingFolder } from './bundle-plugins.js';
import { buildCommand } from './command-bundle/index.js';

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // The parts of client-node load when a kubeconfig needs them.
  external: ['yaml', ...['azure', 'gcp', 'file'].map((name) => `@kubernetes/client-node/dist/${name}_auth.js`)],
  logLevel: 'warning',
};

function writeNotices(inputs: string[]): void {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...packages].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))!;
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(join(folder, licence), 'utf8')}`;
  });
  writeFileSync('dist/THIRD-PARTY.txt', notices.join('\n\n'));
}

/** Usual command lines. The packed code cache holds the functions that they compile. */
const WARM_UPS = [
  'mv job.yaml Job/migrate renamed',
  'image job.yaml --tag 2.0',
  'set job.yaml -s Job spec.backoffLimit=3',
  'label . --all team=core',
  'get job.yaml metadata.name',
  'validate .',
  'apply job.yaml --dry-run=client',
];

/** These run once `OVERLAY` and a base are in the folder. */
const WARM_UPS_WITH_BUILDS = [
  'set base/job.yaml spec.backoffLimit=3',
  'validate overlay',
  'get -k overlay metadata.name',
];

const OVERLAY = `namespace: shop
resources: [../base]
labels:
  - pairs: {team: core}
images:
  - name: web
    newTag: "2.0"
patches:
  - path: patch.yaml
    target: {kind: Job}
`;

const PATCH = `apiVersion: batch/v1
kind: Job
metadata:
  name: migrate
spec:
  template:
    spec:
      containers:
        - name: web
          image: web
`;

/** Packs the cache that a user would have after the warm-ups. */
function writeCodeCache(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-build-'));
  const env = { PATH: process.env.PATH, HOME: scratch, KYEDIT_CACHE_DIR: join(scratch, '.cache') };
  const job = readFileSync('manifests/job.yaml', 'utf8');
  const run = (line: string, files: Record<string, string>): void => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(scratch, name)), { recursive: true });
      writeFileSync(join(scratch, name), text);
    }
    const words = [resolve('bin/kyedit.js'), ...line.split(' ')];
    execFileSync(process.execPath, words, { env, cwd: scratch, stdio: 'pipe', encoding: 'utf8' });
  };
  for (const line of WARM_UPS) run(line, { 'job.yaml': job });
  for (const line of WARM_UPS_WITH_BUILDS) {
    run(line, {
      'base/job.yaml': job,
      'base/kustomization.yaml': 'resources: [job.yaml]\n',
      'overlay/kustomization.yaml': OVERLAY,
      'overlay/patch.yaml': PATCH,
    });
  }
  for (const name of readdirSync(env.KYEDIT_CACHE_DIR)) {
    writeFileSync(join('dist', name), readFileSync(join(env.KYEDIT_CACHE_DIR, name)));
  }
  rmSync(scratch, { recursive: true });
}

rmSync('dist', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  plugins: [pinnedWorkingFolder],
});
writeNotices(await buildCommand(common));
writeCodeCache();
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
