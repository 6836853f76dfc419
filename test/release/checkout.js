import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { scratch } from '../support/shell.js';

/** Unpacks a released commit into a scratch folder and builds it there, with today's dependencies. */
export function checkOut({ version, commit }) {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status !== 0) {
    throw new Error(
      `the commit of release ${version}, ${commit}, is not in git's history; in a shallow clone, run git fetch --unshallow`,
    );
  }
  const tree = scratch();
  const archive = execFileSync('git', ['archive', commit], { maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', tree.folder], { input: archive });
  symlinkSync(resolve('node_modules'), tree.path('node_modules'));
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts', '--no-types'], { cwd: tree.folder });
  return tree;
}
