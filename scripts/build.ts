/** Builds `dist`: the library, the command's bundles with their code caches, the types and the licence notices. */
import { build, type BuildOptions } from 'esbuild';
import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { globsApart, lightCommander, onlyCommands, pinnedWorkingFolder } from './bundle-plugins.js';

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

/** Usual command lines, at least one for each bundle. Its code cache holds the functions that they compile. */
const WARM_UPS = [
  'mv job.yaml Job/migrate renamed',
  'image job.yaml --tag 2.0',
  'set job.yaml -s Job spec.backoffLimit=3',
  'label . --all team=core',
  'get job.yaml metadata.name',
  'validate .',
  'apply job.yaml --dry-run=client',
];

function writeCodeCache(line: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-build-'));
  copyFileSync('manifests/job.yaml', join(scratch, 'job.yaml'));
  const env = { PATH: process.env.PATH, HOME: scratch, KYEDIT_WRITE_CODE_CACHE: '1' };
  execFileSync(process.execPath, [resolve('bin/kyedit.js'), ...line.split(' ')], { env, cwd: scratch, stdio: 'pipe' });
  rmSync(scratch, { recursive: true });
}

/** CommonJS starts faster, and only a script can use a code cache. Returns the files that went in. */
async function buildCommand(name: string, commands?: string[]): Promise<string[]> {
  const outfile = `dist/${name}.cjs`;
  const { metafile } = await build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile,
    format: 'cjs',
    metafile: true,
    // bin/kyedit.js has Node read the map only under KYEDIT_DEBUG.
    sourcemap: commands ? false : 'linked',
    sourcesContent: false,
    plugins: commands ? [lightCommander, globsApart, onlyCommands(commands)] : [lightCommander],
    minifyWhitespace: true,
    minifySyntax: true,
    // `--names` keeps them, for reading a profile.
    minifyIdentifiers: !process.argv.includes('--names'),
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.filename': '__filename', 'import.meta.url': 'undefined' },
    // Required, it runs as a module. As a script it gives that function, which spares wrapping a copy of the text.
    banner: {
      js: `((start) => typeof module === 'object' ? start(module, require, __filename) : start)(function (module, require, __filename) {
'use strict';`,
    },
    footer: { js: '})' },
  });
  if (!isAscii(readFileSync(outfile))) {
    throw new Error(
      'bin/kyedit.js reads the bundle as ASCII; write the other characters of a regular expression as escapes',
    );
  }
  return Object.keys(metafile.inputs);
}

const bundles = JSON.parse(readFileSync('bin/bundles.json', 'utf8')) as Record<string, string[]>;
rmSync('dist', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ['src/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  plugins: [pinnedWorkingFolder],
});
await build({ ...common, entryPoints: ['picomatch'], outfile: 'dist/picomatch.cjs', format: 'cjs' });
writeNotices(await buildCommand('cli'));
await Promise.all(Object.entries(bundles).map(([name, commands]) => buildCommand(name, commands)));
WARM_UPS.forEach(writeCodeCache);
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
