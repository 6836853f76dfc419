/** PowerShell and cmd hand `{"a":"b"}` to a program as `{a:b}`, which YAML reads as the key `a:b` with no value. */
import { KyeditError } from '../../support/errors.js';
import { parseValue } from '../../yaml/data.js';
import { visit, type Value } from '../../yaml/nodes.js';

function hasFusedKey(value: Value): boolean {
  let found = false;
  visit(value, (node) => {
    if (node.kind !== 'map' || !node.flow) return;
    found ||= node.entries.some(
      ({ key, value: held, indicator }) =>
        key?.kind === 'scalar' &&
        key.style === 'plain' &&
        key.text.includes(':') &&
        held.start === held.end &&
        indicator < 0,
    );
  });
  return found;
}

/** JSON less its quotes: a key whose colon touches its value, and no quote anywhere. */
const looksQuoteless = (text: string): boolean => /^[\s[]*\{\s*[\w$./-]+:\S/.test(text) && !/["']/.test(text);

function eatenQuotes(name: string): KyeditError {
  const problem = `${name} looks like JSON whose quotes the shell has eaten, as PowerShell does`;
  const hint = 'write YAML with a space after each colon, as in {a: {b: c}}, or escape each quote as \\"';
  return new KyeditError('BAD_VALUE', `${problem}; ${hint}`);
}

/** Reads YAML or JSON that may have been typed in a shell. */
export function parseTypedValue(text: string, name: string): Value {
  let value: Value;
  try {
    value = parseValue(text, name);
  } catch (error) {
    throw error instanceof KyeditError && looksQuoteless(text) ? eatenQuotes(name) : error;
  }
  if (hasFusedKey(value)) throw eatenQuotes(name);
  return value;
}
