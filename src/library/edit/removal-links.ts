/** Keeps a removal from reaching through a symbolic link into files that are not the repository's. */
import { lstatSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { displayPath } from '../../files/paths.js';
import { STDIN } from '../../files/read.js';
import { foldersUpFrom, gitRootOf, isWithin } from '../../files/search.js';
import type { Input } from '../../run/inputs.js';
import type { FileEdit } from '../../run/save.js';
import { KyeditError, type Note } from '../../support/errors.js';

/** The first link on the way to `path` that leads out of its git repository or, with none, out of the target. */
function linkThatLeaves(path: string, targets: readonly string[]): string | undefined {
  return foldersUpFrom(path).findLast((link) => {
    if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return false;
    const destination = realpathSync.native(link);
    const gitRoot = gitRootOf(realpathSync.native(dirname(link)));
    if (gitRoot !== undefined) return !isWithin(gitRoot, destination);
    const target = targets.find((folder) => folder !== link && isWithin(folder, link));
    if (target === undefined) return false;
    return ![target, process.cwd()].some((folder) => isWithin(realpathSync.native(folder), destination));
  });
}

/** Takes such removals out of `edits`, each with a warning. For a file that was named, it throws. */
export function dropRemovalsThroughLinks(edits: FileEdit[], inputs: readonly Input[], names: string[]): Note[] {
  const targets = names.map((name) => resolve(name));
  const named = new Set(inputs.filter(({ origin }) => origin === 'named').map(({ name }) => name));
  const notes: Note[] = [];
  for (const edit of edits.filter(({ removals, file }) => removals && file.name !== STDIN)) {
    const { name } = edit.file;
    const link = linkThatLeaves(resolve(name), targets);
    if (link === undefined) continue;
    const hint = `to remove from it, name ${displayPath(realpathSync.native(name))}`;
    const reason = `the link ${displayPath(link)} leads out of the repository; ${hint}`;
    if (named.has(name)) throw new KyeditError('FILE', reason, { file: name });
    notes.push(noteFor('left-unchanged', `left as it is: ${reason}`, { file: name }));
    edits.splice(edits.indexOf(edit), 1);
  }
  return notes;
}
