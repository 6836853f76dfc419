import type { CommonFields, Definition } from './definition.js';
import { atExisting } from './support/at-existing.js';

export interface RenameOperation extends CommonFields {
  op: 'rename';
  path: string;
  /** The new key, as it is: not a path. */
  to: string;
}

export const rename: Definition<RenameOperation> = {
  fields: { path: 'text', to: 'text' },
  required: ['path', 'to'],
  prepare({ path, to }) {
    // `rename a.old a.new` means the key `new`.
    const parent = /^.*\./s.exec(path)?.[0];
    const key = parent && parent !== '.' && to.startsWith(parent) ? to.slice(parent.length) : to;
    return atExisting(path, (cursor) => cursor.rename(cursor.name?.includes('.') ? to : key));
  },
};
