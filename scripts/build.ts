/** Builds `dist`: the library, the command's bundles with their code caches, the types and the licence notices. */
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  // Of client-node, only the small runner of exec plugins is bundled. The other parts load when a kubeconfig needs them.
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

/** For each bundle, a usual command line. The code cache holds the functions that it compiles. */
const WARM_UPS: Record<string, string> = {
  cli: 'volume add job.yaml scratch --empty-dir --mount /scratch',
  edit: 'set job.yaml -s Job spec.backoffLimit=3',
  read: 'get job.yaml metadata.name',
  validate: 'validate .',
  apply: 'apply job.yaml --dry-run=client',
};

function writeCodeCache(line: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-build-'));
  copyFileSync('manifests/job.yaml', join(scratch, 'job.yaml'));
  const env = { PATH: process.env.PATH, HOME: scratch, KYEDIT_WRITE_CODE_CACHE: '1' };
  execFileSync(process.execPath, [resolve('bin/kyedit.js'), ...line.split(' ')], { env, cwd: scratch, stdio: 'pipe' });
  rmSync(scratch, { recursive: true });
}

/** What only `--apply` and `--live` load. bin/kyedit.js runs those with the whole bundle. */
const FOR_CLUSTERS = /\/(cluster\/.*|push-edits|edit-live)\.js$/;

/** Leaves out the other commands. */
function onlyCommands(commands: string[]): Plugin {
  const isLeftOut = (path: string): boolean => {
    const command = /^\.\/commands\/(\w+)\.js$/.exec(path)?.[1];
    if (command) return !commands.includes(command);
    if (path === './editing/verb.js') return !commands.includes('unset');
    return FOR_CLUSTERS.test(path) && !commands.includes('apply');
  };
  return {
    name: 'only-commands',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path }) =>
        kind === 'dynamic-import' && isLeftOut(path) ? { path: 'left-out', namespace: 'left-out' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'left-out' }, () => ({
        contents: `module.exports = {}; throw new Error('this code is not in the bundle');`,
      }));
    },
  };
}

/**
 * Commander loads `child_process`, and with it `net` and more, for a feature that kyedit does not use. Requiring
 * `process`, which is there anyway, runs each of its getters.
 */
const COMMANDER_STAND_INS: Record<string, string> = {
  'node:child_process': '',
  'node:process': 'module.exports = process;',
};

const lightCommander: Plugin = {
  name: 'light-commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ importer, path }) =>
      importer.includes('commander') && path in COMMANDER_STAND_INS ? { path, namespace: 'stand-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: COMMANDER_STAND_INS[path] }));
  },
};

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
    plugins: commands ? [lightCommander, onlyCommands(commands)] : [lightCommander],
    minifyWhitespace: true,
    minifySyntax: true,
    // `--names` keeps them, for reading a profile.
    minifyIdentifiers: !process.argv.includes('--names'),
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    // Required, it runs as a module. As a script it gives that function, which spares wrapping a copy of the text.
    banner: {
      js: `((start) => typeof module === 'object' ? start(module, require, __filename) : start)(function (module, require, __filename) {
'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;`,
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
await build({ ...common, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', format: 'esm' });
writeNotices(await buildCommand('cli'));
await Promise.all(Object.entries(bundles).map(([name, commands]) => buildCommand(name, commands)));
Object.values(WARM_UPS).forEach(writeCodeCache);
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
