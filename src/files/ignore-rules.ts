/** What git would ignore. */
import type { Ignore } from 'ignore';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathBelow } from './paths.js';
import { readBytes } from './read.js';
import { foldersUpFrom, gitRootOf } from './search.js';
import { IS_WINDOWS, withSlashes } from './windows.js';

/** The rules of each `.gitignore` in force, the innermost first. */
export type IgnoreRules = readonly { folder: string; patterns: Ignore }[];

export async function withRulesOf(
  rules: IgnoreRules,
  folder: string,
  file: string = '.gitignore',
): Promise<IgnoreRules> {
  const path = join(folder, file);
  if (!existsSync(path) || !statSync(path).isFile()) return rules;
  const { default: ignore } = await import('ignore');
  return [{ folder, patterns: ignore({ ignorecase: IS_WINDOWS }).add(readBytes(path).toString()) }, ...rules];
}

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(withSlashes(pathBelow(folder, path)) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * The rules from the repository's root down to the parent of `folder`, an absolute path. If they ignore `folder` itself,
 * none apply: the user asked for it by name.
 */
export async function rulesAbove(folder: string): Promise<IgnoreRules> {
  const chain = [folder];
  while (!existsSync(join(chain[0]!, '.git'))) {
    if (dirname(chain[0]!) === chain[0]) {
      // Outside a repository, the working folder stands in for its root.
      const top = chain.indexOf(process.cwd());
      chain.splice(0, top < 0 ? chain.length - 1 : top);
      break;
    }
    chain.unshift(dirname(chain[0]!));
  }
  let rules = await withRulesOf([], chain[0]!, '.git/info/exclude');
  for (const above of chain.slice(0, -1)) rules = await withRulesOf(rules, above);
  return chain.length > 1 && isIgnored(rules, folder, true) ? [] : rules;
}

/** Whether git ignores an absolute path, which need not exist. */
export async function isIgnoredByGit(path: string): Promise<boolean> {
  const folders = foldersUpFrom(dirname(path));
  const top = Math.max(0, folders.indexOf(gitRootOf(dirname(path)) ?? process.cwd()));
  let rules: IgnoreRules = [];
  for (const folder of folders.slice(0, top + 1).reverse()) {
    if (rules.length === 0) rules = await withRulesOf(rules, folder, '.git/info/exclude');
    rules = await withRulesOf(rules, folder);
  }
  return isIgnored(rules, path, false) || isIgnored(rules, path, true);
}
