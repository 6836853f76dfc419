import js from '@eslint/js';
import ts from 'typescript-eslint';

const ALLOWED_IMPORTS = {
  options: [],
  yaml: [],
  path: [],
  files: ['options'],
  schema: ['yaml', 'path'],
  repository: ['yaml', 'path', 'schema', 'files'],
  edit: ['options', 'yaml', 'path', 'schema'],
  diff: ['yaml', 'schema', 'edit'],
  kubeconfig: ['options', 'yaml', 'path', 'schema', 'edit', 'files'],
  cluster: ['options', 'yaml', 'path', 'schema', 'edit', 'files', 'kubeconfig'],
  library: ['options', 'yaml', 'path', 'schema', 'repository', 'edit', 'diff', 'files', 'kubeconfig', 'cluster'],
};

const layers = Object.entries(ALLOWED_IMPORTS).map(([folder, allowed]) => {
  const above = [...Object.keys(ALLOWED_IMPORTS), 'cli'].filter((other) => ![folder, ...allowed].includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${above.join('|')})/`, message: 'See docs/architecture.md for the layers.' }];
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
