/** Keeps out of the command's bundles what they would load at each start and never run. */
import type { Plugin } from 'esbuild';
import { basename, resolve } from 'node:path';

/** What only `--apply` and `--live` load. bin/kyedit.js runs those with the whole bundle. */
const FOR_CLUSTERS = /\/(cluster\/.*|push-edits|edit-live)\.js$/;

/** The library makes these itself, whatever the command: to mend a kubeconfig, or to try out a kustomize patch. */
const ALWAYS_NEEDED = ['set', 'unset', 'patch'];

/** Leaves out the other commands, with their operations. */
export function onlyCommands(commands: string[]): Plugin {
  const isForOthers = (path: string): boolean => {
    const command = /^\.\/commands\/(\w+)\.js$/.exec(path)?.[1];
    if (command) return !commands.includes(command);
    if (path === './editing/verb.js') return !commands.includes('unset');
    // Only an edit of `metadata.name` loads it, which bin/kyedit.js also runs with the whole bundle.
    if (path === './move/after-set.js') return true;
    if (path === './after-removals.js') return !commands.includes('rm');
    return FOR_CLUSTERS.test(path) && !commands.includes('apply');
  };
  /** The file of an operation is named after its command. */
  const isOtherOperation = (path: string, importer: string): boolean =>
    /operations.index\.ts$/.test(importer) && ![...commands, ...ALWAYS_NEEDED].includes(basename(path, '.js'));
  return {
    name: 'only-commands',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, importer }) => {
        if (kind === 'dynamic-import') return isForOthers(path) ? { path: 'code', namespace: 'left-out' } : undefined;
        return isOtherOperation(path, importer) ? { path: 'operation', namespace: 'left-out' } : undefined;
      });
      bundler.onLoad({ filter: /^operation$/, namespace: 'left-out' }, () => ({ contents: 'module.exports = {};' }));
      bundler.onLoad({ filter: /^code$/, namespace: 'left-out' }, () => ({
        contents: `module.exports = {}; throw new Error('this code is not in the bundle');`,
      }));
    },
  };
}

/** Few runs have a glob. The path holds from `dist` and from `bin`, whose `require` a bundle is given. */
export const globsApart: Plugin = {
  name: 'globs-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^picomatch$/ }, () => ({ path: '../dist/picomatch.cjs', external: true }));
  },
};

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
