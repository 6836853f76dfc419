// A folder holds the files that `git ls-files` lists, in generated repositories.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { findTargets } from '../../src/files/targets.ts';
import { seeded, seeds } from '../support/random.js';
import { scratch } from '../support/shell.js';

const FOLDERS = ['app', 'charts', 'Build', 'a [1]', 'é'];
const FILES = ['a.yaml', 'my-secret.yaml', 'b.gen.yml', 'Keep.json', 'ü x.yaml'];
// prettier-ignore
const PATTERNS = [
  'charts/', 'charts', '/app', 'app/*', 'app/**', '**/charts/*.yaml', 'build/', 'Build', 'a*/', 'é', '*/', '*', '*.yaml',
  '*secret*', '*.gen.*', '/a.yaml', 'keep.json', '[a-b].*', 'app/charts/', 'a.yaml  ', '# a.yaml', '*/a.yaml',
];
const INDEX_FORMS = ['--index-version=2', '--index-version=4', '--split-index'];

const git = (cwd, ...words) =>
  execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...words], {
    cwd,
    stdio: 'pipe',
  }).toString();
const some = (random, most, make) => Array.from({ length: random.below(most + 1) }, make);
const patterns = (random) =>
  some(random, 3, () => (random.chance(0.4) ? '!' : '') + random.pick(PATTERNS)).join(random.pick(['\n', '\r\n']));

/** Writes files and ignore files into a checkout, and tracks some of the files. */
function fill(home, root, random) {
  const inFolder = (name, depth) => join(...some(random, depth, () => random.pick(FOLDERS)), name);
  const files = [...new Set(Array.from({ length: 40 }, () => inFolder(random.pick(FILES), 3)))];
  for (const file of files) home.write(join(root, file), '{}');
  for (let left = 6; left > 0; left--) home.write(join(root, inFolder('.gitignore', 2)), patterns(random));
  const run = (...words) => git(home.path(root), '--literal-pathspecs', ...words);
  run('add', '-f', '--', ...files.slice(0, 10));
  run('update-index', random.pick(INDEX_FORMS));
  run('rm', '-qf', '--cached', '--', files[0]);
  run('add', '-f', ...(random.chance(0.5) ? ['--intent-to-add'] : []), '--', files[10]);
}

function create(home, root, random) {
  git(home.folder, 'init', '-q', `--object-format=${home.objectFormat}`, root);
  git(home.path(root), 'commit', '-q', '--allow-empty', '-m', 'first');
  if (random.chance(0.2)) git(home.path(root), 'config', 'core.ignoreCase', 'true');
  home.write(join(root, '.git/info/exclude'), patterns(random));
  fill(home, root, random);
}

function writeGlobalIgnore(home, random) {
  home.write('.config/git/ignore', patterns(random));
  home.write('my ignores', patterns(random));
  home.write('more', '[Core] excludesFile = "~/my ignores" ; mine\n');
  const header = random.pick(['include', 'includeIf "gitdir:repo/"', 'includeIf "gitdir:other/"', 'alias']);
  home.write('.gitconfig', `[${header}]\n\tpath = more\n`);
}

/** Git lists a repository inside another as one entry. */
function listedByGit(folder) {
  const names = git(folder, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0').slice(0, -1);
  return names.flatMap((name) => {
    const path = join(folder, name);
    if (name.endsWith('second/')) return [];
    if (existsSync(join(path, '.git'))) return listedByGit(path);
    return /\.(ya?ml|json)$/.test(name) ? [path] : [];
  });
}

async function assertSame(folder) {
  const sorted = (paths) => paths.map((path) => relative(folder, path)).sort();
  const found = await findTargets([folder]);
  assert.deepEqual(sorted(found.map(({ name }) => name)), sorted(listedByGit(folder)));
}

for (const name of Object.keys(process.env)) if (/^(GIT_|XDG_CONFIG_HOME)/.test(name)) delete process.env[name];
process.env.GIT_CONFIG_NOSYSTEM = '1';

for (const seed of seeds(12)) {
  test(`a folder is what git sees, seed ${seed}`, async () => {
    const random = seeded(seed);
    const home = { ...scratch(), objectFormat: random.pick(['sha1', 'sha1', 'sha256']) };
    process.env.HOME = home.folder;
    writeGlobalIgnore(home, random);
    create(home, 'repo', random);
    const repo = home.path('repo');
    const nesting = random.pick(['clone', 'submodule', 'worktree']);
    if (nesting === 'worktree') {
      git(repo, 'worktree', 'add', '-q', 'second');
      fill(home, 'repo/second', random);
      await assertSame(join(repo, 'second'));
    } else {
      create(home, 'repo/app/inner', random);
      if (nesting === 'submodule') {
        git(repo, 'submodule', 'add', '-f', './app/inner', 'app/inner');
        git(repo, 'submodule', '-q', 'absorbgitdirs');
      }
    }
    await assertSame(repo);
  });
}
