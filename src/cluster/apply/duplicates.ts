/** Finds an object that is in a batch twice. The second apply would undo the first. */
import { Catalog } from '../../schema/catalog.js';
import { groupOf } from '../../schema/resource.js';
import { KyeditError } from '../../support/errors.js';
import { sameData } from '../../yaml/data.js';
import type { Value } from '../../yaml/nodes.js';
import { bodyAt, drop, type Manifest } from '../api/objects.js';

function withoutNamespace({ written }: Manifest): Value {
  const body = bodyAt(written);
  drop(body, 'metadata', 'namespace');
  return body;
}

/** `namespace` is that of the objects that name none. */
export function requireOneFormEach(manifests: readonly Manifest[], namespace: string): void {
  const catalog = new Catalog();
  const byPlace = new Map<string, Manifest>();
  const firstOfName = new Map<string, Manifest>();
  for (const manifest of manifests) {
    const id = `${groupOf(manifest.apiVersion)} ${manifest.label}`;
    const place = `${manifest.namespace ?? namespace} ${id}`;
    const sameNamed = firstOfName.get(id);
    const duplicate = sameNamed && catalog.isClusterScoped(manifest) ? sameNamed : byPlace.get(place);
    if (duplicate && !sameData(withoutNamespace(duplicate), withoutNamespace(manifest))) {
      const where = [duplicate.location.file, duplicate.location.line].filter((part) => part !== undefined).join(':');
      const reason = `${manifest.label} is also at ${where}, with other content, and the second apply would undo the first; select only one copy`;
      throw new KyeditError('AMBIGUOUS', reason, manifest.location);
    }
    if (!sameNamed) firstOfName.set(id, manifest);
    if (!duplicate) byPlace.set(place, manifest);
  }
}
