import type { ExistingCursor } from '../../cursor/cursor.js';
import { resolveExisting } from '../../cursor/resolve.js';
import { parsePath } from '../../path/parse.js';
import type { Path } from '../../path/path.js';
import { A_RESOURCE } from '../../schema/resource.js';
import type { PreparedOperation } from '../operations/definition.js';

export function firstKeyOf([step]: Path): string | undefined {
  return step?.kind === 'key' ? step.key : step?.kind === 'name' ? step.name : undefined;
}

/** A word that a text has to hold for something to exist at the path. */
export function wordsOfExisting(path: Path): string[] | undefined {
  // Another tool's spelling has to meet a document, to be refused there.
  if (path.some((step, at) => step.kind === 'key' && (step.hint ?? (at === 0 && step.key.includes('/')))))
    return undefined;
  const string = path.findIndex(({ kind }) => kind === 'embedded');
  const outer = string < 0 ? path : path.slice(0, string);
  const last = outer.findLast(
    (step) =>
      step.kind === 'at-path' ||
      (step.kind === 'key' && !step.isPattern && /^[A-Za-z]/.test(step.key) && !/^(true|false)$/.test(step.key)),
  );
  return last?.kind === 'key' ? [last.key] : last && A_RESOURCE;
}

/** Runs `edit` on everything that a path names and that exists. `backwards` suits removal, which is cheap at the end of a list. */
export function atExisting(
  text: string,
  edit: (cursor: ExistingCursor) => void,
  backwards: boolean = false,
): PreparedOperation {
  const path = parsePath(text);
  return {
    firstKey: firstKeyOf(path),
    needsOneOf: wordsOfExisting(path),
    apply(root) {
      const cursors = resolveExisting(root, path, text);
      (backwards ? cursors.reverse() : cursors).forEach(edit);
    },
  };
}
