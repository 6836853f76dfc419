/** Stand-ins for Node's modules, in the bundles of the command and of the library. */
import type { Plugin } from 'esbuild';
import { resolve } from 'node:path';

/**
 * Commander loads `child_process`, and with it `net` and more, for a feature that kyedit does not use. Requiring
 * `process`, which is there anyway, runs each of its getters.
 */
const COMMANDER_STAND_INS: Record<string, string> = {
  'node:child_process': '',
  'node:process': 'module.exports = process;',
};

export const lightCommander: Plugin = {
  name: 'light-commander',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ importer, path }) =>
      importer.includes('commander') && path in COMMANDER_STAND_INS ? { path, namespace: 'stand-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: COMMANDER_STAND_INS[path] }));
  },
};

const WORKING_FOLDER = resolve('src/library/calls/working-folder.ts');

/** Gives the library's own code the `fs`, `path` and `process.cwd` that keep a call in its working folder. */
export const pinnedWorkingFolder: Plugin = {
  name: 'pinned-working-folder',
  setup(bundler) {
    const from = JSON.stringify(WORKING_FOLDER);
    const standIns: Record<string, string> = {
      'node:fs': `import { fs } from ${from}; module.exports = fs;`,
      'node:path': `import { path } from ${from}; module.exports = path;`,
      'process.cwd': `export { workingFolder as 'process.cwd' } from ${from};`,
    };
    bundler.initialOptions.inject = ['process.cwd'];
    bundler.onResolve({ filter: /^(node:fs|node:path|process\.cwd)$/ }, ({ importer, path }) =>
      importer === WORKING_FOLDER || importer.includes('node_modules') ? undefined : { path, namespace: 'pinned' },
    );
    bundler.onResolve({ filter: /\/node-fs\.js$/ }, () => ({ path: WORKING_FOLDER }));
    bundler.onLoad({ filter: /./, namespace: 'pinned' }, ({ path }) => ({ contents: standIns[path], resolveDir: '.' }));
  },
};
