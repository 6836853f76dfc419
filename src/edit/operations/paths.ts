import { parsePath } from '../../path/parse.js';
import type { Path } from '../../path/path.js';
import type { Cursor } from '../cursor.js';
import { resolveExisting } from '../resolve.js';
import type { Action } from './definition.js';

export function firstKeyOf([step]: Path): string | undefined {
  return step?.kind === 'key' ? step.key : step?.kind === 'name' ? step.name : undefined;
}

/** An action on each existing place that a path names. `backwards` suits removal, which is cheap at the end of a list. */
export function atExisting(text: string, edit: (place: Cursor) => void, backwards: boolean = false): Action {
  const path = parsePath(text);
  return {
    firstKey: firstKeyOf(path),
    apply(root) {
      const places = resolveExisting(root, path, text);
      (backwards ? places.reverse() : places).forEach(edit);
    },
  };
}
