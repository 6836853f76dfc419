import { moduleFile } from './package-root.js';

/** Loads a package when it is first needed, where `import()` cannot be awaited. Even `node:module` costs start-up time. */
export function requireOnDemand<T>(name: string): T {
  return process.getBuiltinModule('node:module').createRequire(moduleFile())(name) as T;
}
