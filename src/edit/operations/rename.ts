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
    return atExisting(path, (cursor) => {
      // `rename a.old a.new` means the key `new`.
      const name = cursor.name ?? '';
      const parent = path.endsWith(`.${name}`) ? path.slice(0, -name.length) : '';
      cursor.rename(parent.length > 1 && to.startsWith(parent) ? to.slice(parent.length) : to);
    });
  },
});
