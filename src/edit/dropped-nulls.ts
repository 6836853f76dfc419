/** Helm keeps a null across `-f` files, so that it removes the chart's default too. A merge that drops one says so. */
import { noteFor } from '../diagnostics/note.js';
import type { Wording } from '../options/wording.js';
import { printPath, type Path } from '../path/path.js';
import type { Note } from '../support/errors.js';
import { listed } from '../support/messages.js';
import { entriesAt, isAbsent, keyText, valueAt } from '../yaml/lookup.js';
import type { Entry, Node } from '../yaml/nodes.js';
import type { Document } from '../yaml/source.js';

function droppedIn(layer: Node, merged: Node | undefined, outer: Path): [Entry, Path][] {
  if (merged?.kind !== 'map' || valueAt(layer)?.kind !== 'map') return [];
  return entriesAt(layer).flatMap((entry): [Entry, Path][] => {
    const key = keyText(entry) ?? '';
    const path: Path = [...outer, { kind: 'key', key }];
    const result = valueAt(merged, key);
    return isAbsent(entry.value) && !result ? [[entry, path]] : droppedIn(entry.value, result, path);
  });
}

export function droppedNullsNote(layer: Document, merged: Node, { option }: Wording): Note | undefined {
  const dropped = droppedIn(layer.root, merged, []);
  const [first] = dropped;
  if (!first) return undefined;
  const paths = listed(
    dropped.map(([, path]) => printPath(path)),
    5,
  );
  const message = `null removes ${paths}, so a chart's default would apply again; ${option('keepNulls', true)} keeps the null, as Helm does`;
  return noteFor('null-removes', message, layer.locationOf(first[0]));
}
