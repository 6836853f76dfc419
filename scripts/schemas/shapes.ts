/** Shorthand for the tables that are kept by hand. */
import type { Compact, Shape } from '../../src/schema/schema.js';

export const STRINGS: Shape = { items: 'string' };
export const STRING_MAP: Shape = { values: 'string' };

/** Fields of one type; `names` is separated by spaces. */
export function all(type: Compact, names: string): Record<string, Compact> {
  return Object.fromEntries(names.split(' ').map((name) => [name, type]));
}

export function map(fields: Record<string, Compact>, ...required: string[]): Shape {
  return required.length > 0 ? { fields, required } : { fields };
}

export function list(items: Compact, ...keys: string[]): Shape {
  return keys.length > 0 ? { items, keys } : { items };
}
