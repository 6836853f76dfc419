/** What a user should know about how a run's files were found. */
import { noteFor } from '../diagnostics/note.js';
import { textIfAny } from '../files/git/work-tree.js';
import { displayPath, within } from '../files/paths.js';
import { CONFIG_NAME } from '../files/targets.js';
import type { Wording } from '../options/wording.js';
import type { Note } from '../support/errors.js';
import { configFolders } from './config.js';

const NEAR_CONFIG_NAMES = [
  '.kyedit.yml',
  '.kyedit.json',
  '.kyedit',
  '.kyeditrc',
  '.kyeditrc.yaml',
  'kyedit.yaml',
  'kyedit.yml',
];
/** A file under such a name may also be a recipe or a manifest, which has none of these keys at its top. */
const CONFIG_KEY = /^(?:\{?\s*")?(?:exclude|schemas|ignore)"?\s*:/m;

/** Warns of the files that look like a config, and are not read. */
export function misnamedConfigs(): Note[] {
  return configFolders()
    .flatMap((folder) => NEAR_CONFIG_NAMES.map((name) => within(folder, name)))
    .filter((path) => CONFIG_KEY.test(textIfAny(path) ?? ''))
    .map((path) =>
      noteFor('misnamed-settings', `kyedit does not read settings under this name; rename the file to ${CONFIG_NAME}`, {
        file: displayPath(path),
      }),
    );
}

export function nestedRepositoryNote(file: string, nesting: 'worktree' | 'clone', { option }: Wording): Note {
  if (nesting === 'worktree')
    return noteFor('skipped-part', 'skipped another worktree of this repository; name the folder to include it', {
      file,
    });
  const hint = `pass ${option('exclude')} to leave it out, or name the folder first`;
  return noteFor('nested-repository', `this is a separate git repository, and its files are included; ${hint}`, {
    file,
  });
}
