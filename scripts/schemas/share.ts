/**
 * A CRD spells out a type wherever it is used; this gives each repeated one a definition.
 * The definitions of `core.v1` would not do, as `validate` holds them to a pod's rules: a container in a Prometheus is
 * a patch of the operator's own, and its probe needs no handler.
 */
import type { Table } from '../../src/schema/catalog.js';
import { isStable } from '../../src/schema/resource.js';
import type { Compact } from '../../src/schema/schema.js';
import { mapInside } from './shapes.js';

/** In characters of JSON. A name would save little on less. */
const SMALLEST_SHARED = 150;

/** How often each shape is written, if what is inside a repeated one is written once. */
function countUses(roots: Compact[]): Map<string, number> {
  const uses = new Map<string, number>();
  const count = (compact: Compact): Compact => {
    if (typeof compact === 'string') return compact;
    const text = JSON.stringify(compact);
    uses.set(text, (uses.get(text) ?? 0) + 1);
    return uses.get(text) === 1 ? mapInside(compact, count) : compact;
  };
  roots.forEach(count);
  return uses;
}

/** A shared shape is named for the first field that has it, and is in that kind's file. */
export function shareRepeats(table: Table): Table {
  // Stable versions come first, so that they need no file of another version.
  const isOld = (id: string): number => Number(!isStable(id.split(' ')[0]!));
  const roots = Object.entries(table.kinds)
    .sort(([a], [b]) => isOld(a) - isOld(b) || (a < b ? -1 : 1))
    .map(([, { schema }]) => schema as string);
  const uses = countUses(roots.map((root) => table.definitions[root]!));
  const names = new Map<string, string>();
  const definitions: Table['definitions'] = {};

  const freeName = (wanted: string): string => {
    let name = wanted;
    for (let number = 2; name in definitions; number++) name = `${wanted}${number}`;
    return name;
  };
  const share = (compact: Compact, root: string, field: string): Compact => {
    if (typeof compact === 'string') return compact;
    const text = JSON.stringify(compact);
    const known = names.get(text);
    if (known) return known;
    const shape = mapInside(compact, (inner, key) => share(inner, root, key ?? field));
    if (uses.get(text) === 1 || text.length < SMALLEST_SHARED) return shape;
    const name = freeName(`${root}_${field}`);
    definitions[name] = shape;
    names.set(text, name);
    return name;
  };

  for (const root of roots) {
    const shape = table.definitions[root]!;
    definitions[root] =
      typeof shape === 'string' ? shape : mapInside(shape, (inner, key) => share(inner, root, key ?? 'values'));
  }
  return { kinds: table.kinds, definitions };
}
