/** The settings of git that decide which files it sees. */
import { dirname, join, resolve } from 'node:path';
import { matchesWildcards } from '../../support/glob-match.js';
import { IS_WINDOWS, withSlashes } from '../windows.js';
import { textIfAny, type WorkTree } from './work-tree.js';

export interface GitConfig {
  /** The user's global ignore file. */
  excludesFile: string;
  ignoresCase: boolean;
  hashBytes: number;
}

type Setting = [name: string, value: string];

const MAX_INCLUDE_DEPTH = 10;
/** `[section "subsection"]`, `key = value`, or a comment. A backslash continues a value on the next line. */
const STATEMENT =
  /\[([\w.-]+)(?:\s+"((?:\\.|[^"\\\n])*)")?\]|([a-z][\w-]*)[ \t]*(?:=((?:\\[^]|"(?:\\[^]|[^"\\\n])*"|[^"\\\n#;])*))?|[#;].*/gi;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', b: '\b', '\n': '' };

const homeFolder = (): string => process.env.HOME ?? process.env.USERPROFILE ?? '/';
const withHome = (path: string): string => (path.startsWith('~/') ? homeFolder() + path.slice(1) : path);
const isTrue = (value: string): boolean => !/^(false|no|off|0|)$/i.test(value);
const unquote = (value: string): string =>
  value.trim().replace(/\\([^])|"/g, (_, escaped?: string) => (escaped ? (ESCAPES[escaped] ?? escaped) : ''));

export function* settingsIn(text: string): Generator<Setting> {
  let prefix = '';
  for (const [, section, subsection, key, value] of text.replaceAll('\r\n', '\n').matchAll(STATEMENT)) {
    if (section) prefix = section.toLowerCase() + (subsection ? `.${subsection.replace(/\\(.)/g, '$1')}` : '');
    else if (key) yield [`${prefix}.${key.toLowerCase()}`, value === undefined ? 'true' : unquote(value)];
  }
}

/** The condition of an `includeIf` in `file`. One that asks about remotes counts as false. */
function holds(condition: string, file: string, { gitFolder }: WorkTree): boolean {
  const [, test, pattern] = /^(gitdir|gitdir\/i|onbranch):(.+)/.exec(condition) ?? [];
  if (!pattern) return false;
  const inOneCase = (text: string): string => (test === 'gitdir/i' ? text.toLowerCase() : text);
  const matches = (glob: string, text: string): boolean =>
    matchesWildcards(inOneCase(glob).replace(/\/$/, '/**'), inOneCase(text), true);
  if (test === 'onbranch') {
    const branch = /^ref: refs\/heads\/(.+)/.exec(textIfAny(join(gitFolder, 'HEAD')) ?? '')?.[1];
    return branch !== undefined && matches(pattern, branch);
  }
  const glob = withSlashes(pattern.startsWith('./') ? dirname(file) + pattern.slice(1) : withHome(pattern));
  return matches(/^(\w:)?\//.test(glob) ? glob : `**/${glob}`, withSlashes(gitFolder));
}

function readSettings(file: string, tree: WorkTree, settings: Map<string, string>, depth: number): void {
  for (const [name, value] of settingsIn(textIfAny(file) ?? '')) {
    settings.set(name, value);
    const condition = /^includeif\.(.+)\.path$/.exec(name)?.[1];
    const isIncluded = name === 'include.path' || (condition !== undefined && holds(condition, file, tree));
    if (isIncluded && depth < MAX_INCLUDE_DEPTH)
      readSettings(resolve(dirname(file), withHome(value)), tree, settings, depth + 1);
  }
}

export function readGitConfig(tree: WorkTree): GitConfig {
  const { GIT_CONFIG_NOSYSTEM = '', GIT_CONFIG_SYSTEM, GIT_CONFIG_GLOBAL, XDG_CONFIG_HOME } = process.env;
  const userFolder = join(XDG_CONFIG_HOME || join(homeFolder(), '.config'), 'git');
  const userFiles = [join(userFolder, 'config'), join(homeFolder(), '.gitconfig')];
  const files = [
    ...(isTrue(GIT_CONFIG_NOSYSTEM) ? [] : [GIT_CONFIG_SYSTEM ?? '/etc/gitconfig']),
    ...(GIT_CONFIG_GLOBAL === undefined ? userFiles : [GIT_CONFIG_GLOBAL]),
    join(tree.commonFolder, 'config'),
    join(tree.gitFolder, 'config.worktree'),
  ];
  const settings = new Map<string, string>();
  for (const file of files) readSettings(file, tree, settings, 0);
  return {
    excludesFile: resolve(tree.root, withHome(settings.get('core.excludesfile') ?? join(userFolder, 'ignore'))),
    ignoresCase: isTrue(settings.get('core.ignorecase') ?? String(IS_WINDOWS)),
    hashBytes: settings.get('extensions.objectformat') === 'sha256' ? 32 : 20,
  };
}
