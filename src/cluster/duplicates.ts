/** One object that a batch has twice. The second apply would undo the first. */
import { KyeditError } from '../errors.js';
import { Catalog } from '../schema/catalog.js';
import { groupOf } from '../schema/resource.js';
import { copyOf, sameData } from '../yaml/data.js';
import type { Value } from '../yaml/nodes.js';
import { drop, type Manifest } from './objects.js';

function withoutNamespace({ body }: Manifest): Value {
  const copy = copyOf(body);
  drop(copy, 'metadata', 'namespace');
  return copy;
}

function isClusterScoped({ apiVersion, kind }: Manifest): boolean {
  const record = new Catalog().record(apiVersion, kind);
  return record?.plural !== undefined && !record.namespaced;
}

/** `namespace` is that of the objects that name none. */
export function requireOneFormEach(manifests: readonly Manifest[], namespace: string): void {
  const namesakes = new Map<string, Manifest[]>();
  for (const manifest of manifests) {
    const id = `${groupOf(manifest.apiVersion)} ${manifest.label}`;
    const earlier = namesakes.get(id) ?? [];
    const twin = earlier.find(
      (other) => (other.namespace ?? namespace) === (manifest.namespace ?? namespace) || isClusterScoped(manifest),
    );
    if (twin && !sameData(withoutNamespace(twin), withoutNamespace(manifest))) {
      const where = [twin.location.file, twin.location.line].filter((part) => part !== undefined).join(':');
      const reason = `${manifest.label} is also at ${where}, in another form, and one would undo the other; choose one of them`;
      throw new KyeditError('AMBIGUOUS', reason, manifest.location);
    }
    if (!twin) namesakes.set(id, [...earlier, manifest]);
  }
}
