/** The operations of a JSON patch follow the fields that moved, and their values get the new shape. */
import type { Cursor } from '../../cursor/cursor.js';
import { keysOfPointer } from '../../support/json-pointer.js';
import { copyOf, mapNode, stringNode } from '../../yaml/data.js';
import { portFieldOf } from '../changes/ingress.js';
import { needsPerson } from '../manual-step.js';
import { move } from '../move.js';
import type { SelectorUse } from './matcher.js';
import { startsLike, movedPath, portFieldsAt, requireOneShape, reshapedBy, type Reshaped } from './paths.js';

/** The parts of a value, which is written at `keys`, that end up at `pattern`. */
function partsAt(value: Cursor, keys: string[], pattern: string[]): Cursor[] {
  if (keys.length > pattern.length || !startsLike(keys, pattern)) return [];
  return pattern
    .slice(keys.length)
    .reduce((found, key) => found.flatMap((part) => (key === '*' ? part.children() : part.key(key))), [value])
    .filter((part) => part.exists());
}

function reshapeValue(value: Cursor, keys: string[], reshaped: Reshaped): void {
  const { draft } = value.scope;
  const { revision } = draft;
  const { parts = [], fields } = reshaped.changes;
  for (const [path, reshape] of parts) partsAt(value, keys, path.split('/')).forEach(reshape);
  for (const { under, key, to } of fields) {
    for (const map of partsAt(value, keys, under).filter((part) => part.key(key).exists())) {
      // An object metric has a `target` in both shapes.
      if (key === 'target' && map.key(key, 'type').exists()) continue;
      if (!to || to[0] === 'versions' || to[0] === 'target') {
        throw needsPerson(map.key(key), `${key} has no single equivalent in the new version; rewrite this value`);
      }
      move(map.key(key), map.key(...to));
    }
  }
  if (draft.revision > revision) requireOneShape(value, reshaped);
}

/** A port has either `number` or `name`, never both. */
function portPath(operation: Cursor, path: string, keys: string[], reshaped: Reshaped): string {
  const value = operation.key('value');
  if (!value.exists()) return path;
  const field = portFieldOf(value);
  if (portFieldsAt(keys, reshaped).every((present) => present === field)) return `${path}/${field}`;
  value.set(mapNode([[field, copyOf(value.value)]]));
  return path;
}

function followOperation(operation: Cursor, reshaped: Reshaped): void {
  const op = operation.key('op').text ?? '';
  for (const field of ['path', 'from']) {
    const pointer = operation.key(field);
    if (pointer.text === undefined) continue;
    const keys = keysOfPointer(pointer.text);
    if (field === 'path') reshapeValue(operation.key('value'), keys, reshaped);
    let path = movedPath(pointer, '/', reshaped);
    if (path === pointer.text) continue;
    if (keys.at(-1) === 'servicePort') path = portPath(operation, path, keys, reshaped);
    if (/\/target\/\w+$/.test(path) && (op === 'remove' || op === 'move')) {
      throw needsPerson(pointer, "a metric's target now has a type, which has to change too; rewrite this operation");
    }
    pointer.set(stringNode(path));
  }
}

export function followJsonPatch(patch: Cursor, uses: SelectorUse[]): void {
  for (const reshaped of reshapedBy(uses, patch)) {
    for (const operation of patch.children()) followOperation(operation, reshaped);
  }
}
