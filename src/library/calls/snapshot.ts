import { Verbatim } from '../../yaml/data.js';

function shallowCopy(value: object): object | undefined {
  if (Array.isArray(value)) return value.slice();
  if (value instanceof Date) return new Date(value);
  if (value instanceof Verbatim || Object.prototype.toString.call(value) !== '[object Object]') return undefined;
  return Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value));
}

/** A deep copy of the data in a value. It does not recurse, so that the limit on nesting is what refuses a deep value. */
export function snapshot<T>(original: T): T {
  const copies = new Map<object, object>();
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    const copy = copies.get(value) ?? shallowCopy(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  };
  const result = copyOf(original);
  // The loop also visits the copies that it adds.
  for (const copy of copies.values()) {
    for (const [key, member] of Object.entries(copy)) Reflect.set(copy, key, copyOf(member));
  }
  return result as T;
}
