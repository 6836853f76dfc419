import js from '@eslint/js';
import ts from 'typescript-eslint';

const ALL_BELOW = undefined;

/** Each folder of `src`, the lowest first, with the folders that it may import. All may import the first two. */
const ALLOWED_IMPORTS = {
  support: [],
  diagnostics: [],
  options: [],
  path: [],
  yaml: [],
  files: ['options'],
  schema: ['path', 'yaml'],
  validate: ['path', 'yaml', 'schema'],
  kustomize: ['yaml', 'files', 'schema'],
  repository: ['path', 'yaml', 'files', 'schema', 'validate', 'kustomize'],
  cursor: ['options', 'path', 'yaml', 'schema'],
  migrate: ['path', 'yaml', 'files', 'schema', 'validate', 'kustomize', 'repository', 'cursor'],
  edit: ['options', 'path', 'yaml', 'files', 'schema', 'validate', 'kustomize', 'cursor', 'migrate'],
  diff: ['yaml', 'files', 'schema', 'edit'],
  kubeconfig: ['options', 'path', 'yaml', 'files', 'schema', 'validate', 'edit'],
  cluster: ['options', 'path', 'yaml', 'files', 'schema', 'cursor', 'edit', 'kubeconfig'],
  run: ALL_BELOW,
  references: ALL_BELOW,
  library: ALL_BELOW,
};

const FOLDERS = [...Object.keys(ALLOWED_IMPORTS), 'cli'];

const layers = Object.entries(ALLOWED_IMPORTS).map(([folder, allowed = FOLDERS], level) => {
  const above = FOLDERS.filter((other, at) => at > level || (at > 1 && at < level && !allowed.includes(other)));
  const patterns = [
    { regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'See docs/internals/architecture.md for the layers.' },
  ];
  const paths = folder === 'yaml' ? [] : [{ name: 'yaml', message: 'Only src/yaml knows the yaml package.' }];
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns, paths }] } };
});

export default ts.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'Buffer', 'URL', 'console', 'setTimeout', 'clearTimeout', 'structuredClone', 'AbortController'].map(
          (name) => [name, 'readonly'],
        ),
      ),
    },
    rules: { eqeqeq: 'error', 'no-control-regex': 'off' },
  },
  {
    files: ['**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['bin/*.js'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layers,
);
