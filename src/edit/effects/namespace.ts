import type { Catalog } from '../../schema/catalog.js';
import { isTyped, type Resource } from '../../schema/resource.js';
import { valueAt } from '../../yaml/lookup.js';
import { isFresh } from '../../yaml/nodes.js';
import type { Effect } from './effect.js';

/** A namespace that an edit gave to a cluster-wide kind. The API server drops it. */
export function ineffectiveNamespace(
  resource: Resource,
  readOld: () => Resource | undefined,
  catalog: Catalog,
): Effect[] {
  const node = resource.namespace ? valueAt(resource.entry.value, 'metadata', 'namespace') : undefined;
  if (!node || !isFresh(node) || !isTyped(resource)) return [];
  if (!catalog.isClusterScoped(resource) || readOld()?.namespace) return [];
  const message = `${resource.kind} is a cluster-wide kind, so a namespace does not limit it; leave the kind out of the selection`;
  return [{ rule: 'unused-namespace', node, message }];
}
