/** A generator's `env` goes last in its `envs`. */
import type { Cursor } from '../../cursor/cursor.js';
import { joinLists } from '../../yaml/rearrange/join-lists.js';
import { dropEmptyKey } from '../../yaml/rearrange/keys.js';
import { wrapInList } from '../../yaml/rearrange/wrap.js';
import { reshapeLines } from '../reshape-lines.js';

export function generatorEnv(generator: Cursor): void {
  const namesFile = Boolean(generator.key('env').text);
  reshapeLines(generator, ['env', 'envs'], (map) => {
    if (!namesFile) return dropEmptyKey(map, 'env');
    wrapInList(map, 'env');
    joinLists(map, 'env', 'envs', 'last');
  });
}
