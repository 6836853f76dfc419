/** Where a schema is too unsure of itself to call a field or value that it lacks an error. */
import type { Path } from '../path/path.js';
import type { Catalog } from './catalog.js';
import type { Resource } from './resource.js';

/**
 * `outdated`: the user's version of the kind may be newer than the packaged table.
 * `unknown-kind`: the document may not be for a cluster, and then its `metadata` is its own.
 */
export type Leniency = 'outdated' | 'unknown-kind';

export const WHY_LENIENT: Record<Leniency, string> = {
  outdated: 'a newer version of this kind may have it',
  'unknown-kind': 'a cluster would refuse it',
};

/** `path` starts at the resource. */
export function leniencyAt(catalog: Catalog, { apiVersion, kind }: Resource, [first]: Path): Leniency | undefined {
  if (apiVersion === undefined || kind === undefined || apiVersion.includes('{{')) return undefined;
  const record = catalog.record(apiVersion, kind);
  if (first?.kind === 'key' && first.key === 'metadata') return record ? undefined : 'unknown-kind';
  return record?.mayBeOutdated ? 'outdated' : undefined;
}
