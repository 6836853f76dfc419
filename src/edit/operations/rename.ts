import { defineOperation } from './definition.js';
import { atExisting } from './support/at-existing.js';

export const rename = defineOperation({
  summary: 'Rename a key, keeping its value, comments and place',
  examples: ['kyedit rename values.yaml image.name repository'],
  fields: {
    path: { type: 'text', required: true, operand: 'PATH', completes: 'paths', help: 'the key' },
    to: { type: 'text', required: true, operand: 'NEW-KEY', help: 'the new key, as it is: not a path' },
  },
  uses: ['container', 'base64'],
  prepare({ path, to }) {
    // `rename a.old a.new` means the key `new`.
    const parent = /^.*\./s.exec(path)?.[0];
    const key = parent && parent !== '.' && to.startsWith(parent) ? to.slice(parent.length) : to;
    return atExisting(path, (cursor) => cursor.rename(cursor.name?.includes('.') ? to : key));
  },
});
