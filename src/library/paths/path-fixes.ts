/** The written paths that a move or a copy has to change. */
import { posix } from 'node:path';
import { noteFor } from '../../diagnostics/note.js';
import { locationOfOrigin, type Origin } from '../../kustomize/tree/origin.js';
import type { BuildIndex } from '../../repository/build-index/build-index.js';
import { KyeditError, type Note } from '../../support/errors.js';
import type { Relocation } from './relocation.js';
import type { WrittenPath } from './written-paths.js';

export interface PathFix {
  readonly path: WrittenPath;
  /** The whole scalar. */
  readonly text: string;
}

/** The same for every reading of a file. */
export function originKey({ file, holder, document, node }: Origin): string {
  return `${holder ? originKey(holder) : file} ${document?.offset} ${node?.start}`;
}

function newTextOf({ prefix, text, base, givesKey }: WrittenPath, relocation: Relocation): string {
  const fresh = relocation.respelled(text, base);
  const keepsKey = givesKey && posix.basename(fresh) !== posix.basename(text);
  return (keepsKey ? `${posix.basename(text)}=` : prefix) + fresh;
}

/** For a copy, only the paths in the copied files change. */
export function fixesFor(paths: readonly WrittenPath[], relocation: Relocation): PathFix[] {
  const fixes = new Map<string, PathFix>();
  for (const path of paths) {
    if (relocation.isCopy && !relocation.includes(path.origin.file)) continue;
    const text = newTextOf(path, relocation);
    const other = fixes.get(originKey(path.origin));
    if (other && other.text !== text) {
      const reason = `this path is read from two folders, and would have to be both ${other.text} and ${text}`;
      throw new KyeditError(
        'CONFLICT',
        `${reason}; give each folder its own entry first`,
        locationOfOrigin(path.origin),
      );
    }
    fixes.set(originKey(path.origin), { path, text });
  }
  return [...fixes.values()].filter(({ path, text }) => text !== path.prefix + path.text);
}

export function pinnedPathWarnings(fixes: readonly PathFix[], { sources }: BuildIndex): Note[] {
  return fixes
    .filter(({ path: { declaration } }) => declaration && sources.sourceOf(declaration).isPinned)
    .map(({ path, text }) => {
      const message = `the source is pinned to a tag, a commit or a side branch; point it to a revision that has ${text}`;
      return noteFor('pinned-path', message, locationOfOrigin(path.origin));
    });
}
