import { stringNode } from '../../yaml/data.js';
import type { Cursor } from '../cursor.js';
import type { CommonFields, Definition } from './definition.js';
import { atExisting } from './paths.js';

export interface RenameOperation extends CommonFields {
  op: 'rename';
  path: string;
  /** The new key, as it is: not a path. */
  to: string;
}

function renameAt(place: Cursor, to: string): void {
  if (place.name === undefined) throw place.error('WRONG_SHAPE', `${place} is not a key of a map, so it has no name`);
  if (place.name === to) return;
  const target = place.parent!.key(to);
  if (target.entry) throw target.error('CONFLICT', `${target} exists already; unset it first`);
  target.requireFit(place.value!);
  const { scope } = place;
  scope.onChange?.(place.path, place.value, undefined);
  scope.onChange?.(target.path, undefined, place.value);
  const entry = place.own('spread');
  const key = stringNode(to);
  if (entry.key!.kind === 'scalar' && (entry.key!.style === 'single' || entry.key!.style === 'double')) {
    key.style = entry.key!.style;
  }
  scope.draft.rename(entry, key);
}

export const rename: Definition<RenameOperation> = {
  fields: { path: 'text', to: 'text' },
  required: ['path', 'to'],
  prepare({ path, to }) {
    // `rename a.old a.new` means the key `new`.
    const parent = /^.*\./s.exec(path)?.[0];
    const key = parent && parent !== '.' && to.startsWith(parent) ? to.slice(parent.length) : to;
    return atExisting(path, (place) => renameAt(place, place.name?.includes('.') ? to : key));
  },
};
