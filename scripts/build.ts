/** Builds `dist`: the library, the command's bundle with its code cache, the types and the licence notices. */
import { build, type BuildOptions } from 'esbuild';
import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { lightCommander, pinnedWorkingFolder } from './bundle-plugins.js';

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

/** Packs the cache that a user would have after the warm-ups. */
function writeCodeCache(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-build-'));
  const env = { PATH: process.env.PATH, HOME: scratch, KYEDIT_CACHE_DIR: join(scratch, '.cache') };
  for (const line of WARM_UPS) {
    copyFileSync('manifests/job.yaml', join(scratch, 'job.yaml'));
    execFileSync(process.execPath, [resolve('bin/kyedit.js'), ...line.split(' ')], {
      env,
      cwd: scratch,
      stdio: 'pipe',
    });
  }
  for (const name of readdirSync(env.KYEDIT_CACHE_DIR)) {
    writeFileSync(join('dist', name), readFileSync(join(env.KYEDIT_CACHE_DIR, name)));
  }
  rmSync(scratch, { recursive: true });
}

/** Stands in the bundle's first line until the hash is known. bin/kyedit.js names the code cache by that hash. */
const NO_HASH = '0'.repeat(16);

/** CommonJS starts faster, and only a script can use a code cache. Returns the files that went in. */
async function buildCommand(): Promise<string[]> {
  const outfile = 'dist/cli.cjs';
  const { metafile } = await build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile,
    format: 'cjs',
    metafile: true,
    // bin/kyedit.js has Node read the map only under KYEDIT_DEBUG.
    sourcemap: 'linked',
    sourcesContent: false,
    plugins: [lightCommander],
    minifyWhitespace: true,
    minifySyntax: true,
    // `--names` keeps them, for reading a profile.
    minifyIdentifiers: !process.argv.includes('--names'),
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.filename': '__filename', 'import.meta.url': 'undefined' },
    // Required, it runs as a module. As a script it gives that function, which spares wrapping a copy of the text.
    // The brackets around the function have V8 compile it at once, and so scan the text once only.
    banner: {
      js: `//${NO_HASH}
((start) => typeof module === 'object' ? start(module, require, __filename) : start)((function (module, require, __filename) {
'use strict';`,
    },
    footer: { js: '}))' },
  });
  const bytes = readFileSync(outfile);
  if (!isAscii(bytes)) {
    throw new Error(
      'bin/kyedit.js reads the bundle as ASCII; write the other characters of a regular expression as escapes',
    );
  }
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, NO_HASH.length);
  writeFileSync(outfile, bytes.toString().replace(NO_HASH, hash));
  return Object.keys(metafile.inputs);
}

rmSync('dist', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  plugins: [pinnedWorkingFolder],
});
writeNotices(await buildCommand());
writeCodeCache();
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
