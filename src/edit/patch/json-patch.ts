/** JSON Patch, RFC 6902. */
import { takeAway } from '../../cursor/take-away.js';
import type { Cursor, ExistingCursor } from '../../cursor/cursor.js';
import { notFound } from '../../cursor/resolve.js';
import { settleTypes } from '../../cursor/typing/infer-type.js';
import { KyeditError } from '../../support/errors.js';
import { keysOfPointer } from '../../support/json-pointer.js';
import { copyOf, plainNode, sameData } from '../../yaml/data.js';
import { itemsAt, textAt, valueAt } from '../../yaml/lookup.js';
import { isCollection, type Value } from '../../yaml/nodes.js';
import type { PatchEncoder } from './encoder.js';
import { setKeepingMembers } from './list-keys.js';

type Pointer = string[];
type JsonPatch = (root: Cursor, encoder: PatchEncoder) => void;

function parsePointer(text: string | undefined, what: string): Pointer {
  if (text === undefined || !/^(\/([^/~]|~[01])*)*$/.test(text))
    throw new KyeditError('BAD_PATH', `${what} has to be a JSON pointer, such as /spec/replicas`);
  return keysOfPointer(text);
}

function step(cursor: Cursor, token: string): Cursor {
  if (cursor.value?.kind !== 'seq') return cursor.key(token);
  if (/^(0|[1-9]\d*)$/.test(token)) return cursor.index(Number(token));
  throw cursor.error('NOT_FOUND', `${cursor} is a list, and ${JSON.stringify(token)} is not the index of an item`);
}

function existing(root: Cursor, pointer: Pointer): ExistingCursor {
  const cursor = pointer.reduce(step, root);
  if (!cursor.exists()) throw notFound(cursor);
  return cursor;
}

/** Returns whether anything changed. */
function add(root: Cursor, pointer: Pointer, value: Value): boolean {
  const last = pointer.at(-1);
  if (last === undefined) return setKeepingMembers(root, value);
  const parent = existing(root, pointer.slice(0, -1));
  const container = parent.value;
  if (!isCollection(container)) throw parent.error('WRONG_SHAPE', `${parent} is neither a map nor a list`);
  if (container.kind === 'map') return setKeepingMembers(parent.key(last), value);
  const size = container.entries.length;
  if (last !== '-' && last !== String(size)) existing(parent, [last]);
  return parent.append().set(value, { at: last === '-' ? size : Number(last) });
}

function move(root: Cursor, from: Pointer, to: Pointer): void {
  const source = existing(root, from);
  const shared = from.findIndex((token, at) => token !== to[at]);
  if (shared < 0 && from.length === to.length) return;
  if (shared < 0) throw source.error('BAD_PATH', `${source} cannot move into itself`);
  const newKey =
    source.name !== undefined && shared === from.length - 1 && from.length === to.length ? to.at(-1) : undefined;
  if (newKey !== undefined && !source.parent?.key(newKey).exists()) return source.rename(newKey);
  const value = takeAway(source);
  add(root, to, value);
}

function test(cursor: ExistingCursor, value: Value): void {
  settleTypes(value, cursor.schema, cursor.value);
  if (!sameData(cursor.value, value))
    throw cursor.error('PRECONDITION', `the patch's test does not hold: ${cursor} has another value`);
}

function parseStep(item: Value, number: number): JsonPatch {
  const what = (field: string): string => `${field} of the patch's operation ${number}`;
  const pointer = (field: string): Pointer => parsePointer(textAt(item, field), what(field));
  const op = textAt(item, 'op');
  const path = pointer('path');
  const given = valueAt(item, 'value');
  if (!given && (op === 'add' || op === 'replace' || op === 'test')) {
    throw new KyeditError('BAD_VALUE', `${what('value')} is missing`);
  }
  const value = given ?? plainNode('null');
  const from = op === 'move' || op === 'copy' ? pointer('from') : [];
  const written = (encoder: PatchEncoder): Value => encoder.forWriting(copyOf(value), path);
  switch (op) {
    case 'add':
      return (root, encoder) => add(root, path, written(encoder));
    case 'remove':
      return (root) => existing(root, path).remove();
    case 'replace':
      return (root, encoder) => setKeepingMembers(existing(root, path), written(encoder));
    case 'move':
      return (root) => move(root, from, path);
    case 'copy':
      return (root) => add(root, path, copyOf(existing(root, from).value));
    case 'test':
      return (root, encoder) => test(existing(root, path), encoder.encode(copyOf(value), path));
    default:
      throw new KyeditError('BAD_VALUE', `${what('op')} has to be add, remove, replace, move, copy or test`);
  }
}

export function parseJsonPatch(patch: Value): JsonPatch {
  if (patch.kind !== 'seq') throw new KyeditError('BAD_VALUE', 'a JSON patch is a list of operations');
  const steps = itemsAt(patch).map((item, at) => parseStep(item, at + 1));
  return (root, encoder) => steps.forEach((apply) => apply(root, encoder));
}
