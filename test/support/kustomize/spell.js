/**
 * Writes data as block YAML. A string is written as it stands, so `'"5"'` has quotes and `''` is an empty value.
 * A string with a line break becomes a block scalar.
 */
const isInline = (value) => value === null || typeof value !== 'object' || Object.keys(value).length === 0;

function afterIndicator(value, indent) {
  if (!isInline(value)) return `\n${spell(value, indent)}`;
  if (typeof value !== 'string') return ` ${JSON.stringify(value)}\n`;
  if (!value.includes('\n')) return value === '' ? '\n' : ` ${value}\n`;
  return ` |\n${value.replace(/^(?=.)/gm, indent).replace(/\n?$/, '\n')}`;
}

export function spell(value, indent = '') {
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    return value.map((item) => `${indent}-${afterIndicator(item, inner).replace(/^\n +/, ' ')}`).join('');
  }
  return Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${indent}${key}:${afterIndicator(member, inner)}`)
    .join('');
}

export const spellAll = (documents) => documents.map((document) => spell(document)).join('---\n');
export const quoted = (text) => JSON.stringify(text);
