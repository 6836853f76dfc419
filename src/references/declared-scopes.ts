/** Gives the objects of a custom kind the scope that its CRD has, if the CRD is among the files. */
import { groupedBy } from '../support/grouped.js';
import { textAt, valueAt } from '../yaml/lookup.js';
import type { DefinedObject } from './names.js';

export function applyDeclaredScopes(definitions: readonly DefinedObject[]): void {
  const byGroup = groupedBy(definitions, ({ type }) => type.group);
  for (const { type, occurrence, resource } of byGroup.get('apiextensions.k8s.io') ?? []) {
    // A CRD is named PLURAL.GROUP, and is too large to read again without need.
    const objects = byGroup.get(occurrence.name.slice(occurrence.name.indexOf('.') + 1));
    if (type.kind !== 'CustomResourceDefinition' || !objects) continue;
    const spec = valueAt(resource?.open().entry.value, 'spec');
    const [kind, scope] = [textAt(spec, 'names', 'kind'), textAt(spec, 'scope')];
    if (scope !== 'Cluster' && scope !== 'Namespaced') continue;
    for (const object of objects) if (object.type.kind === kind) object.type = { ...object.type, scope };
  }
}
