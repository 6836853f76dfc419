/** Turns CRDs into a table to ship. */
import type { Table } from '../../src/schema/catalog.js';
import { tableOfCrd, type Crd } from '../../src/schema/openapi.js';
import type { Compact } from '../../src/schema/schema.js';
import { mapInside } from './shapes.js';

/** Patterns, ranges and CEL rules change from release to release, so only the user's own CRD is held to them. */
function withoutConstraints(compact: Compact): Compact {
  if (typeof compact === 'string') return compact;
  const { fields, required, values, items, keys, merge, enum: choices } = mapInside(compact, withoutConstraints);
  return { fields, required, values, items, keys, merge, enum: choices };
}

/** `prefixOf` names the files of an API group. Where two CRDs have the same version of a kind, the later one wins. */
export function tableOfCrds(crds: Crd[], prefixOf: (group: string) => string): Table {
  const table: Table = { kinds: {}, definitions: {} };
  for (const crd of crds) {
    for (const [id, { schema, plural, shortNames, namespaced }] of Object.entries(tableOfCrd(crd).kinds)) {
      const [group, version, kind] = id.split(/[/ ]/) as [string, string, string];
      const name = `${prefixOf(group)}.${version}.${kind}`;
      table.definitions[name] = withoutConstraints(schema);
      table.kinds[id] = { schema: name, plural, shortNames, namespaced };
    }
  }
  return table;
}

export function mayBeOutdated({ kinds, definitions }: Table): Table {
  const marked = Object.entries(kinds).map(([id, record]) => [id, { ...record, mayBeOutdated: true }] as const);
  return { kinds: Object.fromEntries(marked), definitions };
}
