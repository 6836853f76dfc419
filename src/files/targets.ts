/** Turns files, folders and globs into a list of files, each real file once. */
import { readdirSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { basename, normalize, parse, posix, resolve } from 'node:path';
import { KyeditError } from '../support/errors.js';
import { fileError } from './file-error.js';
import { escapeParentheses, parseGlob, timeLimited } from './glob.js';
import {
  isIgnored,
  nestingOf,
  rulesAbove,
  rulesBelow,
  rulesOfRepository,
  withRulesOf,
  type IgnoreRules,
  type Nesting,
} from './ignore-rules.js';
import { pathBelow, within } from './paths.js';
import { STDIN } from './read.js';
import { gitRootOf, isWithin, type ReadFolders } from './search.js';
import { inOneSpelling } from './spelling.js';
import { IS_WINDOWS, withSlashes, withSlashesAndEscapes } from './windows.js';

export interface Target {
  name: string;
  /** How the user came to ask for it. */
  origin: 'named' | 'glob' | 'folder';
  /** The absolute form of the name, where a search has it at hand. */
  path?: string;
}

export const CONFIG_NAME = '.kyedit.yaml';
const DATA_FILE = /\.(ya?ml|json)$/i;

/** Whether a file belongs to its folder by its name alone. */
export const isDataFile = (name: string): boolean => DATA_FILE.test(name) || name === 'Kustomization';

export type Filter = (name: string) => boolean;

export interface SearchOptions {
  exclude?: readonly string[];
  /** Excludes files that folders and globs match. Takes an absolute path. */
  isLeftOut?: Filter;
  /** Hears of a folder that a search came upon and could not read. */
  onUnreadable?: (folder: Target, error: KyeditError) => void;
  /** Hears of each file and folder that a `.gitignore` leaves out. */
  onIgnored?: (name: string) => void;
  /** Hears of an untracked repository inside another: a worktree, which is left out, or a clone that gave files. */
  onNested?: (name: string, nesting: Exclude<Nesting, 'submodule'>) => void;
  /** Returns the `candidates` that belong to `folder` in spite of their names. All paths are absolute. */
  listedAmong?: (candidates: string[], found: string[], folder: string) => Set<string>;
  /** Filled in by the search, so that the folders need not be read again. */
  readFolders?: ReadFolders;
}

/** Whether a search wants a file. `isData` says whether the file belongs to its folder. */
type Acceptor = (name: string, isData: boolean) => boolean;

interface Walk {
  origin: Target['origin'];
  accepts: Acceptor;
  /** The files with other names, by absolute path. Each is taken only if a kustomization lists it. */
  candidates: Map<string, () => void>;
  /** The length of the starting folder's name and its slash; cutting it off gives a path relative to that folder. */
  baseLength: number;
  /** Links wait until all else is done, so that a file is found under its own name where possible. */
  links: (() => Promise<void>)[];
  folders: Set<string>;
}

interface Folder {
  name: string;
  absolute: string;
  real: string;
  rules: IgnoreRules;
}

function statIfAny(name: string): Stats | undefined {
  try {
    return statSync(name, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFolder(name: string): boolean {
  return statIfAny(name)?.isDirectory() ?? false;
}

const byName = (a: Dirent, b: Dirent): number => (a.name < b.name ? -1 : 1);
const isGitignore = ({ name }: Dirent): boolean => name === '.gitignore';
const isGitFolder = ({ name }: Dirent): boolean => name === '.git';

class Finder {
  readonly found = new Map<string, Target>();
  /** Counts repeats too, so that a glob whose files were all found earlier still counts as matching. */
  hits = 0;

  constructor(
    private readonly isExcluded: Filter | undefined,
    private readonly options: SearchOptions,
  ) {}

  add(real: string, target: Target): void {
    this.hits++;
    const known = this.found.get(real);
    if (!known || (target.origin === 'named' && known.origin !== 'named')) this.found.set(real, target);
  }

  async search(start: string, origin: Target['origin'], accepts: Acceptor): Promise<void> {
    const typed = normalize(inOneSpelling(start));
    // Without its separator, `C:\` would be the working folder of that drive.
    const name = typed === parse(typed).root ? typed : typed.replace(/[\\/]$/, '');
    const absolute = resolve(name);
    const baseLength = name === '.' ? 0 : within(name, '').length;
    const walk: Walk = { origin, accepts, baseLength, links: [], folders: new Set(), candidates: new Map() };
    const real = realpathSync.native(name);
    const rules = rulesAbove(real !== absolute && gitRootOf(real) ? real : absolute);
    await this.enter({ name, absolute, real, rules }, walk);
    await followLinks(walk);
    this.takeListed(absolute, walk);
    await followLinks(walk);
  }

  private takeListed(folder: string, { candidates }: Walk): void {
    if (candidates.size === 0) return;
    const found = [...this.found.values()].map(({ name, path }) => path ?? resolve(name));
    for (const path of this.options.listedAmong?.([...candidates.keys()], found, folder) ?? [])
      candidates.get(path)?.();
  }

  /** A repository that a search comes upon has rules of its own. A second worktree is another branch, and is left out. */
  private async enterRepository(folder: Folder, walk: Walk): Promise<void> {
    const nesting = nestingOf(folder.rules, folder.real);
    if (nesting === 'worktree') return this.options.onNested?.(folder.name, nesting);
    const before = this.found.size;
    walk.folders.delete(folder.real);
    await this.enter({ ...folder, rules: rulesOfRepository(folder.real) }, walk);
    if (nesting === 'clone' && this.found.size > before) this.options.onNested?.(folder.name, nesting);
  }

  private async enter(folder: Folder, walk: Walk): Promise<void> {
    if (walk.folders.has(folder.real)) return;
    walk.folders.add(folder.real);
    let entries: Dirent[];
    let { rules } = folder;
    const { onUnreadable, readFolders } = this.options;
    try {
      entries = readdirSync(folder.name, { withFileTypes: true }).sort(byName);
      if (entries.some(isGitignore)) rules = withRulesOf(rules, folder.absolute);
    } catch (thrown) {
      const error = fileError(thrown, 'read', folder.name);
      const isStart = walk.folders.size === 1;
      if (isStart || !onUnreadable || !(error instanceof KyeditError)) throw error;
      this.hits++;
      return onUnreadable({ name: folder.name, origin: walk.origin }, error);
    }
    if (rules.prefix !== '' && entries.some(isGitFolder)) return this.enterRepository(folder, walk);
    readFolders?.set(folder.absolute, entries);
    for (let at = 0; at < entries.length; at++) {
      const entry = entries[at]!;
      const inner = this.take(entry, folder, rules, walk);
      if (inner) await this.enter({ ...inner, rules: rulesBelow(rules, entry.name) }, walk);
    }
  }

  /** Adds a file, or puts off a link. A folder to enter is returned. */
  private take(
    entry: Dirent,
    folder: Folder,
    rules: IgnoreRules,
    walk: Walk,
    isListed: boolean = false,
  ): Folder | undefined {
    const { isExcluded } = this;
    const name = folder.name === '.' ? entry.name : within(folder.name, entry.name);
    const isLink = entry.isSymbolicLink();
    const kind = isLink ? statIfAny(name) : entry;
    const isDirectory = kind?.isDirectory() ?? false;
    if (isDirectory ? entry.name === '.git' : !kind?.isFile()) return undefined;
    const absolute = within(folder.absolute, entry.name);
    const isData = isListed || isDataFile(entry.name);
    if (!isDirectory && !walk.accepts(name, isData)) {
      if (!isData && walk.accepts(name, true))
        walk.candidates.set(absolute, () => this.take(entry, folder, rules, walk, true));
      return undefined;
    }
    if (isExcluded && (isExcluded(name) || isExcluded(name.slice(walk.baseLength)))) return undefined;
    if (entry.name === CONFIG_NAME || this.options.isLeftOut?.(absolute)) return undefined;
    if (isIgnored(rules, entry.name, isDirectory)) {
      if (!isDirectory || walk.origin === 'folder') this.options.onIgnored?.(name);
      return undefined;
    }
    const target: Target = { name, origin: walk.origin, path: absolute };
    if (isLink) {
      this.putOff({ name, absolute, real: realpathSync.native(name), rules }, isDirectory ? undefined : target, walk);
      return undefined;
    }
    const real = folder.real === folder.absolute ? absolute : within(folder.real, entry.name);
    if (isDirectory) return { name, absolute, real, rules };
    this.add(real, target);
    return undefined;
  }

  private putOff(link: Folder, file: Target | undefined, walk: Walk): void {
    walk.links.push(async () => {
      if (file) return this.add(link.real, file);
      // Git knows the files behind a link by their real names.
      const rules = gitRootOf(link.real) ? rulesAbove(link.real) : rulesBelow(link.rules, basename(link.name));
      return this.enter({ ...link, rules }, walk);
    });
  }
}

async function followLinks({ links }: Walk): Promise<void> {
  for (const follow of links) await follow();
  links.length = 0;
}

async function matcher(globs: readonly string[]): Promise<Filter> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  const matches = picomatch([...globs], { dot: true, nocase: IS_WINDOWS, windows: false });
  return timeLimited(globs, (name) => matches(withSlashes(name)));
}

async function searchGlob(finder: Finder, glob: string): Promise<void> {
  const { base, pattern } = parseGlob(glob, isFolder);
  const matches = await matcher([pattern]);
  const isInMatchingFolder = await matcher([posix.join(pattern, '**')]);
  const accepts: Acceptor = (name, isData) =>
    isData ? matches(name) || isInMatchingFolder(name) : !pattern.endsWith('*') && matches(name);
  const before = finder.hits;
  if (base !== undefined) await finder.search(base, 'glob', accepts);
  if (finder.hits === before) throw new KyeditError('FILE', 'no file matches this pattern', { file: glob });
}

/** An `exclude` pattern with no slash in it matches a file or folder of that name at any depth. */
function excluder(exclude: readonly string[]): Promise<Filter> {
  const patterns = exclude
    .map((glob) => escapeParentheses(glob.replace(/^\.\/|\/$/g, '')))
    .map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  return matcher(patterns.flatMap((glob) => [glob, `${glob}/**`]));
}

/** A filter of absolute paths, for patterns that are relative to `folder`. */
export async function excluderIn(folder: string, exclude: readonly string[]): Promise<Filter> {
  const isExcluded = await excluder(exclude.map((glob) => withSlashesAndEscapes(glob)));
  return (path) => path !== folder && isWithin(folder, path) && isExcluded(pathBelow(folder, path));
}

export async function findTargets(names: readonly string[], options: SearchOptions = {}): Promise<Target[]> {
  const { exclude = [] } = options;
  const isExcluded = exclude.length > 0 ? await excluder(exclude.map((glob) => withSlashes(glob))) : undefined;
  const finder = new Finder(isExcluded, options);
  for (const name of names) {
    const stats = name === STDIN ? undefined : statIfAny(name);
    if (stats?.isDirectory()) {
      await finder.search(name, 'folder', (_, isData) => isData);
    } else if (IS_WINDOWS && name.includes('"')) {
      const reason =
        'a file name cannot contain a quote; Windows reads \\" as a quote, so leave out the backslash before a closing quote';
      throw new KyeditError('USAGE', reason, { file: name.slice(0, name.indexOf('"') + 1) });
    } else if (!stats && /[*?[{]/.test(name)) {
      await searchGlob(finder, name);
    } else if (!isExcluded?.(normalize(name))) {
      const target: Target = { name: stats ? inOneSpelling(name) : name, origin: 'named' };
      finder.add(stats?.isFile() ? realpathSync.native(name) : name, target);
    }
  }
  return [...finder.found.values()];
}
