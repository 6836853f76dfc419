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

/** A copy with `change` applied to what the shape holds. `field` is undefined for items and values. */
export function mapInside(shape: Shape, change: (inner: Compact, field?: string) => Compact): Shape {
  const { fields, items, values } = shape;
  return {
    ...shape,
    fields: fields && Object.fromEntries(Object.entries(fields).map(([name, inner]) => [name, change(inner, name)])),
    items: items && change(items),
    values: values && change(values),
  };
}
