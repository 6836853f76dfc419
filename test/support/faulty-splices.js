// Builds the real command with one difference: what `render` returns passes through a fault on its way to the check.
import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { scratch } from './shell.js';

const RENDER = resolve('src/yaml/splice/render.ts');

/** FAULT names the fault. It strikes only documents with the word "unlucky" in them. */
const WRAPPER = `
import { render as renderSoundly } from ${JSON.stringify(RENDER)};
export * from ${JSON.stringify(RENDER)};

const FAULTS = {
  'wrong value': (splice) => ({ ...splice, text: splice.text + '0' }),
  'wrong type': (splice) => ({ ...splice, text: '"' + splice.text + '"' }),
  'lost comment': (splice, text) => ({ ...splice, end: text.indexOf('\\n', splice.end) }),
  'lost neighbour': (splice, text) => ({ ...splice, end: text.length - 1, text: splice.text + ' # kept' }),
  'invalid YAML': (splice) => ({ ...splice, text: '[' + splice.text }),
};

export function render(document, ...rest) {
  const splices = renderSoundly(document, ...rest);
  if (!document.text.includes('unlucky')) return splices;
  return splices.map((splice) => FAULTS[process.env.FAULT](splice, document.text));
}`;

const wrapRender = {
  name: 'wrap-render',
  setup(bundler) {
    bundler.onResolve({ filter: /\/render\.js$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path.replace(/js$/, 'ts')) === RENDER ? { path: 'render', namespace: 'faulty' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'faulty' }, () => ({ contents: WRAPPER, resolveDir: '.' }));
  },
};

/** Returns the words that start the faulty command in a shell. */
export async function buildFaultyCommand() {
  const root = scratch();
  for (const name of ['package.json', 'schemas', 'node_modules']) symlinkSync(resolve(name), root.path(name));
  await build({
    stdin: { contents: "import { main } from './src/cli/main.ts'; await main();", resolveDir: '.' },
    outfile: root.path('dist/cli.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    plugins: [wrapRender],
  });
  return `"${process.execPath}" "${root.path('dist/cli.mjs')}"`;
}
