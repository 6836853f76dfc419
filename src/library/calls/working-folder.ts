/**
 * Keeps a pending call in the working folder that it started in, whatever `process.chdir` does meanwhile. In the
 * library's bundle, kyedit's own code gets `fs`, `path` and `process.cwd` from here (`scripts/bundle-plugins.ts`).
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import nodeFs from 'node:fs';
import nodePath from 'node:path';
import nodeProcess from 'node:process';

type Call = (...args: unknown[]) => unknown;

/** The functions of `fs` whose second argument is a path too. */
const TAKES_TWO_PATHS = new Set(['renameSync', 'linkSync', 'copyFileSync']);
/** This function's first argument is the link's text, which has to stay relative. */
const MAKES_LINK = 'symlinkSync';

const callFolder = new AsyncLocalStorage<string>();

/** Undefined if the folder has been deleted, which is no obstacle to absolute names. */
function processFolder(): string | undefined {
  try {
    return nodeProcess.cwd();
  } catch {
    return undefined;
  }
}

export function inPresentFolder<T>(work: () => T): T {
  const folder = processFolder();
  return folder === undefined ? callFolder.exit(work) : callFolder.run(folder, work);
}

export function workingFolder(): string {
  return callFolder.getStore() ?? nodeProcess.cwd();
}

function anchored(name: unknown): unknown {
  const folder = callFolder.getStore();
  if (typeof name !== 'string' || name === '' || folder === undefined || folder === processFolder()) return name;
  if (nodePath.sep !== '/') return nodePath.resolve(folder, name);
  // `resolve` would drop `link/..`, which the system follows.
  return nodePath.isAbsolute(name) ? name : `${folder}/${name}`;
}

function withAnchoredPaths(holder: object, name: string): Call {
  const isPath = (at: number): boolean =>
    name === MAKES_LINK ? at === 1 : at === 0 || (at === 1 && TAKES_TWO_PATHS.has(name));
  return (...args) =>
    (Reflect.get(holder, name) as Call)(...args.map((argument, at) => (isPath(at) ? anchored(argument) : argument)));
}

const syncNames = Object.keys(nodeFs).filter((name) => name.endsWith('Sync'));

export const fs = {
  ...Object.fromEntries(syncNames.map((name) => [name, withAnchoredPaths(nodeFs, name)])),
  realpathSync: Object.assign(withAnchoredPaths(nodeFs, 'realpathSync'), {
    native: withAnchoredPaths(nodeFs.realpathSync, 'native'),
  }),
  fsync: withAnchoredPaths(nodeFs, 'fsync'),
  constants: nodeFs.constants,
};

const resolve = (...names: string[]): string => nodePath.resolve(callFolder.getStore() ?? '', ...names);

export const path = {
  ...nodePath,
  resolve,
  relative: (from: string, to: string): string => nodePath.relative(resolve(from), resolve(to)),
};
