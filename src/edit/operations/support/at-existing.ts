import { parsePath } from '../../../path/parse.js';
import type { Path } from '../../../path/path.js';
import type { ExistingCursor } from '../../cursor/cursor.js';
import { resolveExisting } from '../../cursor/resolve.js';
import type { PreparedOperation } from '../definition.js';

export function firstKeyOf([step]: Path): string | undefined {
  return step?.kind === 'key' ? step.key : step?.kind === 'name' ? step.name : undefined;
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
    apply(root) {
      const cursors = resolveExisting(root, path, text);
      (backwards ? cursors.reverse() : cursors).forEach(edit);
    },
  };
}
