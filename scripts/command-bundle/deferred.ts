/** As `import defer`, which Node lacks: a module is loaded when one of its exports is first used. */
import type { Plugin } from 'esbuild';
import { resolve } from 'node:path';

/** The ways into code that a plain `get` or `set` does not run, where `import()` cannot be awaited. */
export const DEFERRED = [
  'cursor/change',
  'cursor/chart/outputs',
  'cursor/embedded',
  'cursor/patterns',
  'diagnostics/catalogue',
  'edit/image/find-uses',
  'edit/image/kustomize',
  'edit/image/move',
  'edit/list-edit',
  'edit/operations/index',
  'edit/operations/prepare',
  'edit/patch/json-patch',
  'edit/patch/strategic',
  'edit/recipe/imports',
  'edit/recipe/operations',
  'edit/recipe/recipe',
  'edit/removed-documents',
  'edit/select/condition',
  'files/git/remotes',
  'files/ignore-rules',
  'files/scan',
  'kubeconfig/load',
  'kustomize/builder',
  'kustomize/disk-loader',
  'kustomize/gitops/declaration',
  'kustomize/settings/inputs',
  'kustomize/written',
  'migrate/resource',
  'migrate/unreadable',
  'repository/build-index/build-index',
  'repository/layer',
  'repository/secret-patches',
  'run/errors-after-build',
  'schema/json-schema/check',
  'schema/json-schema/load',
  'schema/openapi',
  'schema/secrets/spans',
  'validate/crd/index',
  'yaml/read/full-reader',
  'yaml/read/kubernetes-reader',
  'yaml/reconcile',
  'yaml/splice/flow',
  'yaml/splice/revise-scalar',
  'yaml/splice/stages',
  'yaml/splice/write-checked',
  'yaml/template/read',
].map((name) => `src/${name}.ts`);

/** esbuild reads a CommonJS module's exports at each use, and keeps their prototype. chunks.ts replaces the call. */
function standInFor(index: string): string {
  return `const get = (_, name, exports) =>
    name === '__esModule' || Object.defineProperty(exports, name, { value: $deferred(${index})[name] })[name];
  module.exports = Object.create(new Proxy({}, { get }));`;
}

export const deferredImports: Plugin = {
  name: 'deferred-imports',
  setup(bundler) {
    const paths = DEFERRED.map((name) => resolve(name));
    const filter = new RegExp(`/(${DEFERRED.map((name) => /([^/]+)\.ts$/.exec(name)![1]).join('|')})\\.js$`);
    bundler.onResolve({ filter }, ({ kind, path, resolveDir }) => {
      const index = kind === 'import-statement' ? paths.indexOf(resolve(resolveDir, path.replace(/js$/, 'ts'))) : -1;
      return index < 0 ? undefined : { path: String(index), namespace: 'deferred' };
    });
    bundler.onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => ({ contents: standInFor(path) }));
  },
};
