/** Turns the table's references into uses, which know their file and their builds. */
import type { Placement } from '../repository/placements.js';
import {
  isClusterWide,
  referencesAt,
  type ObjectReference,
  type Route,
  type Spelling,
} from '../schema/references/index.js';
import type { Resource } from '../schema/resource.js';
import { textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import type { Site, Spot } from './occurrences.js';
import type { Surroundings } from './settings.js';

export interface Holding {
  spot: Spot;
  holder: Pick<Resource, 'apiVersion' | 'kind' | 'namespace'>;
  placements: Placement[];
  /** For the value of a JSON patch: where it goes in the resource, and the map that it goes into. */
  route?: Route;
  parent?: Value;
}

/** Returns the references that it has found. */
export function addUses(
  { names, matters }: Surroundings,
  { spot, holder, placements, route = [], parent }: Holding,
): ObjectReference[] {
  const siteOf = (spelling: Spelling, name: string): Site => ({
    tree: spot.tree,
    route: spot.route.concat(spelling.route.slice(route.length)),
    text: textAt(spelling.node) ?? '',
    offset: spelling.offset,
    name,
  });
  const add = (reference: ObjectReference): void => {
    const { kind, group, statedNamespace, sharedWith } = reference;
    const site = siteOf(reference, reference.name);
    const namespace = statedNamespace && reference.namespace;
    // Beside a patch's lone value stands the namespace of the resource, which is found there.
    const isWrittenHere = spot.value.kind !== 'scalar' || statedNamespace?.node === spot.value;
    if (statedNamespace && namespace && isWrittenHere) names.namespaces.push(siteOf(statedNamespace, namespace));
    if (kind === 'Namespace') names.namespaces.push(site);
    else if (reference.isMade)
      names.definitions.push({ type: { kind, group }, site, namespace: holder.namespace, placements });
    else if (matters(site.text)) {
      const isFromCluster = isClusterWide(holder.kind ?? '');
      const reach = isFromCluster && namespace === undefined ? 'any-namespace' : 'namespace';
      names.uses.push({
        types: [{ kind, group }, ...(sharedWith ?? []).map((other) => ({ kind: other, group: undefined }))],
        site,
        namespace,
        placements,
        reach,
        isPlural: reach === 'any-namespace' || sharedWith !== undefined,
        followsNamespace: isFromCluster && kind === 'Service',
      });
    }
  };
  const references = referencesAt(holder, spot.value, route, parent);
  references.forEach(add);
  return references;
}
