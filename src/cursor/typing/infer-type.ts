/** Gives a type to text such as the right side of `PATH=TEXT`. */
import type { Wording } from '../../options/wording.js';
import { isPlaceholder } from '../../schema/placeholders.js';
import type { Schema } from '../../schema/schema.js';
import { plainNode, stringNode } from '../../yaml/data.js';
import { keyText, valueAt } from '../../yaml/lookup.js';
import type { Scalar, Value } from '../../yaml/nodes.js';
import { readPlain, typeOf } from '../../yaml/scalars.js';

const isNumeric = (type: string | undefined): boolean => type === 'integer' || type === 'number';
const isBoolean = (text: string): boolean => text === 'true' || text === 'false';

/** Whether the text is a number that nobody could have meant as anything else. */
function isPlainlyNumber(text: string): boolean {
  if (/^(0|-?[1-9][0-9]*)$/.test(text) || /^0x[0-9a-fA-F]+$/.test(text)) return isNumeric(readPlain(text).type);
  return /^-?[0-9]+\.[0-9]+$/.test(text) && String(Number(text)) === text;
}

function isFiniteNumber(text: string): boolean {
  const { type, value } = readPlain(text);
  return type === 'integer' || (type === 'number' && Number.isFinite(value));
}

function staysPlain(text: string, schema: Schema | undefined, old: Value | undefined): boolean {
  // What a bare action or placeholder turns into has no type yet.
  const isUntyped =
    old?.kind === 'scalar' && old.style === 'plain' && (old.text.startsWith('{{') || isPlaceholder(old.text));
  const oldType = old && !isUntyped ? typeOf(old) : undefined;
  switch (schema?.type) {
    case 'string':
      return false;
    case 'integer':
    case 'number':
      return isFiniteNumber(text) || text === 'null';
    case 'int-or-string':
      return /^(0|-?[1-9][0-9]*)$/.test(text);
    case 'quantity':
      return oldType !== 'string' && isPlainlyNumber(text);
    case 'boolean':
    case 'map':
    case 'list':
      return isBoolean(text) || text === 'null';
    default:
      if (oldType === 'string') return false;
      return (
        isBoolean(text) || text === 'null' || isPlainlyNumber(text) || (isNumeric(oldType) && isFiniteNumber(text))
      );
  }
}

/** A new string takes the old value's quotes, which would make a string of the number that a placeholder becomes. */
function shedsQuotes(text: string, schema: Schema | undefined, old: Value | undefined): boolean {
  if (!schema || schema.type === 'string' || schema.type === 'any' || !isPlaceholder(text)) return false;
  // Braces need quotes in a flow collection, and so in JSON.
  return old?.owner?.parent?.flow === false && !/\s/.test(text);
}

/** By the schema, else by the value that it replaces, else by the text. What a schema cannot take stays a string. */
export function typeText(text: string, schema: Schema | undefined, old: Value | undefined): Scalar {
  return staysPlain(text, schema, old) || shedsQuotes(text, schema, old) ? plainNode(text) : stringNode(text);
}

/** Types, in place, each scalar within `value` that is still untyped. */
export function settleTypes(value: Value, schema: Schema | undefined, old: Value | undefined): void {
  if (value.kind === 'scalar') {
    if (value.style === 'untyped') value.style = typeText(value.text, schema, old).style;
    return;
  }
  for (const entry of value.entries) {
    const key = keyText(entry);
    if (key === undefined) settleTypes(entry.value as Value, schema?.items, undefined);
    else settleTypes(entry.value as Value, schema?.field(key), valueAt(old, key));
  }
}

/** A warning for typed text that may not mean what its author thinks. */
export function retypingWarning(
  value: Scalar,
  old: Value | undefined,
  key: string | undefined,
  { field }: Wording,
): string | undefined {
  const reading = readPlain(value.text);
  if (value.style !== 'plain') {
    const replacesBoolean = reading.type === 'boolean' && old !== undefined && typeOf(old) === 'boolean';
    return replacesBoolean ? `a string replaces a boolean; write ${reading.value} for a boolean` : undefined;
  }
  const isFileMode = /^0[0-7]+$/.test(value.text) && /mode$/i.test(key ?? '');
  if (!isNumeric(reading.type) || isFileMode) return undefined;
  if (value.text.startsWith('0x') || String(reading.value) === value.text) return undefined;
  return `${value.text} is written as typed, and Kubernetes reads it as ${reading.value}; ${field('string', true)} keeps it as text`;
}
