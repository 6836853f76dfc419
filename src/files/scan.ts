/** Lists the files of a repository, as git sees them. */
import { KyeditError } from '../support/errors.js';
import { isIgnored, nestingOf, rulesAbove, rulesBelow, withRulesOf, type IgnoreRules } from './ignore-rules.js';
import { within } from './paths.js';
import { entriesOf, NEVER_SEARCHED, type ReadFolders } from './search.js';

/** A working folder that is no repository may be a whole disk. */
const MOST_FOLDERS_WITHOUT_GIT = 50_000;

export interface Scan {
  /** Absolute, as are all the paths. */
  readonly root: string;
  /** Sorted. */
  readonly files: readonly string[];
  /** The wanted files and the outermost folders that git ignores, and the other repositories that lie below the root. */
  readonly ignored: ReadonlySet<string>;
}

/** Follows no link to a folder, and skips unreadable folders. Adds each folder read to `folders`. */
export function scanRepository(root: string, isWanted: (name: string) => boolean, folders: ReadFolders): Scan {
  const files: string[] = [];
  const ignored = new Set<string>();
  const queue: [string, IgnoreRules][] = [[root, rulesAbove(root)]];
  for (const [folder, inherited] of queue) {
    if (!inherited.checkout && queue.length > MOST_FOLDERS_WITHOUT_GIT) {
      const reason = "it is not a git repository and has over 50,000 folders, which is kyedit's limit";
      throw new KyeditError('LIMIT', `${reason}; run kyedit in the folder of the manifests`, { file: root });
    }
    const entries = folders.get(folder) ?? entriesOf(folder);
    folders.set(folder, entries);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    if (folder !== root && has('.git') && (nestingOf(inherited, folder) ?? 'submodule') !== 'submodule') {
      ignored.add(folder);
      continue;
    }
    const above = folder !== root && has('.git') ? rulesAbove(folder) : inherited;
    const rules = has('.gitignore') ? withRulesOf(above, folder) : above;
    for (const entry of entries) {
      const isFolder = entry.isDirectory();
      if (isFolder ? NEVER_SEARCHED.includes(entry.name) : !isWanted(entry.name)) continue;
      const path = within(folder, entry.name);
      if (isIgnored(rules, entry.name, isFolder)) ignored.add(path);
      else if (isFolder) queue.push([path, rulesBelow(rules, entry.name)]);
      else if (entry.isFile() || entry.isSymbolicLink()) files.push(path);
    }
  }
  return { root, files: files.sort(), ignored };
}
