/** The way into the check of an edit against the builds. The check itself is loaded only for a file in a build. */
import { resolve } from 'node:path';
import { STDIN } from '../../files/read.js';
import type { Repository } from '../../repository/repository.js';
import type { Catalog } from '../../schema/catalog.js';
import type { Note } from '../../support/errors.js';
import type { FileEdit } from '../save.js';

export interface ChangedFile {
  /** Absolute. */
  readonly path: string;
  /** Undefined for a file that is deleted. */
  readonly text: string | undefined;
  readonly startedLists?: ReadonlySet<string>;
}

export interface BuildCheck {
  /** Has to show the files as they were before the edit. */
  readonly repository: Repository;
  /** Undefined when schemas are off. */
  readonly catalog: Catalog | undefined;
  /** What the run has said so far, which is not said again. */
  readonly notes: readonly Note[];
  /** For an edit of a build: its real folder. The change to that build is then looked for in the builds above. */
  readonly overlay?: string;
}

/** Call it before the files are written. */
export async function notesOnBuilds(edits: readonly FileEdit[], check: BuildCheck): Promise<Note[]> {
  const files = edits
    .filter(({ splices, fileChange, file }) => (splices.length > 0 || fileChange) && file.name !== STDIN)
    .map((edit) => ({ edit, path: resolve(edit.file.name) }))
    .filter(({ edit, path }) => !edit.source.template && check.repository.mayFeedBuild(path))
    .map(({ edit, path }) => ({
      path,
      text: edit.fileChange === 'deleted' ? undefined : edit.text,
      startedLists: edit.startedLists,
    }));
  if (files.length === 0) return [];
  const { checkBuilds } = await import('./check.js');
  return checkBuilds(files, check);
}
