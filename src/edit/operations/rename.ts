import type { Cursor } from '../../cursor/cursor.js';
import { KyeditError } from '../../support/errors.js';
import { keyText, valueAt } from '../../yaml/lookup.js';
import { prepareMove } from '../copy/move-value.js';
import { atExisting } from '../operation-helpers/at-existing.js';
import { POSITION_FIELDS, positionFrom } from '../operation-helpers/position-fields.js';
import { defineOperation } from './definition.js';

/** A dot is normal in a label, in a file's name, and among other keys with dots. */
function looksLikePath(cursor: Cursor, key: string): boolean {
  const { parent, top } = cursor;
  if (key.startsWith('/')) return valueAt(top.value, key.split('/')[1])?.kind === 'map';
  if (!key.includes('.') || parent?.value?.kind !== 'map' || key === cursor.name) return false;
  if (parent.schema?.isMapOfScalars || key.includes('/')) return false;
  const [first] = key.split('.');
  if ([top, parent].some((map) => map.key(first).value?.kind === 'map')) return true;
  const isFileName = /^[\w-]+\.(ya?ml|json|toml|ini|conf|cfg|properties|xml|sh|txt|crt|pem)$/.test(key);
  return !isFileName && !parent.value.entries.some((entry) => keyText(entry)?.includes('.'));
}

export const rename = defineOperation({
  summary: 'Rename or move a key, keeping its value and comments',
  examples: ['kyedit rename values.yaml image.name repository', 'kyedit rename values.yaml image web.image --move'],
  fields: {
    path: { type: 'text', required: true, operand: 'PATH', completes: 'paths', help: 'the key' },
    to: { type: 'text', required: true, operand: 'NEW-KEY', help: 'the new key, taken literally and not as a path' },
    move: { type: 'boolean', help: 'read the new key as a whole path, and move the value there' },
    ...POSITION_FIELDS,
  },
  uses: ['container', 'base64'],
  prepare({ path, to, move, ...others }, wording) {
    const position = positionFrom(others, wording);
    if (move) return prepareMove(path, to, position);
    if (position)
      throw new KyeditError('USAGE', `a renamed key keeps its position, unless with ${wording.field('move', true)}`);
    const [, quotedKey] = /^\["([^"]+)"\]$/.exec(to) ?? [];
    return atExisting(path, (cursor) => {
      if (quotedKey !== undefined) return cursor.rename(quotedKey);
      // `rename a.old a.new` means the key `new`.
      const name = cursor.name ?? '';
      const parent = path.endsWith(`.${name}`) ? path.slice(0, -name.length) : '';
      const key = parent.length > 1 && to.startsWith(parent) ? to.slice(parent.length) : to;
      if (looksLikePath(cursor, key)) {
        const hint = `to move the value, pass ${wording.field('move', true)}; for a key with dots, write ["${key}"]`;
        cursor.report('doubtful-path', `${key} becomes one key in the same map, and is not read as a path; ${hint}`);
      }
      cursor.rename(key);
    });
  },
});
