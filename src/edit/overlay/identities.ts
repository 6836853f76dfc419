import { identitiesOf, type BuiltResource, type Identity } from '../../kustomize/resource.js';

/** The names by which an overlay might know a resource, the written one first. Building shows which of them works. */
export function identitiesToName(resource: BuiltResource): Identity[] {
  const all = identitiesOf(resource).slice(0, resource.needsHash ? -1 : undefined);
  return [...new Map(all.map(({ kind, name, scope }) => [`${kind} ${scope} ${name}`, { kind, name, scope }])).values()];
}
