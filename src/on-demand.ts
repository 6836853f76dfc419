/** Loads a package when it is first needed, where `import()` cannot be awaited. Even `node:module` costs start-up time. */
export function requireOnDemand<T>(name: string): T {
  return process.getBuiltinModule('node:module').createRequire(import.meta.url)(name) as T;
}
