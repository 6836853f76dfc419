/** Builds `dist`: the library, the command with its code cache and source map, the types and the licence notices. */
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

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

/** Runs the headline edit once, so that the cache holds the functions that an edit compiles. */
function writeCodeCache(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'kyedit-build-'));
  const sample = join(scratch, 'job.yaml');
  copyFileSync('manifests/job.yaml', sample);
  const env = { PATH: process.env.PATH, KYEDIT_WRITE_CODE_CACHE: '1' };
  execFileSync(process.execPath, ['bin/kyedit.js', 'set', sample, '-s', 'Job', 'spec.backoffLimit=3'], { env });
  rmSync(scratch, { recursive: true });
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

rmSync('dist', { recursive: true, force: true });
await build({ ...common, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', format: 'esm' });
// CommonJS starts faster, and only a script can use a code cache.
const { metafile } = await build({
  ...common,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/cli.cjs',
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
  define: { 'import.meta.url': 'bundleUrl' },
  // Required, it runs as a module. As a script it gives that function, which spares wrapping a copy of the text.
  banner: {
    js: `((start) => typeof module === 'object' ? start(module, require, __filename) : start)(function (module, require, __filename) {
'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;`,
  },
  footer: { js: '})' },
});
if (!isAscii(readFileSync('dist/cli.cjs'))) {
  throw new Error(
    'bin/kyedit.js reads the bundle as ASCII; write the other characters of a regular expression as escapes',
  );
}
writeNotices(Object.keys(metafile.inputs));
writeCodeCache();
if (!process.argv.includes('--no-types')) {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: 'inherit',
  });
}
