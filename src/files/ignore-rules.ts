/** What git would ignore: what matches an ignore file, and is not tracked. */
import ignore, { type Ignore } from 'ignore';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { readGitConfig, type GitConfig } from './git/config.js';
import { readTracked } from './git/tracked.js';
import { textIfAny, workTreeAt, type WorkTree } from './git/work-tree.js';
import { readBytes } from './read.js';
import { gitRootOf, isWithin } from './search.js';
import { IS_WINDOWS } from './windows.js';

/** The patterns of one ignore file. `base` is the prefix of the folder that they are relative to. */
interface IgnoreFile {
  base: string;
  patterns: Ignore;
}

class Checkout {
  private tracked?: Set<string>;

  constructor(
    readonly tree: WorkTree,
    readonly config: GitConfig,
  ) {}

  /** The index is read only once a pattern has matched. */
  tracks(path: string): boolean {
    const { hashBytes, ignoresCase } = this.config;
    if (!this.tracked) {
      const paths = readTracked(this.tree.gitFolder, hashBytes);
      this.tracked = ignoresCase ? new Set([...paths].map((name) => name.toLowerCase())) : paths;
    }
    return this.tracked.has(ignoresCase ? path.toLowerCase() : path);
  }
}

/** What holds for the entries of one folder. */
export interface IgnoreRules {
  /** Undefined outside a repository, where only `.gitignore` files count. */
  checkout?: Checkout;
  /** The folder's path from the root, with a closing slash; empty for the root. */
  prefix: string;
  /** The innermost first. */
  files: readonly IgnoreFile[];
  /** In an ignored folder only tracked files count, whatever a `!` says. */
  isInIgnoredFolder: boolean;
}

const NO_RULES: IgnoreRules = { prefix: '', files: [], isInIgnoredFolder: false };

function compile({ checkout }: IgnoreRules, ...sources: (string | Ignore)[]): Ignore {
  const patterns = ignore({ ignorecase: checkout?.config.ignoresCase ?? IS_WINDOWS, allowRelativePaths: true });
  for (const source of sources) patterns.add(source);
  return patterns;
}

function withPatterns(rules: IgnoreRules, text: string | undefined): IgnoreRules {
  if (!text || !/^[^#\n]/m.test(text)) return rules;
  return { ...rules, files: [{ base: rules.prefix, patterns: compile(rules, text) }, ...rules.files] };
}

/** Adds the folder's own `.gitignore`. */
export function withRulesOf(rules: IgnoreRules, folder: string): IgnoreRules {
  const path = join(folder, '.gitignore');
  return existsSync(path) && statSync(path).isFile() ? withPatterns(rules, readBytes(path).toString()) : rules;
}

/** The rules that a repository starts with. The rules of an enclosing repository do not apply. */
export function rulesOfRepository(root: string): IgnoreRules {
  const tree = workTreeAt(root);
  const checkout = new Checkout(tree, readGitConfig(tree));
  const global = withPatterns({ ...NO_RULES, checkout }, textIfAny(checkout.config.excludesFile));
  return withPatterns(global, textIfAny(join(tree.commonFolder, 'info', 'exclude')));
}

function matchesPattern({ prefix, files, isInIgnoredFolder }: IgnoreRules, name: string, isFolder: boolean): boolean {
  if (isInIgnoredFolder) return true;
  for (const { base, patterns } of files) {
    const { ignored, unignored } = patterns.test(prefix.slice(base.length) + name + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** `name` is that of an entry of the rules' folder. */
export function isIgnored(rules: IgnoreRules, name: string, isFolder: boolean): boolean {
  return matchesPattern(rules, name, isFolder) && !rules.checkout?.tracks(rules.prefix + name);
}

/** The rules in the subfolder `name`, before its own `.gitignore`. */
export function rulesBelow(rules: IgnoreRules, name: string): IgnoreRules {
  const prefix = `${rules.prefix}${name}/`;
  if (matchesPattern(rules, name, true)) return { ...rules, prefix, isInIgnoredFolder: true };
  const files: IgnoreFile[] = [];
  for (const file of rules.files) {
    const path = prefix.slice(file.base.length);
    // An inner `!` took the folder back. The outer file has to learn that, or it would match all that the folder holds.
    if (!file.patterns.ignores(path)) files.push(file);
    else files.push({ ...file, patterns: compile(rules, file.patterns, `!/${path.replace(/[\\*?[]/g, '\\$&')}`) });
  }
  return { ...rules, prefix, files };
}

/** The rules in an absolute folder, before its own `.gitignore`. Outside a repository, the working folder is the root. */
function inheritedRules(folder: string): IgnoreRules {
  const root = gitRootOf(folder);
  let above = root ?? (isWithin(process.cwd(), folder) ? process.cwd() : folder);
  let rules = root === undefined ? NO_RULES : rulesOfRepository(root);
  for (const name of relative(above, folder).split(sep).filter(Boolean)) {
    rules = rulesBelow(withRulesOf(rules, above), name);
    above = join(above, name);
  }
  return rules;
}

/** For a folder where a search starts. If the rules above ignore it, none apply: the user asked for it by name. */
export function rulesAbove(folder: string): IgnoreRules {
  const rules = inheritedRules(folder);
  return rules.isInIgnoredFolder ? { ...rules, files: [], isInIgnoredFolder: false } : rules;
}

/** How a repository relates to the enclosing repository. */
export type Nesting = 'submodule' | 'worktree' | 'clone';

/**
 * `rules` are the rules that the folder `root` would have if it had no `.git`. Undefined if there is no enclosing
 * repository.
 */
export function nestingOf({ checkout, prefix }: IgnoreRules, root: string): Nesting | undefined {
  if (!checkout) return undefined;
  if (checkout.tracks(prefix.slice(0, -1))) return 'submodule';
  return workTreeAt(root).commonFolder === checkout.tree.commonFolder ? 'worktree' : 'clone';
}

/** Whether git ignores an absolute path, which need not exist. */
export function isIgnoredByGit(path: string): boolean {
  const rules = withRulesOf(inheritedRules(dirname(path)), dirname(path));
  return isIgnored(rules, basename(path), false) || isIgnored(rules, basename(path), true);
}
