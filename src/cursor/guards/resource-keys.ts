/** `metadata` and `spec` belong to resources, not to the values, charts and kustomizations that share their folders. */
import { describeResource } from '../../schema/resource.js';
import type { Cursor } from '../cursor.js';
import { isApiResource } from '../scope.js';

const RESOURCE_KEYS = ['metadata', 'spec'];

/** For a file that a folder or glob brought in. Values take such a key where the run is about values. */
export function requireResourceFor(cursor: Cursor): void {
  const { top, scope } = cursor;
  const [first] = cursor.path;
  if (scope.holder || first?.kind !== 'key' || !RESOURCE_KEYS.includes(first.key)) return;
  if (top.key(first.key).exists() || isApiResource(scope)) return;
  const { file, resource } = scope;
  const role = file?.roleOf(resource);
  const hasResources = file?.runHasResources() ?? true;
  if (role === 'values' && !hasResources) return;
  const problem = `${describeResource(resource)} is no resource`;
  const mayBeMeant = role === 'values' ? file?.runHasValuesWith(first.key) : role === 'other' && !hasResources;
  if (!mayBeMeant) throw top.error('WRONG_KIND', `${problem}, so it gets no ${first.key}`);
  top.report('not-a-resource', `${problem}, and gets a ${first.key}; name the file if that is meant, or exclude it`);
}
