/** Turns a resource's names into definitions and uses, which know their file and their builds. */
import { Bookmark } from '../edit/select/bookmark.js';
import type { Placement } from '../repository/placements.js';
import {
  isClusterWide,
  referencesAt,
  typeMadeBy,
  typeOfResource,
  type ObjectReference,
  type Route,
  type Spelling,
} from '../schema/references/index.js';
import type { Resource } from '../schema/resource.js';
import { textAt } from '../yaml/lookup.js';
import type { Value } from '../yaml/nodes.js';
import { isComputed, type DefinedObject, type Names } from './names.js';
import { occurrencesAt, type NameOccurrence, type NodeWithPath } from './occurrences.js';
import type { InventoryContext } from './settings.js';

export interface Holding {
  located: NodeWithPath;
  holder: Pick<Resource, 'apiVersion' | 'kind' | 'namespace'>;
  placements: Placement[];
  /** For the value of a JSON patch: where it goes in the resource, and the map that it goes into. */
  route?: Route;
  parent?: Value;
}

/** Returns the references that it has found. */
export function addUses(
  { names, matters }: Pick<InventoryContext, 'names' | 'matters'>,
  { located, holder, placements, route = [], parent }: Holding,
): ObjectReference[] {
  const occurrenceOf = (spelling: Spelling, name: string): NameOccurrence => ({
    tree: located.tree,
    route: located.route.concat(spelling.route.slice(route.length)),
    text: textAt(spelling.node) ?? '',
    offset: spelling.offset,
    name,
  });
  const add = (reference: ObjectReference): void => {
    const { kind, group, statedNamespace, sharedWith } = reference;
    const occurrence = occurrenceOf(reference, reference.name);
    const namespace = statedNamespace && reference.namespace;
    // Beside a patch's lone value stands the namespace of the resource, which is found there.
    const isWrittenHere = located.value.kind !== 'scalar' || statedNamespace?.node === located.value;
    if (statedNamespace && namespace && isWrittenHere) names.namespaces.push(occurrenceOf(statedNamespace, namespace));
    if (kind === 'Namespace') names.namespaces.push(occurrence);
    if (reference.isMade)
      names.definitions.push({ type: { kind, group }, occurrence, namespace: holder.namespace, placements });
    else if (matters(occurrence.text) || isComputed(occurrence.name)) {
      const isFromCluster = isClusterWide(typeOfResource(holder));
      const reach = isFromCluster && namespace === undefined ? 'any-namespace' : 'namespace';
      names.uses.push({
        types: [{ kind, group }, ...(sharedWith ?? []).map((other) => ({ kind: other, group: undefined }))],
        occurrence,
        namespace,
        placements,
        reach,
        isOptional: reference.isOptional,
        isUnsure: reference.isUnsure,
        isPlural: reach === 'any-namespace' || sharedWith !== undefined,
        followsNamespace: isFromCluster && kind === 'Service',
      });
    }
  };
  const references = referencesAt(holder, located.value, route, parent);
  references.forEach(add);
  return references;
}

/** Adds the resource, and what it makes under its own name. */
export function addDefinitions(names: Names, located: NodeWithPath, resource: Resource, placements: Placement[]): void {
  const type = typeOfResource(resource);
  const [occurrence] = occurrencesAt(located, 'metadata.name');
  if (occurrence) {
    const definition: DefinedObject = {
      type,
      occurrence,
      namespace: resource.namespace,
      placements,
      resource: new Bookmark(resource),
    };
    const made = typeMadeBy(resource);
    names.definitions.push(definition);
    if (made) names.definitions.push({ ...definition, type: made, resource: undefined, maker: definition });
  }
}
