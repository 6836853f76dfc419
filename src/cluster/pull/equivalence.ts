/** When a file's value and a live one are the same, though they are spelled differently. */
import { isDeepStrictEqual } from 'node:util';
import { placeholdersIn, splitAtPlaceholders } from '../../schema/placeholders.js';
import { parseQuantity } from '../../schema/quantity.js';
import { escapeInRegExp } from '../../support/messages.js';
import type { Data } from '../../yaml/data.js';
import type { LiveField } from './live-field.js';

export function isSameValue(inFile: Data, live: LiveField): boolean {
  if (isDeepStrictEqual(inFile, live.data)) return true;
  if (live.type.name !== 'quantity' || typeof inFile === 'object') return false;
  const amount = parseQuantity(String(inFile));
  return amount !== undefined && amount === parseQuantity(String(live.data));
}

/** Whether the live value is the file's text with its placeholders filled in. */
export function isFilledIn(inFile: Data | undefined, live: Data | undefined): boolean {
  if (typeof inFile !== 'string' || live === undefined) return false;
  const parts = splitAtPlaceholders(inFile);
  if (parts.length === 1) return false;
  if (typeof live === 'object') return parts.join('') === '';
  // A lazy group in a lookahead cannot be backtracked into, so many placeholders cost no more than one.
  const [first = '', ...rest] = parts.map(escapeInRegExp);
  const middle = rest.slice(0, -1).map((part, at) => `(?=(?<g${at}>.*?${part}))\\k<g${at}>`);
  return new RegExp(`^${first}${middle.join('')}.*${rest.at(-1)}$`, 's').test(String(live));
}

/**
 * Whether a tool substitutes variables in the file's text before the apply. A script's `${HOME}` and a pod's `$(VAR)`
 * arrive as they are.
 */
export function isSubstituted(inFile: Data, live: Data): boolean {
  if (typeof inFile !== 'string') return false;
  const all = placeholdersIn(inFile);
  const braced = all.filter((placeholder) => placeholder.startsWith('${'));
  const arrived = (placeholder: string): boolean => typeof live === 'string' && live.includes(placeholder);
  return braced.length > 0 ? !braced.some(arrived) : !all.some(arrived) && isFilledIn(inFile, live);
}
