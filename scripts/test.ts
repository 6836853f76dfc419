/**
 * `npm test -- [FOLDER | FILE | FILE:LINE]... [--node-option=VALUE]...`
 * Finds the tests itself, since Node 20 takes no glob, and hands tables and cases to the file that runs rows.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, relative } from 'node:path';

const ROW_RUNNER = 'test/rows.test.js';
const HOLDS_ROWS = /\.(table|cases)\.yaml(:\d+)?$/;
/** These need more than Node, and each has a script of its own. */
const RUN_SEPARATELY = /^test\/(real|public-data|release|windows)\//;

const isTest = (file: string): boolean => file.endsWith('.test.js') || HOLDS_ROWS.test(file);

function filesIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  return files.filter((file) => file !== ROW_RUNNER && !RUN_SEPARATELY.test(file)).sort();
}

function testsOf(target: string): string[] {
  // npm runs this in the project's root, and says where the user was.
  const path = relative('.', join(target.startsWith('/') ? '/' : (process.env.INIT_CWD ?? '.'), target)) || 'test';
  const isFolder = existsSync(path) && statSync(path).isDirectory();
  const tests = (isFolder ? filesIn(path) : [path]).filter(
    (file) => isTest(file) && existsSync(file.replace(/:\d+$/, '')),
  );
  if (tests.length > 0) return tests;
  console.error(`there is no test for npm test in ${target}`);
  process.exit(2);
}

const words = process.argv.slice(2);
const options = words.filter((word) => word.startsWith('-'));
const targets = words.filter((word) => !word.startsWith('-'));
const tests = targets.length > 0 ? targets.flatMap(testsOf) : filesIn('test').filter(isTest);
const rows = tests.filter((file) => HOLDS_ROWS.test(file));
const files = [...(rows.length > 0 ? [ROW_RUNNER] : []), ...tests.filter((file) => !HOLDS_ROWS.test(file))];
if (!options.some((option) => option.startsWith('--test-reporter='))) options.push('--test-reporter=spec');
// Node leaves a core free, and so on two cores would run one file at a time.
options.unshift(`--test-concurrency=${availableParallelism()}`);

// On any Node but the build's, the first run of the command compiles it for all the others.
const codeCache = mkdtempSync(join(tmpdir(), 'kyedit-code-cache-'));
const { status } = spawnSync(process.execPath, ['--import', 'tsx', '--test', ...options, ...files], {
  stdio: 'inherit',
  env: { ...process.env, KYEDIT_CACHE_DIR: codeCache, ROWS: rows.length > 0 ? rows.join('\n') : undefined },
});
rmSync(codeCache, { recursive: true });
process.exit(status ?? 1);
